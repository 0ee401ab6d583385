import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { promisify } from "node:util";
import { electronPath, isolationSwitches, ROOT } from "./support/electron";
import { expect, test } from "./support/test";
import { expectAccessible, headlines, saveState } from "./support/window";

test("files come by dialog, drop, import and a second launch; bad ones are refused", async ({ scratch, launch }) => {
  const webPage = "<html><body>Not an outline</body></html>";
  const app = await launch(scratch.write("page.opml", webPage));
  const { page } = app;
  const tabs = page.getByRole("tab");
  await expect(page.getByRole("dialog", { name: "page.opml cannot be opened" })).toContainText("<html>");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Wedge" })).toBeVisible();
  await expectAccessible(app);

  await app.answer("open", scratch.write("loose.opml", '<opml><body><outline text="Fish & chips"/></body></opml>'));
  await page.keyboard.press("Control+O");
  await expect(page.getByText("loose.opml needed repairs.")).toBeVisible();

  const devTools = await page.context().newCDPSession(page);
  const data = { items: [], files: [scratch.outline("dropped.opml", "Dropped")], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await devTools.send("Input.dispatchDragEvent", { type, x: 200, y: 400, data });
  }
  await expect(headlines(app)).toHaveText(["Dropped"]);

  scratch.outline("second.opml", "Second");
  const again = [...isolationSwitches(scratch.path("user-data")), ROOT, "second.opml", "dropped.opml"];
  await promisify(execFile)(electronPath(), again, { cwd: scratch.folder });
  await expect(tabs).toHaveText(["loose.opml", "dropped.opml", "second.opml"]);
  await expect(headlines(app)).toHaveText(["Dropped"]);

  await app.answer("open", scratch.write("list.md", "- Bread\n  - Rye\n"));
  await app.menu("importText");
  await expect(headlines(app)).toHaveText(["Bread", "Rye"]);
  await app.answer("save", scratch.path("list.txt"));
  await app.menu("exportText");
  await expect(page.getByText("Exported list.txt")).toBeVisible();
  expect(scratch.read("list.txt")).toBe("Bread\n\tRye\n");

  await page.keyboard.press("Control+W");
  await app.answer("save", scratch.path("list.opml"));
  await page.getByRole("dialog", { name: "Save list before closing?" }).getByText("Save As…").click();
  await expect(tabs).toHaveCount(3);
  await app.menu(scratch.path("list.opml"));
  await expect(headlines(app)).toHaveText(["Bread", "Rye"]);

  scratch.write("notes/first.md", "---\ntitle: First note\n---\nHello\n");
  await app.answer("open", scratch.path("notes"));
  await app.answer("save", scratch.path("notes.opml"));
  await app.menu("importFolder");
  await expect(page.getByRole("dialog", { name: "Import Folder" })).toContainText("Imported 1 page");
  expect((await app.dialogs()).at(-1)?.defaultPath).toBe(scratch.path("notes-wedge/notes.opml"));
  expect(existsSync(scratch.path("notes-wedge")), "the suggested folder, which was not taken").toBe(false);
  await page.keyboard.press("Enter");
  await expect(headlines(app).filter({ hasText: "First note" })).toBeVisible();
  expect(scratch.read("page.opml")).toBe(webPage);
});

