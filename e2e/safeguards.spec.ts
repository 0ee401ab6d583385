/** What the editor says when a command reaches further than the person can see. */
import { previewLoaded } from "./support/app";
import { OutlinePage } from "./support/outline-page";
import { expect, test } from "./support/test";
import { expectAccessible, headlines } from "./support/window";

test("deleting or cutting under a filter counts the unseen subs, and offers Undo", async ({ launch, scratch }) => {
  const app = await launch(scratch.outline("a.opml", "Drinks\n  Green tea\n  Coffee\n    Mocha\n  Cocoa\nTea cakes"));
  const { page } = app;
  const outline = new OutlinePage(page);
  const toast = page.locator(".toast");
  const undo = toast.getByRole("button", { name: "Undo" });
  await app.menu("filter");
  await expect(app.page.locator("input:focus")).toBeVisible();
  await outline.type("tea");
  await expect(headlines(app)).toHaveText(["Drinks", "Green tea", "Tea cakes"]);

  await outline.click("Drinks", "D");
  await outline.press("Mod+Shift+Backspace");
  await expect(toast).toContainText("Also removed 3 subs that the filter did not show");
  await expectAccessible(app);
  await undo.click();
  await outline.shows("|Drinks", "  Green tea", "Tea cakes");
  await expect(toast).toBeHidden();

  await outline.click("Green tea", "G");
  await outline.row("Drinks").click({ modifiers: ["Shift"] });
  await outline.press("Mod+X");
  await expect(undo).toBeVisible();
  // The button would now undo the typing.
  await outline.type("x");
  await expect(undo).toBeHidden();
  await expect(toast).toContainText("3 subs");
});

test("private text stays off the page until the person makes it public", async ({ launch, scratch }) => {
  const site = "Page ::type=outline\n  Hello\n  Ask Kim ::isComment=true\n  Notes ::isComment=true\n    Salary";
  const app = await launch(scratch.outline("a.opml", site));
  const { page, preview } = app;
  const outline = new OutlinePage(page);
  const comments = page.locator(".row.is-comment");
  await previewLoaded(page);

  await outline.click(/Ask Kim/, "K");
  await outline.press("Enter");
  await expect(comments).toHaveText(["Ask", "Kim", "Notes"]);

  await outline.click(/Salary/, "S");
  await outline.press("Escape Mod+X");
  await outline.click("Hello", "H");
  await outline.press("End Mod+V");
  await expect(comments).toHaveText(["Salary", "Ask", "Kim", "Notes"]);
  await expect(page.locator(".toast")).toContainText("Kept “Salary” private");

  await outline.press("Shift+F6 Shift+F6");
  await expect(page.getByRole("button", { name: "Make Public" })).toBeFocused();
  await outline.press("Enter");
  await expect(preview.locator("body")).toContainText("Salary");
  await expect(preview.locator("body")).not.toContainText("Kim");
  await outline.press("Mod+Z");
  await expect(preview.locator("body")).not.toContainText("Salary");
});

test("typing makes and unmakes a draft, and the window says which", async ({ launch, scratch }) => {
  const { page } = await launch(scratch.outline("a.opml", "Page ::type=outline\n  Hello"));
  const outline = new OutlinePage(page);
  const badge = page.locator(".row-badge.is-draft");
  await outline.click("Hello", "H");
  await outline.press("End Enter");
  await outline.type("#draft yes");
  await expect(badge).toHaveCount(1);
  await outline.press("Backspace Backspace Backspace");
  await outline.type("no");
  await expect(badge).toHaveCount(0);
  await expect(page.locator(".toast")).toContainText("“Page” is public");
});
