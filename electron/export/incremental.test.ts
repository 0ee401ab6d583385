import { rmSync } from "node:fs";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { applyEdit, EditError } from "../../shared/outline/edit";
import { createHeadline } from "../../shared/outline/headline";
import { sketch } from "../../shared/outline/sketch";
import { scratch } from "../files/scratch.test-support";
import { Exporter } from "./exporter";

const SITE = sketch(`
  #siteUrl "https://example.com/"
  #glossary
    tea
      <b>green <%flavour%></b>
  #templates
    note
      <%breadcrumbs%> <%bodytext%> <%prevNextLinks ()%>
  About ::type=markdown ::description=Who we are
    We drink tea. See [[First]].
    ![](dot.png)
  Blog ::type=bloghome ::flavour=mint
    First ::type=markdown ::created=Mon, 01 Nov 2021 08:00:00 GMT ::tags=a
      More tea
    Second ::type=note ::created=Tue, 02 Nov 2021 08:00:00 GMT
      <%include ("part.txt")%>
  Docs
    Copy ::type=markdown ::body=/about
    Guide ::type=outline
      <%sidebar ()%>
        Deep ::type=html
          <%title%> <%flavour%>`);

const SOURCES = ["site/part.txt", "site/dot.png"];

const TEXTS = [
  "",
  "tea",
  "First",
  "About",
  "index",
  "[[Guide]]",
  '#flavour "lime"',
  '#bloghomeItemCount "1"',
  "![](dot.png)",
];
const ATTRIBUTES = [
  {},
  { type: "markdown" },
  { type: "note", name: "n" },
  { type: "outline", description: "Told", tags: "a, b" },
  { type: "markdown", created: "Wed, 03 Nov 2021 08:00:00 GMT" },
  { type: "markdown", draft: "true" },
  { type: "html", listed: "false" },
  { isComment: "true" },
  { flavour: "plum", crumb: "Short" },
];

function placesIn(headline, path = []) {
  return headline.subs.flatMap((sub, index) => [{ path: [...path, index], sub }, ...placesIn(sub, [...path, index])]);
}

function edited(outline, { kind, here, there, text, attributes }) {
  const places = placesIn(outline.root);
  const { path, sub } = places[here % places.length];
  const slotOf = (at) => ({ parent: at.slice(0, -1), index: at.at(-1) });
  const edits = {
    text: { kind: "text", path, from: 0, to: sub.text.length, insert: text },
    attributes: { kind: "attributes", path, attributes },
    insert: { kind: "splice", at: slotOf(path), remove: 0, insert: [createHeadline(outline.nextId, text, attributes)] },
    remove: { kind: "splice", at: slotOf(path), remove: 1, insert: [] },
    move: { kind: "move", from: slotOf(path), count: 1, to: slotOf(places[there % places.length].path) },
  };
  try {
    return applyEdit(outline, edits[kind]);
  } catch (error) {
    if (error instanceof EditError) return outline;
    throw error;
  }
}

const step = fc.record({
  kind: fc.constantFrom("text", "text", "attributes", "insert", "remove", "move"),
  here: fc.noBias(fc.nat(1000)),
  there: fc.noBias(fc.nat(1000)),
  text: fc.constantFrom(...TEXTS),
  attributes: fc.constantFrom(...ATTRIBUTES),
  mishap: fc.constantFrom("none", "none", "lose a file", "spoil a file", "change the sources", "lose the sources"),
});

test("after any edits, an incremental export equals a fresh one", async () => {
  const { path, write, tree } = scratch();
  vi.stubEnv("SOURCE_DATE_EPOCH", "1700000000");
  const setup = { name: "site.opml", folder: path("site") };
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 4 }), async (steps) => {
      const writeSources = (text) => SOURCES.map((file) => write(file, text));
      writeSources("first");
      rmSync(path("out"), { recursive: true, force: true });
      const exporter = new Exporter();
      let outline = SITE;
      let report = await exporter.export(outline, setup, path("out"));
      for (const [index, each] of steps.entries()) {
        const files = [...report.written, ...report.unchanged];
        const file = `out/${files[each.there % files.length]}`;
        if (each.mishap === "lose a file") rmSync(path(file));
        if (each.mishap === "spoil a file") write(file, "spoilt");
        if (each.mishap === "change the sources") writeSources("next".repeat(index + 1));
        if (each.mishap === "lose the sources") for (const file of SOURCES) rmSync(path(file), { force: true });
        outline = edited(outline, each);
        report = await exporter.export(outline, setup, path("out"));
        // What was edited in the folder and then left the site is spared by design.
        for (const spared of report.spared) rmSync(path(`out/${spared}`));
        rmSync(path("fresh"), { recursive: true, force: true });
        const fresh = await new Exporter().export(outline, setup, path("fresh"));
        expect(tree("out")).toEqual(tree("fresh"));
        expect(report.problems).toEqual(fresh.problems);
      }
    }),
    { seed: 8, numRuns: 25 },
  );
});

test("after one edit to a page's text, few pages are rendered again", async () => {
  const { path } = scratch();
  const outline = sketch(Array.from({ length: 50 }, (_, index) => `Page ${index} ::type=html\n  text`).join("\n"));
  const exporter = new Exporter();
  const totals = [];
  const onProgress = ({ phase, total }) => phase === "rendering" && totals.push(total);
  await exporter.export(outline, { name: "site.opml" }, path("out"));
  const next = applyEdit(outline, { kind: "text", path: [7, 0], from: 0, to: 0, insert: "new " });
  const { written } = await exporter.export(next, { name: "site.opml" }, path("out"), { onProgress });
  expect(written).toEqual(["page7.html"]);
  expect(Math.max(...totals)).toBeLessThan(5);
});
