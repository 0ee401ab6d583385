/**
 * Cuts STIX Two Math into the pieces that electron/engine/rich/maths-font.ts serves. HarfBuzz keeps each sign's larger
 * forms, and the parts from which it stretches. The font's licence allows this, and reserves only the name "TM Math".
 */
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { DIST, packageFolder, ROOT, readJson } from "./project.mjs";

const require = createRequire(import.meta.url);

export const WHOLE_FONT = packageFolder("@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2");
const LICENCE = packageFolder("@fontsource/stix-two-math/LICENSE");
const RANGES = path.join(ROOT, "electron/engine/rich/maths-font.json");
const CACHE = packageFolder(".cache/maths-font");

/** The same licence covers the font for `\mathscr`, whose package lacks the text. */
const ROUNDHAND_NOTICE = `roundhand.woff2 is KaTeX_Script:
Copyright (c) 2009-2010 Design Science, Inc. and 2014-2018 Khan Academy, with Reserved Font Name KaTeX_Script.

The other fonts are parts of STIX Two Math:
`;

/** A variation selector, which picks another form of the sign before it, and the stroke of `\not`. */
const IN_EVERY_PIECE = "fe00,338";

/**
 * The characters of ranges such as `20-7e,a0`.
 * @param {string} ranges
 */
export const charactersIn = (ranges) =>
  ranges.split(",").flatMap((range) => {
    const [first = 0, last = first] = range.split("-").map((hex) => Number.parseInt(hex, 16));
    return Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index));
  });

/** @param {string} folder */
async function cutInto(folder) {
  /** @type {(font: Buffer, text: string | undefined, options: object) => Promise<Buffer>} */
  const subset = require("subset-font");
  /** @type {{ core: string, stretchy: string, pieces: Record<string, string> }} */
  const { core, stretchy, pieces } = readJson(RANGES);
  // Unpacked once, and without its hints, which take much room.
  const font = await subset(readFileSync(WHOLE_FONT), undefined, {
    keepAllGlyphs: true,
    noHinting: true,
    targetFormat: "sfnt",
  });
  for (const [name, ranges] of Object.entries({ ...pieces, core, "large-core": `${core},${stretchy}` })) {
    const text = charactersIn(`${ranges},${IN_EVERY_PIECE}`).join("");
    writeFileSync(path.join(folder, `${name}.woff2`), await subset(font, text, { targetFormat: "woff2" }));
  }
  writeFileSync(path.join(folder, "licence.txt"), ROUNDHAND_NOTICE + readFileSync(LICENCE, "utf8"));
}

/** Gives the folder that holds the pieces. Cutting takes seconds, so they are kept until what decides them changes. */
export async function cutMathsFont() {
  const hash = createHash("sha256");
  const inputs = [
    WHOLE_FONT,
    LICENCE,
    RANGES,
    fileURLToPath(import.meta.url),
    packageFolder("harfbuzzjs/package.json"),
  ];
  for (const file of inputs) hash.update(readFileSync(file));
  const folder = path.join(CACHE, hash.digest("hex").slice(0, 16));
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const unfinished = mkdtempSync(`${folder}-`);
  try {
    await cutInto(unfinished);
    // Another process may have finished first.
    if (!existsSync(folder)) renameSync(unfinished, folder);
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }
  return folder;
}

/** Copies the pieces to dist/vendor, and returns their sources. */
export async function copyMathsFont() {
  cpSync(await cutMathsFont(), path.join(DIST, "vendor/maths-font"), { recursive: true });
  return [WHOLE_FONT];
}
