/** Decodes an image once, and encodes upright copies of it in several sizes. This holds its thread until it is done. */
import type { ImageHeader, Size } from "../../engine";
import { loadVips, type Vips, type VipsImage } from "./vips";

export interface ShrinkJob {
  readonly bytes: Uint8Array;
  readonly header: ImageHeader;
  /** The format of the copies. */
  readonly format: ImageHeader["format"];
  readonly sizes: readonly Size[];
}

export interface ShrinkResult {
  /** One for each size. Undefined when copies would show less than the original does. */
  readonly copies: readonly Uint8Array[] | undefined;
  /** The copies of a damaged JPEG show as much of it as can be read. */
  readonly isDamaged: boolean;
}

const PHOTOGRAPH_WEBP = { Q: 75 };
/** Text and lines need more care than a photograph does. */
const DRAWING_WEBP = { Q: 90, smart_subsample: true };
const JPEG_QUALITY = 82;
/** A PNG that takes less than this is a drawing or a screenshot. A photograph takes twice as much. */
const DRAWING_BYTES_PER_PIXEL = 0.75;
/** An exact copy of a drawing is worth this many times the bytes of a lossy one. */
const WORTH_OF_EXACTNESS = 1.25;
/** A JPEG can be decoded at a fraction of its size. It is left this much too large, as true resampling is sharper. */
const RESAMPLING_MARGIN = 1.25;
const END_OF_JPEG = Uint8Array.of(0xff, 0xd9);

/** What libvips puts up with in a file. */
type Strictness = "none" | "truncated" | "warning";

/** One attempt at a job. The garbage collector does not free WebAssembly's memory, so this frees each image itself. */
class Attempt {
  readonly #images: VipsImage[] = [];

  constructor(
    private readonly vips: Vips,
    private readonly job: ShrinkJob,
  ) {}

  /** Undefined when the image cannot be decoded. */
  copies(strictness: Strictness): Uint8Array[] | undefined {
    const { sizes, header } = this.job;
    const largest = sizes.reduce((one, other) => (other.width > one.width ? other : one));
    try {
      // A copy has metadata of its own, which may be changed.
      const original = this.#own(this.#own(this.#decode(largest, strictness)).copy());
      // The page was given its size by this orientation, wherever else libvips may have found one.
      original.setInt("orientation", header.orientation);
      const decoded = this.#resized(original, largest);
      return sizes.map((size) => this.#encode(size === largest ? decoded : this.#resized(decoded, size)));
    } catch (error) {
      // libvips throws its own faults as WebAssembly's exceptions. An `Error` means that it has crashed.
      if (error instanceof Error) throw error;
      return undefined;
    } finally {
      for (const image of this.#images.splice(0)) image.delete();
    }
  }

  #own(image: VipsImage): VipsImage {
    this.#images.push(image);
    return image;
  }

  /** Each decoder is named, so that no file can reach any of the others that libvips has. */
  #decode({ width }: Size, strictness: Strictness): VipsImage {
    const { Image } = this.vips;
    const { bytes, header } = this.job;
    const options = { access: "sequential", fail_on: strictness };
    if (header.format === "png") return Image.pngloadBuffer(bytes, options);
    if (header.format === "webp") return Image.webploadBuffer(bytes, options);
    if (header.hasGainMap) return Image.uhdrloadBuffer(bytes, options);
    const shrink = [8, 4, 2].find((factor) => header.width / factor >= width * RESAMPLING_MARGIN) ?? 1;
    return Image.jpegloadBuffer(bytes, { ...options, shrink });
  }

  /** Turned upright. An RGB image stays in the colours of its profile, and one of greys or inks becomes sRGB. */
  #resized(image: VipsImage, { width, height }: Size): VipsImage {
    const isRgb = /rgb/.test(image.interpretation);
    const colours = isRgb || !image.getTypeof("icc-profile-data") ? {} : { output_profile: "srgb" };
    return this.#own(this.#own(image.thumbnailImage(width, { height, size: "force", ...colours })).copyMemory());
  }

  /** Of the metadata only what describes colours is kept. */
  #encode(image: VipsImage): Uint8Array {
    const { bytes, header, format } = this.job;
    const keep = "icc,gainmap";
    if (format === "jpeg") return image.jpegsaveBuffer({ keep, Q: JPEG_QUALITY, optimize_coding: true });
    if (format === "png") return image.pngsaveBuffer({ keep });
    const isDrawing = header.format === "png" && bytes.length < DRAWING_BYTES_PER_PIXEL * header.width * header.height;
    if (!isDrawing) return image.webpsaveBuffer({ keep, ...PHOTOGRAPH_WEBP });
    const lossy = image.webpsaveBuffer({ keep, ...DRAWING_WEBP });
    const exact = image.webpsaveBuffer({ keep, lossless: true, effort: 2 });
    return exact.length <= lossy.length * WORTH_OF_EXACTNESS ? exact : lossy;
  }
}

export async function shrink(job: ShrinkJob): Promise<ShrinkResult> {
  const vips = await loadVips();
  const attempt = (strictness: Strictness, changes?: Partial<ShrinkJob>) =>
    new Attempt(vips, { ...job, ...changes }).copies(strictness);
  const { bytes, header } = job;

  const copies = attempt("truncated");
  if (copies) return { copies, isDamaged: false };
  if (header.hasGainMap) {
    const plain = await shrink({ ...job, header: { ...header, hasGainMap: false } });
    return plain.isDamaged ? plain : { copies: undefined, isDamaged: false };
  }
  // A browser shows more of a damaged PNG or WebP than libvips reads.
  if (header.format !== "jpeg") return { copies: undefined, isDamaged: true };
  // Some programs leave out the mark that ends a JPEG, and nothing else.
  const ended = attempt("warning", { bytes: Buffer.concat([bytes, END_OF_JPEG]) });
  return ended ? { copies: ended, isDamaged: false } : { copies: attempt("none"), isDamaged: true };
}
