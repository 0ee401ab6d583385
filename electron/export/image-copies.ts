/** The step of an export that makes its images' copies: on all cores, with progress and Cancel. */
import type { Asset, AssetSource } from "../engine";
import type { CopySource } from "../site/images/copies";
import type { ProgressOptions } from "./phase";

export const isImageCopy = (source: AssetSource): source is CopySource =>
  source.kind === "thumbnail" || source.kind === "resized";

/**
 * Calls `start` for each request that is for a copy, and waits for what it gives to settle. The copies of one image
 * start together, so that they share one decoding. After Cancel, the images that are under way finish into the cache.
 */
export async function forEachImageCopy<Request extends { readonly asset: Asset }>(
  requests: readonly Request[],
  { signal, onProgress }: ProgressOptions,
  start: (request: Request) => unknown,
): Promise<void> {
  const byImage = new Map<string, Request[]>();
  for (const request of requests) {
    const { source } = request.asset;
    if (isImageCopy(source) && !byImage.get(source.path)?.push(request)) byImage.set(source.path, [request]);
  }
  if (byImage.size === 0) return;

  const { shrinkThreadCount } = await import("../site/images/shrink-pool");
  const images = byImage.values();
  let done = 0;
  const report = () => onProgress?.({ phase: "images", done, total: byImage.size });
  async function takeImages(): Promise<void> {
    for (const copies of images) {
      await Promise.allSettled(copies.map(start));
      if (signal?.aborted) return;
      done++;
      report();
    }
  }

  signal?.throwIfAborted();
  const cancelled = new Promise((resolve) => signal?.addEventListener("abort", resolve, { once: true }));
  report();
  // One more than there are threads, so that none of them waits while a finished image is stored.
  await Promise.race([cancelled, Promise.all(Array.from({ length: shrinkThreadCount() + 1 }, takeImages))]);
  signal?.throwIfAborted();
}
