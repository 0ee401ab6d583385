/** A benchmark of the importers' worst case, a page of tags that are never closed. */
import { UNCLOSED_TAGS } from "../../electron/import/unclosed-tags.test-support";
import { test } from "../support/test";
import { type Figure, report, sideBySide } from "./figure";
import { costOf, medianCost, WEDGE } from "./process";

const CHARACTERS = 600_000;

/** A search that ran to the end of the page from each tag would take a hundred times as long for ten times the tags. */
test("import", async ({ scratch }) => {
  const figures: Figure[] = [];
  for (const [index, { tag, siteWith }] of UNCLOSED_TAGS.entries()) {
    const importOf = (characters: number) => {
      const folder = `old-${index}-${characters}`;
      const files = siteWith(tag.repeat(characters / tag.length));
      for (const [file, text] of Object.entries(files)) scratch.write(`${folder}/${file}`, text);
      return () => costOf([...WEDGE, "import", folder, "new/site.opml", "--quiet"], scratch, "new");
    };
    const [large, small] = await sideBySide(importOf(CHARACTERS), importOf(CHARACTERS / 10));
    figures.push({
      measure: `Import of ${CHARACTERS / 1000} kB of unclosed tags, at its worst: \`${tag.replaceAll("`", "").trim()}\``,
      unit: "ms",
      value: medianCost(large).ms,
      against: "a tenth as many",
      baseline: medianCost(small).ms,
      atMost: 12,
    });
  }
  report(figures.reduce((worst, it) => (it.value / it.baseline > worst.value / worst.baseline ? it : worst)));
});
