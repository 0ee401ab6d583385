import { MAX_WORKERS } from "../electron/workers/worker-pool";
import type { App } from "./support/app";
import { expect, test } from "./support/test";

const NAMES = Array.from({ length: MAX_WORKERS + 2 }, (_, index) => `site${index}`);
const outlineOf = (words: string) => `index ::type=markdown\n  ${words}\n  ![dot](dot.svg)`;

/** The threads of the main process, less the one that holds the documents. */
const renderThreads = (app: App) =>
  app.main.evaluate(() => (process.report.getReport() as { workers: unknown[] }).workers.length - 1);

test("tabs share a few threads, and a hidden tab's server goes on answering", async ({ scratch, launch }) => {
  const files = NAMES.map((name, index) => {
    scratch.write(`${name}/dot.svg`, `<svg xmlns="http://www.w3.org/2000/svg" width="${index + 10}" height="10"/>`);
    return scratch.outline(`${name}/${name}.opml`, outlineOf(`Words of ${name}`));
  });
  const app = await launch(...files);
  const { page, preview } = app;
  await expect(preview.getByText(`Words of ${NAMES.at(-1)}`)).toBeVisible();

  async function show(name: string, words = `Words of ${name}`) {
    await page.getByRole("tab", { name }).click();
    await expect(preview.getByText(words)).toBeVisible();
    await expect(preview.getByAltText("dot")).toHaveJSProperty("naturalWidth", NAMES.indexOf(name) + 10);
  }

  await test.step("each tab shows its own page and image, again on its return, on the same few threads", async () => {
    for (const name of [...NAMES, ...NAMES]) await show(name);
    // Two for previews and one for checks. A thread that has been stopped takes a moment to go.
    await expect.poll(() => renderThreads(app)).toBeLessThanOrEqual(3);
    expect(await renderThreads(app)).toBeGreaterThan(0);
  });

  await test.step("every tab can have a server, within the bound", async () => {
    for (const [index, name] of NAMES.entries()) {
      await show(name);
      await app.menu("viewInBrowser");
      await expect.poll(() => app.opened()).toHaveLength(index + 1);
    }
    const pages = await Promise.all((await app.opened()).map(async (url) => (await fetch(url)).text()));
    expect(pages).toEqual(NAMES.map((name) => expect.stringContaining(`Words of ${name}`)));
    expect(await renderThreads(app)).toBeLessThanOrEqual(MAX_WORKERS);
  });

  await test.step("a hidden tab's server follows a change on disk, and ends with the tab", async () => {
    const [url = ""] = await app.opened();
    scratch.outline("site0/site0.opml", outlineOf("Changed elsewhere"));
    await expect.poll(async () => (await fetch(url)).text()).toContain("Changed elsewhere");
    expect(await (await fetch(new URL("dot.svg", url))).text()).toContain('width="10"');
    await show("site0", "Changed elsewhere");
    await app.menu("closeTab");
    await expect
      .poll(() =>
        fetch(url).then(
          () => "open",
          () => "closed",
        ),
      )
      .toBe("closed");
  });
});

test("a tab that is left in the very frame of a scroll comes back at that place", async ({ scratch, launch }) => {
  const lines = Array.from({ length: 300 }, (_, index) => `Line ${index}`).join("\n");
  const { page } = await launch(scratch.outline("other.opml", "Other"), scratch.outline("long.opml", lines));
  const scroller = page.locator(".outline-scroller");
  await expect(page.getByRole("treeitem").first()).toContainText("Line 0");
  await page.getByRole("tab", { name: "other" }).evaluate((tab: HTMLElement) => {
    document.querySelector(".outline-scroller")?.scrollTo(0, 3000);
    for (const type of ["pointerdown", "mousedown", "click"])
      tab.dispatchEvent(new MouseEvent(type, { bubbles: true }));
  });
  await expect(page.getByRole("treeitem")).toHaveCount(1);
  await page.getByRole("tab", { name: "long" }).click();
  await expect.poll(() => scroller.evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(2000);
});
