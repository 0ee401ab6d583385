/**
 * Reads what a page must know of a JPEG, PNG or WebP from the start of its file: its size, and what a copy might lose.
 * A format is known by its content, as it is in a browser, and never by its name.
 */

/** An image's size in pixels, once it is turned upright. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface ImageHeader extends Size {
  readonly format: "jpeg" | "png" | "webp";
  /** Exif's number, from 1 to 8, for how the stored pixels are turned and mirrored. */
  readonly orientation: number;
  readonly isAnimated?: boolean;
  /** A WebP cannot hold its colours: they are inks, have more than 8 bits, or are described without a profile. */
  readonly hasRareColours?: boolean;
  /** It is an HDR photograph, with a second image that says how much brighter than white each part is. */
  readonly hasGainMap?: boolean;
}

/** Gives the first `length` bytes of a file, or all of a shorter one. */
type ReadStart = (length: number) => Uint8Array;

/** Nearly every image states all of this so early. */
const FIRST_READ = 128 * 1024;
/** Exif's orientations from this one on are lying on their side. */
const FIRST_SIDEWAYS = 5;
const ORIENTATION_TAG = 0x112;

/** The start of a file, which is read further only when a part beyond it is asked for. */
class FileStart {
  #bytes: Buffer = Buffer.alloc(0);
  #asked = 0;

  constructor(private readonly read: ReadStart) {}

