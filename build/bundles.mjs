/** Bundles the code with Vite: the command line, the main process and its threads, the preview's frame and the window. */
import path from "node:path";
import { build } from "vite";
import { plainClassFields } from "./class-fields.mjs";
import { DIST, filesUnder, ROOT } from "./project.mjs";
import { VIPS_SCRIPT } from "./resources.mjs";

// The oldest runtimes: the Node that the command line supports, and the Chromium of the fallback, Electron 41.
const NODE = "node20.19";
const CHROMIUM = "chrome146";

/** @typedef {import("vite").InlineConfig} Config */

/**
 * Files named `NAME.KIND.ts` under a folder, by `NAME.KIND`.
 * @param {string} folder
 * @param {string} kind
 */
function entriesOfKind(folder, kind) {
  /** @type {Record<string, string>} */
  const entries = {};
  for (const file of filesUnder(folder).filter((file) => file.endsWith(`.${kind}.ts`))) {
    const name = path.basename(file, ".ts");
    if (entries[name]) throw new Error(`${entries[name]} and ${file} would be built to the same file. Rename one.`);
    entries[name] = file;
  }
  return entries;
}

/**
 * CommonJS, with every chunk directly in dist/, so that `__dirname` is dist/ in all of it.
 * @param {Record<string, string>} entries
 * @returns {Config}
 */
const forNode = (entries) => ({
  ssr: { noExternal: true },
  resolve: {
    alias: [
      { find: "shiki", replacement: path.join(ROOT, "build/no-shiki.mjs") },
      { find: /^cpu-features$|^.*\/sshcrypto\.node$/, replacement: path.join(ROOT, "build/no-addon.cjs") },
    ],
  },
  plugins: [plainClassFields],
  build: {
    ssr: true,
    target: NODE,
    rolldownOptions: {
      input: entries,
      external: ["electron", "wasm-vips"],
      output: {
        paths: { "wasm-vips": `./${VIPS_SCRIPT}` },
        format: "cjs",
        entryFileNames: "[name].cjs",
        chunkFileNames: "[name]-[hash].cjs",
        // A real import() would start Node's module loader, which costs more than a small render.
        dynamicImportInCjs: false,
      },
    },
  },
});

/**
 * @param {[string, string]} entry
 * @returns {Config}
 */
const forFrame = ([name, input]) => ({
  build: { target: CHROMIUM, rolldownOptions: { input, output: { format: "iife", entryFileNames: `${name}.js` } } },
});

/** @type {Config} */
const WINDOW = {
  root: path.join(ROOT, "renderer"),
  base: "./",
  build: {
    target: CHROMIUM,
    outDir: path.join(DIST, "renderer"),
    modulePreload: { polyfill: false },
    // React libraries are marked "use client", which means nothing here.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
    chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
  },
};

/**
 * @param {Config} config
 * @returns {Promise<string[]>}
 */
async function bundle(config) {
  const result = await build({
    root: ROOT,
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    ...config,
    build: { outDir: DIST, emptyOutDir: false, reportCompressedSize: false, ...config.build },
  });
  return [result]
    .flat()
    .flatMap((built) => ("output" in built ? built.output : []))
    .flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
}

/** Writes all the code in dist/, and returns the paths of the modules that went into it. */
export async function writeBundles() {
  // Vite follows this variable, which a test runner or a shell may have set, and would bundle React's debugging build.
  process.env.NODE_ENV = "production";
  const configs = [
    forNode({
      cli: "electron/cli.ts",
      main: "electron/main.ts",
      launch: "electron/launch/launch.ts",
      ...entriesOfKind("electron", "worker"),
    }),
    // A sandboxed preload cannot require another file, so it shares no chunk.
    forNode({ preload: "electron/preload.ts" }),
    ...Object.entries(entriesOfKind("renderer", "frame")).map(forFrame),
    WINDOW,
  ];
  return (await Promise.all(configs.map(bundle))).flat();
}
