/**
 * Gets the content of an asset that the engine has named: generated text, a file, a bundled library or an image's copy.
 */
import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { messageOf } from "../../shared/errors";
import type { AssetSource } from "../engine";
import { DiskDigests } from "../files/digest";
import { pathWithin } from "../files/paths";
import { type DiskHost, unreadable } from "./disk-host";
import { type CleanedPhoto, cleanedPhotoOf, LocationError } from "./photos/photo-files";

/** The build copies the libraries' files beside the bundled code. */
const VENDOR_FOLDER = join(__dirname, "vendor");

/** A file on disk is given by its path and is not read, since it may be as large as a video. */
export type AssetContent = { readonly bytes: Uint8Array } | { readonly path: string } | CleanedPhoto;

export const bytesOf = (content: Exclude<AssetContent, { path: string }>): Uint8Array =>
  "bytes" in content ? content.bytes : content.read();

/** The digest of an image as it is published, which an export needs in any case, so that the file is read only once. */
function digestAt(path: string, host: DiskHost, digests: DiskDigests): string {
  const real = host.locate(path);
  const asItIs = () => digests.of(real, statSync(real));
  try {
    return cleanedPhotoOf(real, path)?.digest ?? asItIs();
  } catch (error) {
    if (error instanceof LocationError) return asItIs();
    throw unreadable(path, error);
  }
}

/** For callers that keep no digests of their own. */
const originals = new DiskDigests();

/**
 * Rejects with a sentence that names the asset and the cause. A `fault` is such a sentence for an asset that can be
 * published all the same.
 */
export async function contentOf(
  source: AssetSource,
  host: DiskHost,
  digests = originals,
): Promise<AssetContent & { readonly fault?: string }> {
  switch (source.kind) {
    case "text":
      return { bytes: Buffer.from(source.text) };
    case "file": {
      const path = host.locate(source.path);
      try {
        return (source.keepsLocation ? undefined : cleanedPhotoOf(path, source.path)) ?? { path };
      } catch (error) {
        throw error instanceof LocationError ? error : unreadable(source.path, error);
      }
    }
    case "vendor": {
      const path = join(VENDOR_FOLDER, source.path);
      if (!pathWithin(VENDOR_FOLDER, path)) throw new Error(`"${source.path}" is not a file of a bundled library.`);
      return { path };
    }
    case "resized":
    case "thumbnail": {
      const { copyOf } = await import("./images/copies");
      const { bytes, fault } = await copyOf(source, host, () => digestAt(source.path, host, digests));
      // Browsers know an image by its content, so the original can stand in for a copy of any name.
      return { ...(bytes ? { bytes } : await contentOf({ ...source, kind: "file" }, host)), fault };
    }
  }
}

export async function readAsset(source: AssetSource, host: DiskHost): Promise<Uint8Array> {
  const content = await contentOf(source, host);
  if (!("path" in content)) return bytesOf(content);
  return readFile(content.path).catch((error) => Promise.reject(unreadableAsset(source, error)));
}

export const unreadableAsset = (source: AssetSource, error: unknown): Error =>
  unreadable(source.kind === "text" ? "text" : source.path, error);

/** Why a file beside the outline cannot be published, if that is so. */
export const faultOfFile = (source: AssetSource, host: DiskHost): Promise<string | undefined> =>
  contentOf(source, host).then(() => undefined, messageOf);

export const keepsLocation = (source: AssetSource): boolean => "keepsLocation" in source && !!source.keepsLocation;

/** A photograph has one address, so it keeps its location only if all who ask for it say so. */
export const overrules = (one: AssetSource, other: AssetSource): boolean =>
  keepsLocation(other) && !keepsLocation(one) && isSameOriginal(one, other);

export const isSameSource = (one: AssetSource, other: AssetSource): boolean =>
  isSameOriginal(one, other) && keepsLocation(one) === keepsLocation(other);

function isSameOriginal(one: AssetSource, other: AssetSource): boolean {
  if (one.kind === "text" && other.kind === "text") return one.text === other.text;
  if (one.kind === "thumbnail" && other.kind === "thumbnail") return one.path === other.path && one.size === other.size;
  if (one.kind === "resized" && other.kind === "resized") return one.path === other.path && one.width === other.width;
  return one.kind === other.kind && "path" in one && "path" in other && one.path === other.path;
}
