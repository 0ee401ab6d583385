/** The workload of the `photos` row: pictures that cost a decoder and an encoder what a phone's photographs do. */
import startVips from "wasm-vips";

type Vips = Awaited<ReturnType<typeof startVips>>;
type Image = InstanceType<Vips["Image"]>;

const [WIDTH, HEIGHT] = [4032, 3024];
const JPEG_QUALITY = 92;
const SENSOR_NOISE = 3;

/**
 * Nature has detail at every scale, fainter as it gets finer. This has too, with sharp edges between its regions, some
 * of which are as smooth as a sky. The grain of a sensor lies over all of it.
 */
function landscape(vips: Vips, seed: number): Image {
  let layers = 0;
  const noise = (pixels: number, sigma: number) => {
    const [width, height] = [Math.ceil(WIDTH / pixels), Math.ceil(HEIGHT / pixels)];
    const coarse = vips.Image.gaussnoise(width, height, { mean: 0, sigma, seed: seed * 100 + layers++ });
    return (pixels > 1 ? coarse.copyMemory().resize(pixels) : coarse).crop(0, 0, WIDTH, HEIGHT);
  };
  const sum = (images: Image[]) => images.reduce((total, image) => total.add(image));
  const texture = sum([noise(48, 14), noise(16, 11), noise(6, 9), noise(2, 6)]);
  const isRough = sum([noise(700, 10), noise(90, 2), noise(12, 0.4)]).more(-6);
  const light = sum([noise(1000, 30), isRough.ifthenelse(texture.subtract(30), 20), noise(1, SENSOR_NOISE)]);
  const tint = vips.Image.bandjoin([noise(500, 16), noise(500, 10), noise(500, 16)]);
  return light.add(tint).add(128).cast("uchar").copy({ interpretation: "srgb" });
}

/** JPEGs of 12 megapixels, each with the place where it was taken. */
export async function* photographs(count: number): AsyncGenerator<Uint8Array> {
  const vips = await startVips({ dynamicLibraries: [] });
  for (let seed = 1; seed <= count; seed++) {
    const image = landscape(vips, seed);
    image.setString("exif-ifd3-GPSLatitude", "51/1 28/1 40/1 (51, 28, 40, Rational, 3 components, 24 bytes)");
    yield image.jpegsaveBuffer({ Q: JPEG_QUALITY, subsample_mode: "on" });
  }
}
