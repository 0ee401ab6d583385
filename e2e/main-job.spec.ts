import { previewLoaded } from "./support/app";
import { expect, test } from "./support/test";

test("an outline is edited, previewed, saved, reopened and exported", async ({ launch, scratch }) => {
  const file = scratch.outline(
    "garden.opml",
    `
    Tomatoes ::type=markdown
      Sow them
    Beans`,
    { title: "The Garden" },
  );
  const first = await launch(file);
  const { page, preview } = first;
  await previewLoaded(page);

  await page.getByRole("treeitem", { name: "Tomatoes" }).click();
  await expect(preview.getByRole("heading", { name: "Tomatoes" })).toBeVisible();
  await first.menu("unfoldAll");
  await page.getByRole("treeitem", { name: "Sow them" }).click();
  await page.keyboard.press("End");
  await page.keyboard.type(" in **March**.");
  await expect(preview.locator("strong")).toHaveText("March");

  await page.getByRole("treeitem", { name: "Beans" }).click();
  await page.keyboard.press("ControlOrMeta+e");
  const attributes = page.getByRole("dialog", { name: "Attributes" });
  await attributes.getByLabel("Type").selectOption("blogpost");
  await attributes.getByLabel("New attribute").fill("description");
  await attributes.getByLabel("Value of description").fill("Climbers & dwarfs");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Address")).toHaveValue("/beans.html");

  await page.keyboard.press("ControlOrMeta+s");
  await expect.poll(() => scratch.read(file)).toContain('type="blogpost" description="Climbers &amp; dwarfs"');
  await first.quit();

  const second = await launch(file);
  await expect(second.page.getByRole("treeitem", { name: "Sow them in March." })).toBeVisible();
  await second.menu("Export Site");
  const exporting = second.page.getByRole("dialog", { name: "Export Site" });
  await second.answer("open", scratch.path("public"));
  await exporting.getByRole("button", { name: "Export" }).click();
  await expect(exporting).toContainText("Exported 3 pages");
  await exporting.getByRole("button", { name: "Open Site" }).click();
  await expect.poll(() => second.opened()).toEqual([scratch.path("public/index.html")]);
  await expect(second.page.getByRole("textbox", { name: "Headline" })).toBeFocused();

  expect(scratch.read("public/tomatoes.html")).toContain("<p>Sow them in <strong>March</strong>.</p>");
  expect(scratch.read("public/index.html")).toContain("Climbers &");
});
