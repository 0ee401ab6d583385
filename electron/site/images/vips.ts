/** Starts libvips, which is built as WebAssembly. It takes 256 MB of address space, so a thread starts it only once. */
import startVips from "wasm-vips";

export type Vips = Awaited<ReturnType<typeof startVips>>;
export type VipsImage = InstanceType<Vips["Image"]>;

async function start(): Promise<Vips> {
  const vips = await startVips({
    // These would be the decoders of AVIF and JPEG XL.
    dynamicLibraries: [],
    // It would print a warning for each row of a damaged image.
    preRun: (module: { ENV: Record<string, string> }) => Object.assign(module.ENV, { VIPS_WARNING: "0" }),
  });
  // Encoding cannot be shared out, so each core does better with an image of its own.
  vips.concurrency(1);
  vips.Cache.max(0);
  return vips;
}

let starting: Promise<Vips> | undefined;

export function loadVips(): Promise<Vips> {
  starting ??= start();
  return starting;
}
