/**
 * Decodes, shrinks and encodes an image with Photon. Photon is large, so this file is loaded only when it is needed.
 */
import { PhotonImage, resize, SamplingFilter } from "@cf-wasm/photon/node";

const JPEG_QUALITY = 82;

const ENCODERS = {
  jpg: (image: PhotonImage) => image.get_bytes_jpeg(JPEG_QUALITY),
  png: (image: PhotonImage) => image.get_bytes(),
  webp: (image: PhotonImage) => image.get_bytes_webp(),
};

/** Uses an image and frees it, since the garbage collector does not free WebAssembly's memory. */
function consume<T>(image: PhotonImage, use: (image: PhotonImage) => T): T {
  const result = use(image);
  image.free();
  return result;
}

function fitted(image: PhotonImage, size: number): PhotonImage {
  const scale = Math.min(1, size / Math.max(image.get_width(), image.get_height()));
  const scaled = (length: number) => Math.max(1, Math.round(length * scale));
  return resize(image, scaled(image.get_width()), scaled(image.get_height()), SamplingFilter.CatmullRom);
}

/** Each of EXIF's eight orientations is a choice of two flips, and of swapping the axes after them. */
function upright(image: PhotonImage, orientation: number): PhotonImage {
  const flipsX = [2, 3, 7, 8].includes(orientation);
  const flipsY = [3, 4, 6, 7].includes(orientation);
  const swapsAxes = [5, 6, 7, 8].includes(orientation);
  const [width, height] = [image.get_width(), image.get_height()];
  const pixels = new Uint32Array(image.get_raw_pixels().buffer);
  const turned = new Uint32Array(pixels.length);
  pixels.forEach((pixel, index) => {
    const [column, row] = [index % width, Math.floor(index / width)];
    const x = flipsX ? width - 1 - column : column;
    const y = flipsY ? height - 1 - row : row;
    turned[swapsAxes ? x * height + y : y * width + x] = pixel;
  });
  return new PhotonImage(new Uint8Array(turned.buffer), swapsAxes ? height : width, swapsAxes ? width : height);
}

/** Undefined when the image cannot be decoded. */
export function shrink(
  bytes: Uint8Array,
  { type, size, orientation }: { type: keyof typeof ENCODERS; size: number; orientation: number },
): Uint8Array | undefined {
  try {
    const small = consume(PhotonImage.new_from_byteslice(bytes), (image) => fitted(image, size));
    const turned = consume(small, (image) => upright(image, orientation));
    return consume(turned, ENCODERS[type]);
  } catch {
    return undefined;
  }
}
