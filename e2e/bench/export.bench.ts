import { existsSync, mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { run } from "../support/command";
import type { Scratch } from "../support/scratch";
import { expect, test } from "../support/test";
import { blog, lastPost, themed, writeEleventySite, writeHugoSite } from "./blog";
import { report, sideBySide } from "./figure";
import { OPTIONS } from "./options";
import { type Cost, costOf, exportCost, medianCost } from "./process";

const { pages } = OPTIONS;
const ELEVENTY = "3.1.8";

/** The median costs of exporting the plain blog, and of something else. */
async function besidePlainExport(scratch: Scratch, other: () => Promise<Cost>): Promise<[plain: Cost, other: Cost]> {
  scratch.outline("plain.opml", blog(pages));
  const [plain, others] = await sideBySide(() => exportCost(scratch, "plain"), other);
  expectPost(scratch, `plain/${lastPost(pages)}.html`);
  return [medianCost(plain), medianCost(others)];
}

/** A generator that wrote nothing must not win. */
function expectPost(scratch: Scratch, file: string): void {
  expect(scratch.read(file)).toContain("</strong> &amp; <code>");
}

async function installEleventy(): Promise<string> {
  const folder = path.join(tmpdir(), `wedge-bench-eleventy-${ELEVENTY}`);
  const command = path.join(folder, "node_modules/.bin/eleventy");
  if (existsSync(command)) return command;
  mkdirSync(folder, { recursive: true });
  await run(["npm", "install", "--prefix", folder, "--ignore-scripts", `@11ty/eleventy@${ELEVENTY}`], folder);
  return command;
}

test("hugo", async ({ scratch }) => {
  writeHugoSite(scratch, pages);
  const [wedge, hugo] = await besidePlainExport(scratch, () =>
    costOf(["hugo", "--source", "hugo", "--quiet"], scratch, "hugo/public"),
  );
  expectPost(scratch, `hugo/public/${lastPost(pages)}/index.html`);
  const against = `Hugo ${/\d[\d.]+/.exec(await run(["hugo", "version"], scratch.folder))}`;
  report(
    { measure: "Full export", unit: "ms", value: wedge.ms, against, baseline: hugo.ms, atMost: 0.75 },
    { measure: "Its peak memory", unit: "MB", value: wedge.mb, against, baseline: hugo.mb, atMost: 1 },
  );
});

test("eleventy", async ({ scratch }) => {
  const command = await installEleventy();
  writeEleventySite(scratch, pages);
  const [wedge, eleventy] = await besidePlainExport(scratch, () =>
    costOf(["env", "-C", "eleventy", command, "--quiet"], scratch, "eleventy/_site"),
  );
  expectPost(scratch, `eleventy/_site/${lastPost(pages)}/index.html`);
  const against = `Eleventy ${ELEVENTY}`;
  report({ measure: "Full export", unit: "ms", value: wedge.ms, against, baseline: eleventy.ms, atMost: 0.25 });
});

test("theme", async ({ scratch }) => {
  scratch.outline("themed.opml", blog(pages, themed()));
  const [plain, full] = await besidePlainExport(scratch, () => exportCost(scratch, "themed"));
  expect(scratch.read("themed/s0/p0.html"), "the sidebar").toContain('p1.html"');
  expect(scratch.read("themed/s0/p0.html"), "the glossary").toContain("<abbr>");
  const measure = "Export with the theme, a sidebar and a glossary";
  report({ measure, unit: "ms", value: full.ms, against: "plain export", baseline: plain.ms, atMost: 2 });
});

test("scale", async ({ scratch }) => {
  scratch.outline("large.opml", blog(pages * 10));
  const [plain, large] = await besidePlainExport(scratch, () => exportCost(scratch, "large"));
  expectPost(scratch, `large/${lastPost(pages * 10)}.html`);
  const against = `${pages} pages`;
  report(
    { measure: `Export of ${pages * 10} pages`, unit: "ms", value: large.ms, against, baseline: plain.ms, atMost: 12 },
    { measure: "Its peak memory", unit: "MB", value: large.mb, against, baseline: plain.mb, atMost: 12 },
  );
});