  /** Shorter than `length` where the file ends. Reading a number from beyond its end throws a `RangeError`. */
  at(start: number, length: number): Buffer {
    if (start + length > this.#asked && this.#bytes.length >= this.#asked) {
      this.#asked = Math.max(FIRST_READ, 2 * (start + length));
      const { buffer, byteOffset, byteLength } = this.read(this.#asked);
      this.#bytes = Buffer.from(buffer, byteOffset, byteLength);
    }
    return this.#bytes.subarray(start, start + length);
  }

  text(start: number, length: number): string {
    return this.at(start, length).toString("latin1");
  }
}

/** Damaged Exif turns nothing, as in a browser. */
function orientationIn(exif: Buffer): number {
  const tiff = exif.toString("latin1", 0, 4) === "Exif" ? exif.subarray(6) : exif;
  if (tiff.length < 8) return 1;
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const isLittle = tiff[0] === 0x49;
  const start = view.getUint32(4, isLittle);
  const count = start + 2 <= tiff.length ? view.getUint16(start, isLittle) : 0;
  for (let at = start + 2; at < start + 2 + 12 * count && at + 12 <= tiff.length; at += 12) {
    if (view.getUint16(at, isLittle) !== ORIENTATION_TAG) continue;
    const orientation = view.getUint16(at + 8, isLittle);
    return orientation >= 1 && orientation <= 8 ? orientation : 1;
  }
  return 1;
}

const JPEG = { app1: 0xe1, app2: 0xe2, scan: 0xda, huffmanTables: 0xc4, conditioning: 0xcc };

/** `segments` is the text of the first image's metadata. */
function holdsGainMap(file: FileStart, segments: readonly string[]): boolean {
  const mentions = (text: string) => segments.some((segment) => segment.includes(text));
  if (!segments.some((segment) => segment.startsWith("MPF\0"))) return false;
  if (mentions("ns.adobe.com/hdr-gain-map") || mentions("urn:iso:std:iso:ts:21496")) return true;
  // Apple's older kind is announced only in the gain map itself, at the end of the file.
  return mentions("Apple") && file.at(0, Number.POSITIVE_INFINITY).includes("HDRGainMap");
}

function readJpeg(file: FileStart): ImageHeader | undefined {
  let frame: Buffer | undefined;
  const segments: string[] = [];
  for (let at = 2; file.at(at, 4).length === 4; ) {
    const [lead, kind = 0] = file.at(at, 2);
    // Decoders step over padding and stray bytes between segments.
    if (lead !== 0xff || kind < 0xc0 || kind === 0xff) {
      at++;
      continue;
    }
    if (kind === JPEG.scan) break;
    const length = file.at(at + 2, 2).readUInt16BE(0);
    const data = file.at(at + 4, Math.max(0, length - 2));
    if (kind <= 0xcf && kind !== JPEG.huffmanTables && kind !== JPEG.conditioning) frame ??= data;
    else if (kind === JPEG.app1 || kind === JPEG.app2) segments.push(data.toString("latin1"));
    at += 2 + length;
  }
  if (!frame) return undefined;
  return {
    format: "jpeg",
    width: frame.readUInt16BE(3),
    height: frame.readUInt16BE(1),
    orientation: orientationIn(Buffer.from(segments.find((segment) => segment.startsWith("Exif")) ?? "", "latin1")),
    hasRareColours: frame.readUInt8(0) > 8 || frame.readUInt8(5) === 4,
    hasGainMap: holdsGainMap(file, segments),
  };
}

/** What PNG's `gAMA` and `cHRM` chunks hold for sRGB, in hundred-thousandths. */
const SRGB: Record<string, number[]> = {
  gAMA: [45455],
  cHRM: [31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000],
};
const SRGB_TOLERANCE = 500;

function readPng(file: FileStart): ImageHeader {
  const head = file.at(16, 9);
  const chunks = new Set<string>();
  let orientation = 1;
  let hasOwnColours = false;
  for (let at = 8; !chunks.has("IDAT"); ) {
    const [length, type] = [file.at(at, 4).readUInt32BE(0), file.text(at + 4, 4)];
    const data = () => file.at(at + 8, length);
    if (type === "eXIf") orientation = orientationIn(data());
    const differs = (usual: number, index: number) => Math.abs(data().readUInt32BE(4 * index) - usual) > SRGB_TOLERANCE;
    hasOwnColours ||= SRGB[type]?.some(differs) ?? false;
    chunks.add(type);
    at += 12 + length;
  }
  // A WebP can describe its colours only with a profile, and a profile overrules `gAMA` and `cHRM`.
  const losesColours = !chunks.has("iCCP") && !chunks.has("sRGB") && (hasOwnColours || chunks.has("cICP"));
  return {
    format: "png",
    width: head.readUInt32BE(0),
    height: head.readUInt32BE(4),
    orientation,
    isAnimated: chunks.has("acTL"),
    hasRareColours: head.readUInt8(8) > 8 || losesColours,
  };
}

const WEBP_FLAGS = { animation: 0x02, exif: 0x08 };

function webpOrientation(file: FileStart): number {
  for (let at = 12; file.at(at, 8).length === 8; ) {
    const length = file.at(at + 4, 4).readUInt32LE(0);
    if (file.text(at, 4) === "EXIF") return orientationIn(file.at(at + 8, length));
    at += 8 + length + (length % 2);
  }
  return 1;
}

function readWebp(file: FileStart): ImageHeader | undefined {
  const [type, data] = [file.text(12, 4), file.at(20, 10)];
  const plain = { format: "webp", orientation: 1 } as const;
  if (type === "VP8 ") return { ...plain, width: data.readUInt16LE(6) & 0x3fff, height: data.readUInt16LE(8) & 0x3fff };
  if (type === "VP8L") {
    const bits = data.readUInt32LE(1);
    return { ...plain, width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 };
  }
  if (type !== "VP8X") return undefined;
  const flags = data.readUInt8(0);
  return {
    format: "webp",
    width: data.readUIntLE(4, 3) + 1,
    height: data.readUIntLE(7, 3) + 1,
    orientation: flags & WEBP_FLAGS.exif ? webpOrientation(file) : 1,
    isAnimated: (flags & WEBP_FLAGS.animation) !== 0,
  };
}

function readStored(file: FileStart): ImageHeader | undefined {
  const start = file.text(0, 12);
  if (start.startsWith("\xff\xd8\xff")) return readJpeg(file);
  if (start.startsWith("\x89PNG\r\n\x1a\n")) return readPng(file);
  return /^RIFF.{4}WEBP/s.test(start) ? readWebp(file) : undefined;
}

/** Undefined for any other format, and for a file that is cut off or damaged before it states its size. */
export function readImageHeader(read: ReadStart): ImageHeader | undefined {
  try {
    const stored = readStored(new FileStart(read));
    if (!stored || stored.width === 0 || stored.height === 0) return undefined;
    return stored.orientation >= FIRST_SIDEWAYS ? { ...stored, width: stored.height, height: stored.width } : stored;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
