import { readFileSync } from "node:fs";
import path from "node:path";
import { previewLoaded } from "./support/app";
import { ROOT } from "./support/electron";
import { expect, test } from "./support/test";

const tutorial = readFileSync(path.join(ROOT, "docs/tutorial.md"), "utf8").replaceAll("\r\n", "\n");

/** The lines of each block that the tutorial asks the reader to type. */
const blocks = [...tutorial.matchAll(/^```text\n([\s\S]*?)\n```$/gm)].map(([, text]) => text.split("\n"));

test("the tutorial, followed word for word, makes a site without problems", async ({ launch, scratch }) => {
  const [[title], body, [postTitle, postLine], slides] = blocks;
  const app = await launch();
  const { page, preview } = app;
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key.replace("Ctrl", "ControlOrMeta"));
  };
  const type = (...lines) => page.keyboard.type(lines.join("\n"));
  const typeInOutline = async (...lines) => {
    await expect(page.getByRole("textbox", { name: "Headline" })).toBeFocused();
    await type(...lines);
  };

  await expect(page.getByRole("treeitem").first()).toBeVisible();
  await press("Ctrl+n");
  await expect(page.getByRole("treeitem")).toHaveCount(1);
  await press("Ctrl+,");
  const settings = page.getByRole("dialog", { name: "Site Settings" });
  await settings.getByLabel("Title").fill("The Tea Shelf");
  await settings.getByLabel("Let readers search the site").check();
  await settings.getByRole("button", { name: "Save" }).click();
  await app.answer("save", scratch.path("tea.opml"));
  await press("Ctrl+s");
  await expect(page.getByRole("tab", { name: "tea.opml" })).toBeVisible();
  await previewLoaded(page);

  await press("Ctrl+Shift+N");
  await typeInOutline(title);
  await press("Enter", "Tab");
  await type(...body);
  await press("Ctrl+u");
  await expect(preview.locator("li[data-headline]").first()).toContainText("Black");
  await press("Ctrl+z");
  await expect(preview.locator("li[data-headline]").first()).toContainText("Green");

  await press("Ctrl+Shift+J");
  await typeInOutline(postTitle);
  await press("Enter", "Tab");
  await type(postLine);
  await expect(preview.getByRole("main").getByRole("paragraph").getByRole("link", { name: title })).toBeVisible();

  await press("Ctrl+Shift+N");
  await typeInOutline("Tea in two slides");
  await press("Ctrl+e");
  const attributes = page.getByRole("dialog", { name: "Attributes" });
  await attributes.getByLabel("Type", { exact: true }).selectOption("presentation");
  await attributes.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("textbox", { name: "Headline" })).toBeFocused();
  await press("End", "Enter", "Tab");
  await type(...slides);
  await expect(preview.locator("section.present")).toHaveText(slides.at(-1));

  await page.getByRole("treeitem", { name: postTitle, exact: true }).click();
  await page.getByRole("button", { name: "Design", exact: true }).click();
  await page.getByRole("radio", { name: "Journal" }).check();
  await page.getByRole("radio", { name: "Green" }).check();
  await page.getByRole("button", { name: "Add Page" }).click();
  await type(title);
  await expect(page.getByRole("option", { name: title, selected: true })).toBeVisible();
  await press("Enter", "Escape");
  await expect(preview.locator(".navbar").getByRole("link", { name: title })).toBeVisible();
  await expect(page.getByRole("treeitem", { name: '#siteTheme "journal"' })).toBeVisible();

  await press("Ctrl+Shift+E");
  const exporting = page.getByRole("dialog", { name: "Export Site" });
  await app.answer("open", scratch.path("site"));
  await exporting.getByRole("button", { name: "Export" }).click();
  await expect(exporting.getByRole("button", { name: "Open Site" })).toBeVisible();
  await expect(exporting).not.toContainText("problem");

  expect(scratch.read("site/brewing.html")).toContain("<strong>fresh</strong>");
  expect(scratch.read("site/blog/index.html")).toContain(postTitle);
  expect(scratch.read("site/tea-in-two-slides.html")).toMatch(/<section[\s\S]*Boil[\s\S]*<section[\s\S]*Wait/);
});
