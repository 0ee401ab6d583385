import { previewLoaded } from "./support/app";
import { expect, test } from "./support/test";

const LINES = Array.from({ length: 40 }, (_, index) => `  Line ${index + 1}.`).join("\n");
const SITE = `
#autoParagraphs "true"
Long ::type=markdown
  See [[Short]] or [elsewhere](https://example.com/).
${LINES}
Short ::type=markdown
  Grown in SOILKIND.
Plain ::type=html
  <p>As it is</p>
Moved ::type=redirect ::url=/short
#glossary
  SOILKIND
    clay`;

test("the preview follows the cursor and each key, in place", async ({ launch, scratch }) => {
  const app = await launch(scratch.outline("site.opml", SITE));
  const { page, preview } = app;
  await previewLoaded(page);
  const row = (name: string) => page.getByRole("treeitem", { name, exact: true });
  const body = preview.locator("body");
  await app.menu("unfoldAll");

  await test.step("it scrolls to the cursor's line", async () => {
    await row("Line 20.").click();
    await expect(preview.getByText("Line 20.")).toBeInViewport();
    await expect(preview.getByText("Line 1.")).not.toBeInViewport();
  });

  await test.step("typing keeps the page, its elements and the person's own scrolling", async () => {
    const neighbour = await preview.getByText("Line 21.").elementHandle();
    await body.evaluate(() => scrollTo({ top: 123, behavior: "instant" }));
    await page.keyboard.press("End");
    await page.keyboard.type(" More *words*");
    await expect(preview.locator("em")).toHaveText("words");
    expect(await neighbour?.evaluate((element) => [element.isConnected, scrollY])).toEqual([true, 123]);
  });

  await test.step("a click on text moves the cursor there", async () => {
    await preview.getByText("Line 38.").click();
    await expect(row("Line 38.")).toHaveAttribute("aria-selected", "true");
    await page.keyboard.type(" Picked");
    await expect(body).toContainText("Line 38. Picked");
  });

  await test.step("after lines have come, gone and moved, the page is what a fresh load gives", async () => {
    await page.keyboard.type("\n- a list\n- of two\n## A heading");
    await app.menu("moveUp");
    await row("Line 39.").click();
    await app.menu("deleteHeadlines");
    await expect(body).not.toContainText("Line 39.");
    const patched = await body.innerHTML();
    await body.evaluate((element) => element.append("Stale"));
    await app.menu("reloadPreview");
    await expect(body).not.toContainText("Stale");
    await expect.poll(() => body.innerHTML()).toBe(patched);
    await row("Line 38. Picked").click();
  });

  await test.step("the headline can be seen alone", async () => {
    const alone = page.getByRole("button", { name: "Selected headline alone" });
    await alone.click();
    await expect(preview.getByRole("heading", { name: "Line 38. Picked" })).toBeVisible();
    await expect(page.getByText("Not exported")).toBeVisible();
    await alone.click();
  });

  await test.step("an outside link goes to the system, and an inside one to its headline", async () => {
    await preview.getByRole("link", { name: "elsewhere" }).click();
    await expect.poll(() => app.opened()).toEqual(["https://example.com/"]);
    await preview.locator("p").getByRole("link", { name: "Short" }).first().click();
    await expect(row("Short")).toHaveAttribute("aria-selected", "true");
    await expect(body).toContainText("Grown in clay.");
  });

  await test.step("a new title moves the page without loading it again", async () => {
    const kept = await body.elementHandle();
    await page.keyboard.type("er");
    await expect(page.getByLabel("Address")).toHaveValue("/shorter.html");
    await expect(preview.getByRole("heading", { name: "Shorter" })).toBeVisible();
    expect(await kept?.evaluate((element) => element.isConnected)).toBe(true);
  });

  await test.step("editing a table keeps the last page and updates it", async () => {
    await row("clay").click();
    await page.keyboard.press("End");
    await page.keyboard.type(" and sand");
    await expect(body).toContainText("Grown in clay and sand.");
  });
});

