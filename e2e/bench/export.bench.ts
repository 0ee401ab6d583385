/** Benchmarks of export: beside Hugo and Eleventy, with the theme, at ten times the size, and after one edit. */
import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { App } from "../support/app";
import { run } from "../support/command";
import type { Scratch } from "../support/scratch";
import { expect, test } from "../support/test";
import { blog, lastPost, themed, writeEleventySite, writeHugoSite } from "./blog";
import { median, report, sideBySide } from "./figure";
import { OPTIONS } from "./options";
import { type Cost, costOf, exportCost, medianCost, PLAINLY } from "./process";
import { SHAPES } from "./site-shapes";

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
    costOf([...PLAINLY, "-C", "eleventy", command, "--quiet"], scratch, "eleventy/_site"),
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

/** From the click on Export to the summary, timed in the window, where Playwright's polling does not count. */
async function exportInApp(app: App, written: RegExp): Promise<number> {
  await app.menu("exportSite");
  const dialog = app.page.getByRole("dialog");
  const ms = await dialog.getByRole("button", { name: "Export", exact: true }).evaluate(
    (button: HTMLElement) =>
      new Promise<number>((resolve) => {
        const start = performance.now();
        const observer = new MutationObserver(() => {
          if (!document.querySelector('[role="dialog"]')?.textContent?.includes("Exported")) return;
          observer.disconnect();
          resolve(performance.now() - start);
        });
        observer.observe(document.body, { childList: true, subtree: true });
        button.click();
      }),
    undefined,
    { timeout: 0 },
  );
  await expect(dialog).toContainText(written);
  await dialog.getByRole("button", { name: "Done" }).click();
  return ms;
}

test("again", async ({ launch, scratch }) => {
  scratch.outline("plain.opml", blog(pages));
  // The first section and its first post are open, which makes the fourth row a line of prose.
  const app = await launch(scratch.outline("edited.opml", blog(pages), { expansionState: "2,3" }));
  await app.answer("open", scratch.path("edited"));
  await app.page.getByRole("treeitem").first().waitFor();
  await exportInApp(app, /Exported/);
  const afterOneEdit = async () => {
    await app.page.getByRole("treeitem").nth(3).click();
    await app.page.keyboard.type("x");
    return exportInApp(app, /\b1 file written/);
  };
  const [again, full] = await sideBySide(afterOneEdit, async () => (await exportCost(scratch, "plain")).ms);
  const measure = "Export again after one edit, in the app";
  report({ measure, unit: "ms", value: median(again), against: "full export", baseline: median(full), atMost: 0.1 });
});

test("site-shapes", async ({ scratch }) => {
  const shapes = Object.entries(SHAPES).map(([name, sketchOf]) => ({
    name,
    write: () => scratch.outline("shape.opml", sketchOf(pages)),
  }));
  const { outline } = OPTIONS;
  const own = outline && {
    name: path.basename(outline),
    write: () => copyFileSync(outline, scratch.path("shape.opml")),
  };
  for (const { name, write } of own ? [...shapes, own] : shapes) {
    write();
    const [plain, shape] = await besidePlainExport(scratch, () => exportCost(scratch, "shape"));
    report({ measure: `Export of ${name}`, unit: "ms", value: shape.ms, against: "plain export", baseline: plain.ms });
  }
});
