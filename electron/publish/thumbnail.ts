import { createHash } from "node:crypto";
import { imageSize } from "image-size";
import { CacheFolder } from "../net/cache-folder";

/** A decoded pixel takes four bytes, and a small file can claim any size. */
const MAX_MEGAPIXELS = 120;

const cache = new CacheFolder("thumbnails", 1);
/** The decoder leaks what it held when it fails, so it is not shown the same damaged image twice. */
const damaged = new Set<string>();

/**
 * The image turned upright and shrunk to fit a square of `size` pixels, in its own format. Formats other than JPEG, PNG
 * and WebP come back as they are, which keeps a GIF moving and an SVG sharp.
 */
export async function thumbnailOf(name: string, image: Uint8Array, size: number): Promise<Uint8Array> {
  const failure = (cause: string) => new Error(`Cannot make a thumbnail of "${name}": ${cause}.`);
  // A drawing need not state a size.
  if (/\.svg$/i.test(name)) return image;
  const header = headerOf(image);
  if (!header) throw failure("it is not an image in a known format. Replace it or remove it");
  const { type, width, height, orientation = 1 } = header;
  if (type !== "jpg" && type !== "png" && type !== "webp") return image;
  if (width * height > MAX_MEGAPIXELS * 1e6) throw failure(`it passes the limit of ${MAX_MEGAPIXELS} megapixels`);

  const key = `${createHash("sha1").update(image).digest("hex")} ${size}`;
  const cached = await cache.get(key);
  if (cached) return cached;
  const { shrink } = await import("./shrink");
  const thumbnail = damaged.has(key) ? undefined : shrink(image, { type, size, orientation });
  if (!thumbnail) {
    damaged.add(key);
    throw failure("the image is damaged. Replace it or remove it");
  }
  await cache.set(key, thumbnail);
  return thumbnail;
}

function headerOf(image: Uint8Array) {
  try {
    return imageSize(image);
  } catch {
    return undefined;
  }
}
