/** Reads the width and height of a gallery's image, which may be of any format that browsers show. */
import type { Host } from "../../api/host";
import { readImageHeader, type Size } from "../../images/header";
import { lazy } from "../../loading/pending";
import { extensionOf } from "../../text/media-types";

const library = lazy(async () => (await import("image-size")).imageSize);

/** Nearly every image states its size this early. */
const HEAD_BYTES = 256 * 1024;
/** EXIF's orientations from this one on are lying on their side. */
const FIRST_SIDEWAYS = 5;
/** A drawing need not state a size. */
const DRAWING: Size = { width: 800, height: 600 };

const remembered = new WeakMap<Host, Map<string, { stamp: string; size: Size | undefined }>>();

function measure(bytes: Uint8Array): Size | undefined {
  const imageSize = library();
  try {
    const { width, height, orientation = 1 } = imageSize(bytes);
    if (!(width > 0 && height > 0)) return undefined;
    return orientation >= FIRST_SIDEWAYS ? { width: height, height: width } : { width, height };
  } catch {
    return undefined;
  }
}

function readSize(host: Host, path: string): Size | undefined {
  const header = readImageHeader((length) => host.readFile(path, length));
  if (header) return header;
  const head = host.readFile(path, HEAD_BYTES);
  const size = measure(head) ?? (head.length === HEAD_BYTES ? measure(host.readFile(path, Infinity)) : undefined);
  const isDrawing = extensionOf(path) === "svg" && new TextDecoder().decode(head).includes("<svg");
  return size ?? (isDrawing ? DRAWING : undefined);
}

/** The size is remembered for as long as the file has the same stamp. Throws when the file is no image. */
export function sizeOfImage(host: Host, path: string, stamp = ""): Size {
  const sizes = remembered.get(host) ?? new Map<string, { stamp: string; size: Size | undefined }>();
  remembered.set(host, sizes);
  const known = sizes.get(path);
  const size = known?.stamp === stamp ? known.size : readSize(host, path);
  sizes.set(path, { stamp, size });
  if (!size)
    throw new Error(`"${path}" cannot be read as an image, so the gallery leaves it out. Replace or remove it.`);
  return size;
}
