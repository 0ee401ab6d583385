import { OutlinePage } from "./support/outline-page";
import { expect, test } from "./support/test";
import { expectAccessible } from "./support/window";

test("one finds one's way by hoist, find, filter and Go to Headline", async ({ launch, scratch }) => {
  scratch.outline("other.opml", "elsewhere");
  const sketch = "Work\n  tea #now\n  mail\nHome\n  Shop\n    more tea\nMore ::type=include ::url=other.opml";
  const app = await launch(scratch.outline("a.opml", sketch, { expansionState: "1" }));
  const { page } = app;
  const outline = new OutlinePage(page);
  await outline.shows("|Work", "  tea #now", "  mail", "Home+", "More");

  await test.step("filter", async () => {
    const before = await outline.sketch();
    await outline.press("Mod+Shift+F");
    await outline.type("more t");
    await outline.press("Escape");
    await outline.shows(before);
    await outline.press("Mod+Shift+F");
    await outline.type("tea");
    await outline.shows("Work", "  tea #now", "Home", "  Shop", "    more tea");
    await expect(page.getByRole("search", { name: "Filter" })).toContainText("2 found");
    await expectAccessible(app);
    await outline.press("Enter Escape");
    await outline.shows("Work", "  tea #now|", "  mail", "Home+", "More");
    await outline.press("Alt+Enter");
    await outline.shows("Work", "  tea #now|");
    await outline.press("Escape Mod+Home");
  });

  await test.step("find and replace", async () => {
    await outline.press("Mod+H");
    await outline.type("tea\n");
    await expect(page.getByRole("search", { name: "Find" })).toContainText("2 of 2");
    const editor = page.locator(".outline-editor");
    await editor.evaluate(({ style }) => style.setProperty("max-width", "360px"));
    expect((await page.getByRole("textbox", { name: "Find" }).boundingBox())?.width).toBeGreaterThan(100);
    await editor.evaluate(({ style }) => style.removeProperty("max-width"));
    await expectAccessible(app);
    await outline.press("Escape");
    await outline.shows("Work", "  tea #now", "  mail", "Home", "  Shop", "    more ‹tea›", "More");
    await outline.press("Mod+H");
    await page.getByRole("textbox", { name: "Replace with" }).fill("jam");
    await page.getByRole("button", { name: "Replace All" }).click();
    await outline.press("Escape");
    await outline.shows("Work", "  jam #now", "  mail", "Home", "  Shop", "    more ‹jam›", "More");
  });

  await test.step("Go to Headline, hoist, back and forward", async () => {
    await outline.press("Mod+P");
    await outline.type("sho");
    await expect(page.getByRole("option")).toHaveText([/Shop\s+Home/]);
    await expectAccessible(app);
    await outline.press("Enter");
    await expect(page.getByRole("textbox", { name: "Headline" })).toBeFocused();
    await outline.press("Alt+.");
    await outline.shows("Shop|", "  more jam");
    await page.getByRole("navigation", { name: "Breadcrumbs" }).getByRole("button", { name: "Home" }).click();
    await outline.shows("Home", "  Shop|", "    more jam");
    await outline.press("Alt+Left");
    await outline.shows("Shop|", "  more jam");
    await outline.press("Alt+Right Alt+,");
    await outline.row("Work").hover();
    await outline.row("Work").getByTitle("Hoist").click();
    await outline.shows("Work|", "  jam #now", "  mail");
    await outline.press("Alt+, Mod+End Mod+Down");
  });

  await outline.shows("|elsewhere");
});

