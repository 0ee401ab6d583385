/** Pictures for tests, and ways to look at them. */
import { loadVips, type VipsImage } from "./vips";

export const vips = await loadVips();

/** Red and green above, blue and black below. */
export function quarters(width = 160, height = 80): VipsImage {
  const pixels = new Uint8Array(width * height * 3);
  for (let index = 0; index < width * height; index++) {
    const quarter = (index % width < width / 2 ? 0 : 1) + (index < (width * height) / 2 ? 0 : 2);
    if (quarter < 3) pixels[index * 3 + quarter] = 255;
  }
  return vips.Image.newFromMemory(pixels, width, height, 3, vips.BandFormat.uchar).copy({ interpretation: "srgb" });
}

/** `quarters` as a file with no metadata. */
export const pictureFile = (format: "jpg" | "png" | "webp", width?: number, height?: number): Buffer =>
  Buffer.from(quarters(width, height).writeToBuffer(`.${format}`, { keep: "none" }));

/** The first letter of the colour in each corner, in reading order, with K for black. */
export function cornersOf(image: VipsImage): string {
  const colourAt = (x: number, y: number) => {
    const channels = image.getpoint(x, y);
    return [..."RGB"].find((_, channel) => (channels[channel] ?? 0) > 200) ?? "K";
  };
  return [0, image.height - 1].flatMap((y) => [colourAt(0, y), colourAt(image.width - 1, y)]).join("");
}
