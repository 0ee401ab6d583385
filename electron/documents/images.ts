import { mkdir } from "node:fs/promises";
import { basename, dirname, join, parse } from "node:path";
import { writeNewFile } from "./disk-copy";

const FOLDER = "images";
const LONGEST_STEM = 60;

const EXTENSIONS: ReadonlyMap<string, string> = new Map([
  ["image/png", "png"],
  ["image/jpeg", "jpg"],
  ["image/gif", "gif"],
  ["image/webp", "webp"],
  ["image/avif", "avif"],
  ["image/svg+xml", "svg"],
]);

export interface Image {
  readonly name: string;
  readonly type: string;
  readonly bytes: Uint8Array;
}

/** Saves an image beside the outline, never over another file, and gives an address that needs no escaping. */
export async function saveImage(outlineFile: string, { name, type, bytes }: Image): Promise<string> {
  const extension = EXTENSIONS.get(type);
  if (!extension) throw new Error(`Browsers cannot show ${name}. Use a PNG, JPEG, GIF, WebP, AVIF or SVG image.`);
  const words = parse(name)
    .name.toLowerCase()
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .match(/[a-z0-9]+/g);
  const stem = words?.join("-").slice(0, LONGEST_STEM) ?? "image";
  const folder = join(dirname(outlineFile), FOLDER);
  await mkdir(folder, { recursive: true });
  const file = await writeNewFile(
    (count) => join(folder, `${stem}${count > 1 ? `-${count}` : ""}.${extension}`),
    bytes,
  );
  return `${FOLDER}/${basename(file)}`;
}