test("a site's parts each have their look, are completed, and never run", async ({ launch, scratch }) => {
  const sketch = `
    #title "Site"
    #macros
      greet
        return "hi";
    <img src="x" onerror="document.title='ran'"><a href="javascript:document.title='ran'">bait</a>
    Private ::isComment=true
    Raw ::type=html
      <b>raw</b> <%nothing%>`;
  const app = await launch(scratch.outline("a.opml", sketch));
  const { page } = app;
  const outline = new OutlinePage(page);
  const textOf = (name: string | RegExp) => outline.row(name).locator("[data-field]");
  for (const name of [/^#title/, "#macros", /^return/, /^<b>raw/]) {
    await expect(textOf(name)).toHaveCSS("font-family", /monospace/);
  }
  await expect(textOf("Private")).toHaveCSS("font-style", "italic");
  await expect(outline.row(/^return/).locator(".is-code-keyword")).toHaveText("return");
  await expect(outline.row("Raw")).toHaveAccessibleDescription("html");
  await expect(outline.row(/^<b>raw/)).toHaveAccessibleDescription(/problem.*nothing/);
  await page
    .getByRole("tree")
    .getByText("bait")
    .click({ modifiers: ["ControlOrMeta"] });
  await expect(page.getByRole("tree").locator("img, a, script")).toHaveCount(0);
  expect(await page.title()).not.toBe("ran");

  await outline.row("Raw").click();
  await outline.press("Mod+Shift+N");
  await outline.type("About\nSee [[ra");
  await expect(page.getByRole("option")).toHaveText([/Raw/]);
  await expectAccessible(app);
  await outline.type("\n and <%pathTo");
  await expect(page.getByRole("option")).toHaveText([/pathToRoot/]);
  await outline.press("Tab Space Mod+B");
  await outline.type("now");
  await outline.press("Mod+B");
  expect(await outline.sketch()).toMatch(/\nAbout\n {2}See \[\[Raw\]\] and <%pathToRoot%> \*\*now\*\*\|$/);
  await outline.press("Mod+Shift+J");
  expect(await outline.sketch()).toMatch(/\nBlog\n {2}\d{4}\n {4}\w+\n {6}‹New Post›$/);
});

test("a long outline draws only what is on screen, and nothing jumps", async ({ launch, scratch }) => {
  const lines = Array.from({ length: 5000 }, (_, index) => `line ${index} ${"word ".repeat((index % 7) * 8)}`.trim());
  const { page } = await launch(scratch.outline("a.opml", lines.join("\n")));
  const outline = new OutlinePage(page);
  const scroller = page.locator(".outline-scroller");
  const topOf = async (name: RegExp) => (await outline.row(name).boundingBox())?.y ?? Number.NaN;
  await expect(outline.row("line 0")).toBeVisible();
  expect(await page.getByRole("treeitem").count()).toBeLessThan(150);

  await test.step("the caret's row keeps the focus when scrolled away", async () => {
    await scroller.evaluate((element) => element.scrollTo(0, element.scrollHeight));
    await expect(outline.row(/^line 4999 /)).toBeInViewport();
    await outline.type("x");
    await expect(outline.row("xline 0")).toBeInViewport();
  });

  await test.step("rows of unknown height scroll by exactly the distance asked", async () => {
    await outline.press("Mod+P");
    await outline.type("line 2500\n");
    await expect(outline.row(/^line 2500 /)).toBeInViewport();
    const before = await topOf(/^line 2500 /);
    await outline.press("Enter Backspace");
    expect(await topOf(/^line 2500 /)).toBe(before);
    for (const distance of [...Array(8).fill(-400), ...Array(8).fill(400)]) {
      await scroller.evaluate((element, distance) => {
        element.scrollBy(0, distance);
        return new Promise(requestAnimationFrame);
      }, distance);
    }
    expect(await topOf(/^line 2500 /)).toBe(before);
  });

  await test.step("a drag at the edge scrolls", async () => {
    const box = await scroller.boundingBox();
    if (!box) throw new Error("The outline is not drawn.");
    await outline
      .row(/^line 2500 /)
      .locator(".row-wedge")
      .hover();
    await page.mouse.down();
    await page.mouse.move(box.x + 1, box.y + box.height - 2);
    await expect(outline.row(/^line 2503 /)).not.toBeInViewport();
    await page.mouse.up();
    await expect(outline.row(/^line 2500 /)).toBeInViewport();
    expect(Number(await outline.row(/^line 2500 /).getAttribute("aria-posinset"))).toBeGreaterThan(2505);
  });
});

test("a [[link]] opens the page that the exported link leads to", async ({ launch, scratch }) => {
  const sketch = `
    en
      Fish &amp; chips ::type=outline
    fr
      Fish &amp; chips ::type=outline
      Menu ::type=outline
        [[fish &amp; chips|supper]] or [[Soup]]`;
  const { page } = await launch(scratch.outline("a.opml", sketch, { expansionState: "1,3,5" }));
  const outline = new OutlinePage(page);
  const follow = (label: string) =>
    page
      .getByRole("tree")
      .getByText(label, { exact: true })
      .click({ modifiers: ["ControlOrMeta"] });
  await follow("Soup");
  await expect(page.getByText("No page is titled “Soup”")).toBeVisible();
  await follow("supper");
  await expect.poll(() => outline.sketch()).toContain("fr\n  Fish &amp; chips|\n");
});
