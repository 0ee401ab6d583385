/** Photographs for tests, put together by hand. Every place in them is called SECRET. */
import { crc32 } from "node:zlib";
import { pictureFile, vips } from "../images/pictures.test-support";

type Part = string | Uint8Array;

export const join = (...parts: Part[]): Buffer =>
  Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part, "latin1") : part)));

export function uint(value: number, size: number, isLittleEndian = false): Buffer {
  const bytes = Buffer.alloc(size);
  bytes.writeUIntBE(value, 0, size);
  return isLittleEndian ? bytes.reverse() : bytes;
}

/** A tag's value: a short number, bytes, or a further directory. */
export type Tags = { readonly [id: number]: number | Part | Tags };

export function tiff(
  first: Tags,
  { isLittleEndian = false, preview }: { isLittleEndian?: boolean; preview?: Buffer } = {},
) {
  const n = (value: number, size: number) => uint(value, size, isLittleEndian);
  let values = join();
  const add = (bytes: Buffer) => {
    values = join(values, bytes);
    return 8 + values.length - bytes.length;
  };
  const pointer = (id: number, to: number) => join(n(id, 2), n(4, 2), n(1, 4), n(to, 4));
  function entry(id: number, value: Tags[number]): Buffer {
    if (typeof value === "number") return join(n(id, 2), n(3, 2), n(1, 4), n(value, 2), n(0, 2));
    if (typeof value !== "string" && !(value instanceof Uint8Array)) return pointer(id, directory(value));
    return join(n(id, 2), n(7, 2), n(value.length, 4), n(add(join(value)), 4));
  }
  function directory(tags: Tags, next = 0): number {
    const entries = Object.entries(tags).map(([id, value]) => entry(Number(id), value));
    return add(join(n(entries.length, 2), ...entries, n(next, 4)));
  }
  const second = preview && add(join(n(2, 2), pointer(0x201, add(preview)), pointer(0x202, preview.length), n(0, 4)));
  const start = directory(first, second);
  return join(isLittleEndian ? "II*\0" : "MM\0*", n(start, 4), values);
}

export const GPS: Tags = { 2: "SECRET-latitude-24-bytes", 18: "SECRET-datum" };
/** Turned on its side, with an artist and a position. */
export const EXIF = tiff({ 274: 6, 315: "Kim Artist", 34853: GPS });

export const xmp = (attributes: string, elements = ""): string =>
  `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF><rdf:Description dc:creator="Kim Artist" ${attributes}>${elements}` +
  "</rdf:Description></rdf:RDF></x:xmpmeta>";
export const XMP = xmp('exif:GPSLatitude="SECRET"');

const picture = (format: "jpg" | "png" | "webp") => pictureFile(format, 24, 16);
export const pixelsOf = (bytes: Uint8Array) => vips.Image.newFromBuffer(bytes).writeToMemory();

export const PLAIN_JPEG = picture("jpg");
export const segment = (marker: number, ...data: Part[]): Buffer =>
  join(uint(0xff00 + marker, 2), uint(join(...data).length + 2, 2), ...data);
export const exifSegment = (block: Buffer): Buffer => segment(0xe1, "Exif\0\0", block);
export const xmpSegment = (packet: Part): Buffer => segment(0xe1, "http://ns.adobe.com/xap/1.0/\0", packet);
export const jpeg = (...segments: Part[]): Buffer => join("\xff\xd8", ...segments, PLAIN_JPEG.subarray(2));
export const PHOTO = jpeg(exifSegment(EXIF), xmpSegment(XMP));

export const PLAIN_PNG = picture("png");
export const pngChunk = (type: string, ...data: Part[]): Buffer =>
  join(uint(join(...data).length, 4), type, ...data, uint(crc32(join(type, ...data)), 4));
export const png = (...chunks: Part[]): Buffer => join(PLAIN_PNG.subarray(0, 33), ...chunks, PLAIN_PNG.subarray(33));

export function webp(chunks: Record<string, Part>): Buffer {
  const chunk = (type: string, data: Part) =>
    join(type, uint(data.length, 4, true), data, "\0".repeat(data.length % 2));
  const header = chunk("VP8X", join(uint(0x1c, 4, true), uint(23, 3, true), uint(15, 3, true)));
  const extras = Object.entries(chunks).map(([type, data]) => chunk(type, data));
  const body = join("WEBP", header, picture("webp").subarray(12), ...extras);
  return join("RIFF", uint(body.length, 4, true), body);
}

export const box = (type: string, ...data: Part[]): Buffer => join(uint(join(...data).length + 8, 4), type, ...data);

/** An AVIF or HEIC whose items are pixels, Exif and XMP. */
export function stillImage(brand: string, exif: Buffer, packet: string): Buffer {
  const items = [join("PIXELS"), join(uint(6, 4), "Exif\0\0", exif), join(packet)];
  const entries = ["av01\0", "Exif\0", "mime\0application/rdf+xml\0"].map((type, id) =>
    box("infe", "\x02\0\0\0", uint(id, 2), "\0\0", type),
  );
  const head = (start: number) => {
    const places = items.map((item, id) =>
      join(uint(id, 2), "\0\0\0\x01", uint(start + join(...items.slice(0, id)).length, 4), uint(item.length, 4)),
    );
    const handler = box("hdlr", "\0".repeat(8), "pict", "\0".repeat(13));
    const lists = [box("iinf", "\0\0\0\0\0\x03", ...entries), box("iloc", "\0\0\0\0\x44\0\0\x03", ...places)];
    return join(box("ftyp", brand, "\0\0\0\0mif1"), box("meta", "\0\0\0\0", handler, ...lists));
  };
  return join(head(head(0).length + 8), box("mdat", ...items));
}

export const video = (...metadata: Part[]): Buffer =>
  join(box("ftyp", "mp42\0\0\0\0"), box("mdat", "frames"), box("moov", box("udta", ...metadata)));
export const VIDEO = video(box("\xa9xyz", "\0\x12\x15\xc7+12.3456-065.4321/SECRET"));
export const HEIC = stillImage("heic", EXIF, xmp(""));
