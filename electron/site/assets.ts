/**
 * Gets the content of an asset that the engine has named: generated text, a file, a bundled library or a thumbnail.
 */
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { AssetSource } from "../engine";
import { pathWithin } from "../files/paths";
import { type DiskHost, unreadable } from "./disk-host";

/** The build copies the libraries' files beside the bundled code. */
const VENDOR_FOLDER = join(__dirname, "vendor");

/** A file on disk is given by its path and is not read, since it may be as large as a video. */
export type AssetContent = { readonly bytes: Uint8Array } | { readonly path: string };

/** Rejects with a sentence that names the asset and the cause. */
export async function contentOf(source: AssetSource, host: DiskHost): Promise<AssetContent> {
  switch (source.kind) {
    case "text":
      return { bytes: Buffer.from(source.text) };
    case "file":
      return { path: host.locate(source.path) };
    case "vendor": {
      const path = join(VENDOR_FOLDER, source.path);
      if (!pathWithin(VENDOR_FOLDER, path)) throw new Error(`"${source.path}" is not a file of a bundled library.`);
      return { path };
    }
    case "thumbnail": {
      const { thumbnailOf } = await import("./thumbnail");
      return { bytes: await thumbnailOf(source.path, source.size, host) };
    }
  }
}

export async function readAsset(source: AssetSource, host: DiskHost): Promise<Uint8Array> {
  const content = await contentOf(source, host);
  if ("bytes" in content) return content.bytes;
  return readFile(content.path).catch((error) => Promise.reject(unreadableAsset(source, error)));
}

export const unreadableAsset = (source: AssetSource, error: unknown): Error =>
  unreadable(source.kind === "text" ? "text" : source.path, error);

export function isSameSource(one: AssetSource, other: AssetSource): boolean {
  if (one.kind === "text" && other.kind === "text") return one.text === other.text;
  if (one.kind === "thumbnail" && other.kind === "thumbnail") return one.path === other.path && one.size === other.size;
  return one.kind === other.kind && "path" in one && "path" in other && one.path === other.path;
}
