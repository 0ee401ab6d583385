/**
 * The smaller copies of a site's images: a gallery's thumbnails, and those that a `srcset` names. They are kept in the
 * user's cache folder by their original's content, so an image that was renamed or checked out afresh costs nothing.
 */
import { messageOf } from "../../../shared/errors";
import { LIMITS } from "../../../shared/limits";
import {
  type AssetSource,
  copyFormatOf,
  type Host,
  type ImageHeader,
  readImageHeader,
  type Size,
  whyTooLarge,
} from "../../engine";
import { CacheFolder } from "../../files/cache-folder";
import { digestOf } from "../../files/digest";
import { withoutLocation } from "../photos/photo-files";
import type { ShrinkJob } from "./shrink";
import { withShrinkThread } from "./shrink-pool";

export type CopySource = Extract<AssetSource, { kind: "thumbnail" | "resized" }>;

/** What became of the wish for a copy. */
export interface ImageCopy {
  /** Undefined when the original must stand in for it. */
  readonly bytes: Uint8Array | undefined;
  /** A sentence that says what is wrong with the original, if anything is. */
  readonly fault?: string;
}

/** Raise the version when shrink.ts would make other bytes. */
const cache = new CacheFolder("images", 1, LIMITS.imageCacheBytes);

/** A cache entry is the digest of the rest of it, a byte for whether the original is damaged, and the copy if any. */
interface Entry {
  readonly bytes: Uint8Array | undefined;
  readonly isDamaged: boolean;
}

const DIGEST_LENGTH = digestOf(new Uint8Array()).length;

function store(key: string, { bytes = new Uint8Array(), isDamaged }: Entry): Promise<void> {
  const rest = Buffer.concat([Uint8Array.of(Number(isDamaged)), bytes]);
  return cache.set(key, Buffer.concat([Buffer.from(digestOf(rest)), rest]));
}

async function stored(key: string): Promise<Entry | undefined> {
  const entry = await cache.get(key);
  const rest = entry?.subarray(DIGEST_LENGTH);
  if (!rest || entry?.toString("latin1", 0, DIGEST_LENGTH) !== digestOf(rest)) return undefined;
  return { isDamaged: rest[0] === 1, bytes: rest.length > 1 ? rest.subarray(1) : undefined };
}

/** The number by which a copy is asked for, and those of all the copies that are made with it. */
const measuresOf = (source: CopySource) =>
  source.kind === "thumbnail" ? { own: source.size, all: [source.size] } : { own: source.width, all: source.widths };

const keyOf = (digest: string, { kind }: CopySource, measure: number) => `${digest} ${kind} ${measure}`;

/** Undefined for an image that stands for itself, which keeps an animation moving. */
function planFor(source: CopySource, header: ImageHeader): Pick<ShrinkJob, "format" | "sizes"> | undefined {
  const { width, height } = header;
  if (header.isAnimated) return undefined;
  const scaled = (scale: number): Size => {
    const shrunk = (length: number) => Math.max(1, Math.round(length * Math.min(1, scale)));
    return { width: shrunk(width), height: shrunk(height) };
  };
  return source.kind === "thumbnail"
    ? { format: header.format, sizes: [scaled(source.size / Math.max(width, height))] }
    : { format: copyFormatOf(header), sizes: source.widths.map((wanted) => scaled(wanted / width)) };
}

/** Makes and stores a copy and those that belong with it. The file is read only when a thread is free for it. */
async function make(source: CopySource, host: Host, currentDigest: () => string): Promise<Entry[]> {
  const { all } = measuresOf(source);
  const { digest, copies, isDamaged } = await withShrinkThread(async ({ shrink }) => {
    const bytes = host.readFile(source.path, Number.POSITIVE_INFINITY);
    // The file may have changed while it waited.
    const digest = currentDigest();
    const header = readImageHeader((length) => bytes.subarray(0, length));
    const plan = header && planFor(source, header);
    const result = plan ? await shrink({ bytes, header, ...plan }) : { copies: undefined, isDamaged: !header };
    return { ...result, digest };
  });
  // libvips passes on a gain map's own metadata.
  const cleaned = copies?.map((bytes) => withoutLocation(bytes, source.path));
  const entries = all.map((_, index) => ({ bytes: cleaned?.[index], isDamaged }));
  // An image that gave nothing may only have lacked memory, so it is tried again next time.
  if (copies || !isDamaged) {
    await Promise.all(entries.map((entry, index) => store(keyOf(digest, source, all[index] ?? 0), entry)));
  }
  return entries;
}

/** The copies that are being made, so that those who ask for any of them meanwhile share one decoding. */
const underWay = new Map<string, Promise<Entry[]>>();

async function entryFor(source: CopySource, host: Host, currentDigest: () => string): Promise<Entry | undefined> {
  const digest = currentDigest();
  const { own, all } = measuresOf(source);
  const job = `${digest} ${source.kind} ${all.join()}`;
  const known = underWay.has(job) ? undefined : await stored(keyOf(digest, source, own));
  if (known) return known;
  const making = underWay.get(job) ?? make(source, host, currentDigest).finally(() => underWay.delete(job));
  underWay.set(job, making);
  return (await making)[all.indexOf(own)];
}

/** `currentDigest` tells one version of the original from another. Rejects only when that file cannot be read. */
export async function copyOf(source: CopySource, host: Host, currentDigest: () => string): Promise<ImageCopy> {
  const { path } = source;
  const header = readImageHeader((length) => host.readFile(path, length));
  // Other formats stand for themselves, which keeps a GIF moving and an SVG sharp.
  if (!header) return { bytes: undefined };
  const tooLarge = whyTooLarge(path, header);
  if (tooLarge) return { bytes: undefined, fault: tooLarge };
  try {
    const { bytes, isDamaged } = (await entryFor(source, host, currentDigest)) ?? {};
    const fault = `"${path}" is damaged, so a reader sees only a part of it, or nothing. Replace it or remove it.`;
    return isDamaged ? { bytes, fault } : { bytes };
  } catch (error) {
    return { bytes: undefined, fault: `"${path}" could not be shrunk, so it goes out as it is. ${messageOf(error)}` };
  }
}