test("the preview has an address bar, a phone width and a source view", async ({ launch, scratch }) => {
  const app = await launch(scratch.outline("site.opml", SITE));
  const { page, preview } = app;
  await previewLoaded(page);
  const address = page.getByLabel("Address");
  const go = async (to: string) => {
    await app.menu("goToAddress");
    await expect(address).toBeFocused();
    await page.keyboard.type(`${to}\n`);
  };

  await go("moved");
  await page.getByRole("button", { name: "Follow" }).click();
  await expect(address).toHaveValue("/short.html");
  await go("/nowhere");
  await expect(page.getByText("There is no page at /nowhere")).toBeVisible();
  await page.keyboard.press("Escape");
  await go("/plain");
  await expect(page.getByRole("treeitem", { name: "Plain" })).toHaveAttribute("aria-selected", "true");

  await page.getByRole("button", { name: "Phone width" }).click();
  await expect.poll(() => preview.getByText("As it is").evaluate(() => innerWidth)).toBe(375);
  await page.getByRole("button", { name: "Source" }).click();
  await expect(page.getByRole("region", { name: "Page source" })).toHaveText("<p>As it is</p>");
});

test("a talk shows the slide that is being written", async ({ launch, scratch }) => {
  const talk = `
    Talk ::type=presentation
      Opening
      Middle
        A point
      Ending`;
  const app = await launch(scratch.outline("talk.opml", talk));
  const { page, preview } = app;
  await previewLoaded(page);
  const slide = preview.locator("section.present");
  await app.menu("unfoldAll");
  await page.getByRole("treeitem", { name: "A point" }).click();
  await page.keyboard.press("End");
  await page.keyboard.type("\nAnother");
  await expect(slide).toHaveText(/Middle\s*A point\s*Another/);
  await page.keyboard.press("Enter");
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.type("A new slide");
  await expect(slide).toHaveText("A new slide");
});

test("new words reach the page wherever the parser or a script has put their line", async ({ launch, scratch }) => {
  const site = `
    #autoParagraphs "true"
    Page ::type=markdown
      Copied
      A block <div>ends its paragraph</div>
      <script>document.body.prepend(document.querySelector(".prose p").cloneNode(true))</script>`;
  const app = await launch(scratch.outline("site.opml", site));
  const { page, preview } = app;
  await previewLoaded(page);
  await app.menu("unfoldAll");

  await page.getByRole("treeitem", { name: "Copied" }).click();
  await expect(preview.getByText("Copied")).toHaveCount(2);
  await page.keyboard.press("End");
  await page.keyboard.type("X");
  await expect.soft(preview.locator(".prose p").first()).toHaveText("CopiedX");

  await page.getByRole("treeitem", { name: "A block" }).click();
  await page.keyboard.press("End");
  for (const _ of "</div>") await page.keyboard.press("ArrowLeft");
  await page.keyboard.type(" early");
  await expect(preview.getByText("ends its paragraph early")).toBeVisible();
});

test("what looks like new words, but is inside a tag, changes what follows it", async ({ launch, scratch }) => {
  // The parser opens an unclosed <b> again in each later line, with its attributes.
  const site = `
    Page ::type=outline
      One <b title="a>b<">bold
      Two`;
  const app = await launch(scratch.outline("site.opml", site));
  const { page, preview } = app;
  await previewLoaded(page);
  await app.menu("unfoldAll");
  await page.getByRole("treeitem", { name: "One" }).click();
  await page.keyboard.press("End");
  for (const _ of '<">bold') await page.keyboard.press("ArrowLeft");
  const titleOfTwo = () => preview.getByText("Two").evaluate((line) => line.closest("b")?.title);
  await expect.poll(titleOfTwo).toBe("a>b<");
  await page.keyboard.type("c");
  await expect.poll(titleOfTwo).toBe("a>bc<");
});
