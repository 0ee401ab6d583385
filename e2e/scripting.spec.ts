import { previewLoaded } from "./support/app";
import { expect, test } from "./support/test";

test("a macro is written with its page in view, and inspected", async ({ launch, scratch }) => {
  const site = `
    #who "world"
    Page ::type=markdown
      Hello, <%shout ()%>!
    #macros
      shout
        console.log("shouting at " + page.who);
        // ready
        return page.who`;
  const app = await launch(scratch.outline("site.opml", site));
  const { page, preview } = app;
  await previewLoaded(page);
  const body = preview.locator("body");
  const panel = page.getByRole("tabpanel");
  await app.menu("unfoldAll");
  await page.getByRole("treeitem", { name: "Hello" }).click();
  await expect(body).toContainText("Hello, world!");

  await page.getByRole("treeitem", { name: "return page.who" }).click();
  await page.keyboard.press("End");
  await page.keyboard.type(".toUpperCase()");
  await expect(body).toContainText("Hello, WORLD!");

  await app.menu("showOutput");
  await expect(panel).toContainText("shouting at world");
  await app.menu("showPageTable");
  await expect(panel.getByRole("row", { name: 'who world #who "world"' })).toBeVisible();

  await page.keyboard.press("ControlOrMeta+;");
  const quick = page.getByRole("dialog", { name: "Quick Script" });
  await quick.getByLabel("Script").fill('print("asked"); page.title + sizeOf(page.who)');
  await page.keyboard.press("Enter");
  await expect(quick.getByLabel("Result")).toHaveText(/asked\s*Page5/);
  await page.keyboard.press("Escape");

  await test.step("a loop becomes a problem while typing goes on, and mending it brings the page back", async () => {
    await page.getByRole("treeitem", { name: "// ready" }).click();
    await page.keyboard.press("Home");
    await page.keyboard.type("for (;;); // still typing ");
    await expect(page.getByRole("treeitem", { name: "still typing" })).toBeVisible();
    await expect(page.getByRole("button", { name: "1 problem" })).toBeVisible();
    await expect(body).not.toContainText("WORLD");
    await page.keyboard.press("Shift+Home");
    await page.keyboard.type('page.who = "again"; ');
    await expect(body).toContainText("Hello, AGAIN!");
  });
});

test("an export shows its progress and can be cancelled", async ({ launch, scratch }) => {
  const pages = Array.from({ length: 100 }, (_, index) => `Page ${index} ::type=html\n  <# for (;;); #>`);
  const app = await launch(scratch.outline("site.opml", `Calm ::type=html\n${pages.join("\n")}`));
  const dialog = app.page.getByRole("dialog");
  await app.menu("exportSite");
  await app.answer("open", scratch.path("out"));
  await dialog.getByRole("button", { name: "Export" }).click();
  await expect(dialog.getByRole("progressbar", { name: "Rendering pages" })).toHaveAttribute("max", "102");
  await dialog.getByRole("button", { name: "Cancel" }).click();
  await expect(dialog).toContainText("The export was cancelled.");
});
