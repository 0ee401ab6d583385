import { readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { Blob, Face } from "harfbuzzjs";
import { expect, it } from "vitest";
import ranges from "../electron/engine/rich/maths-font.json";
import { charactersIn, cutMathsFont, WHOLE_FONT } from "./maths-font.mjs";

const subset = createRequire(import.meta.url)("subset-font");

/** The code points that a font has glyphs for. */
async function codePointsOf(file) {
  const unpacked = await subset(readFileSync(file), undefined, { keepAllGlyphs: true, targetFormat: "sfnt" });
  return [...new Face(new Blob(unpacked)).collectUnicodes()];
}

it("every character of the maths font is in a piece that claims it, and no piece is large", async () => {
  const folder = await cutMathsFont();
  const missing = new Set(await codePointsOf(WHOLE_FONT));
  expect(missing.size).toBeGreaterThan(4000);
  for (const [name, claims] of Object.entries({ ...ranges.pieces, core: ranges.core })) {
    const file = path.join(folder, `${name}.woff2`);
    const claimed = new Set(charactersIn(claims));
    for (const code of await codePointsOf(file)) if (claimed.has(String.fromCodePoint(code))) missing.delete(code);
    expect(statSync(file).size, name).toBeLessThan(37_000);
  }
  expect([...missing].map((code) => code.toString(16))).toEqual([]);
  expect(readdirSync(folder)).toContain("licence.txt");
});