test("tabs, layout, folds, the cursor and untitled work come back after a quit", async ({ scratch, launch }) => {
  const files = [scratch.outline("a.opml", "A"), scratch.outline("b.opml", "Parent\n  Sub\nLast line")];
  const before = scratch.read("b.opml");
  let app = await launch(...files);
  let { page } = app;
  const splitter = () => page.getByRole("separator", { name: "Width of the outline" });
  await expect(page.getByText("4 words")).toBeVisible();
  await page.keyboard.press("Control+N");
  await expect(saveState(app)).toHaveText("Not in a file yet");
  await page.keyboard.type("Idea");
  for (const key of ["Shift+PageUp", "Tab", "ArrowUp", "="]) await page.keyboard.press(`Control+${key}`);
  for (const key of ["ArrowDown", "End"]) await page.keyboard.press(key);

  await app.main.evaluate(({ electron }) => electron.BrowserWindow.getAllWindows()[0]?.setContentSize(1000, 600));
  await expect.poll(() => page.evaluate("innerWidth")).toBe(1000);
  await splitter().hover();
  await page.mouse.down();
  await page.mouse.move(700, 300, { steps: 3 });
  await page.mouse.up();
  await expect(splitter()).toHaveAttribute("aria-valuenow", "70");
  await app.quit();
  expect(scratch.read("b.opml")).toBe(before);

  app = await launch();
  ({ page } = app);
  await expect(page.getByRole("tab")).toHaveText(["a.opml", "Untitled", "b.opml"]);
  await expect(headlines(app)).toHaveText(["Parent", "Last line"]);
  await expect(splitter()).toHaveAttribute("aria-valuenow", "70");
  await expect(page.getByRole("tree")).toHaveCSS("font-size", "17px");
  expect(await page.evaluate("innerWidth")).toBe(1000);
  await page.keyboard.type("!");
  await expect(headlines(app).last()).toHaveText("Last line!");
  await page.getByRole("tab", { name: "Untitled" }).click();
  await expect(headlines(app)).toHaveText(["Idea"]);
});

test("commands come from the palette and the menus, and help is at hand", async ({ scratch, launch }) => {
  const app = await launch(scratch.outline("a.opml", "One\nTwo"));
  const { page } = app;
  const { keyboard } = page;
  await headlines(app).last().click();
  await expectAccessible(app);

  await keyboard.press("Control+Shift+P");
  await keyboard.type("move");
  await expectAccessible(app);
  await keyboard.type(" up");
  await keyboard.press("Enter");
  await keyboard.type("!");
  await expect(headlines(app)).toHaveText(["Two!", "One"]);

  await headlines(app).last().click({ button: "right" });
  await app.menu("duplicate", "context");
  await expect(headlines(app)).toHaveText(["Two!", "One", "One"]);
  await app.menu("undo");
  await expect(headlines(app)).toHaveText(["Two!", "One"]);

  await keyboard.press("Escape");
  await app.menu("selectAll");
  await app.menu("cut");
  await expect(headlines(app)).toHaveText([""]);
  await app.menu("paste");
  await expect(headlines(app)).toHaveText(["Two!", "One"]);
  await headlines(app).first().click();

  await keyboard.press("Shift+F6");
  await expect(page.getByRole("tab", { name: "a.opml" })).toBeFocused();
  await keyboard.press("F6");
  await app.menu("togglePreview");
  await expect(page.getByRole("region", { name: "Site preview" })).toBeHidden();

  await keyboard.press("Control+/");
  await expect(page.getByRole("dialog", { name: "Keyboard Shortcuts" })).toContainText("Promote SubsCtrl[");
  await expectAccessible(app);
  await keyboard.press("Escape");
  await expect(page.getByRole("textbox", { name: "Headline" })).toBeFocused();

  await keyboard.press("F1");
  await page.getByRole("textbox", { name: "Search the manual" }).fill("recovery journal");
  await page.getByRole("button", { name: "Data safety" }).click();
  await expect(page.getByRole("article").getByRole("heading", { level: 1 })).toHaveText("Data safety");
  await expectAccessible(app);
});

test("the first start opens a copy of the tour, and File offers the other examples", async ({ scratch, launch }) => {
  const app = await launch();
  await expect(app.page.getByRole("tab")).toHaveText(["tour.opml"]);
  await app.page.keyboard.type("Mine: ");
  await expect.poll(() => scratch.read("user-data/Tour of Wedge/tour.opml")).toContain("Mine: ");

  scratch.write("taken/keep.txt", "kept");
  await app.answer("save", scratch.path("taken"));
  await app.menu("newBlog");
  await expect(app.page.getByRole("dialog")).toContainText("is not empty");
  await app.page.keyboard.press("Enter");
  await app.answer("save", scratch.path("diary"));
  await app.menu("newBlog");
  await expect(app.page.getByRole("tab", { selected: true })).toHaveAttribute("title", scratch.path("diary/blog.opml"));
  await expect(app.preview.getByRole("heading").first()).toBeVisible();
});
