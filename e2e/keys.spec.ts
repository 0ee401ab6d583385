/** Keys where the outline does not have the focus. Layouts are tested in shared/commands. */
import { type App, previewLoaded } from "./support/app";
import { OutlinePage } from "./support/outline-page";
import { expect, test } from "./support/test";

/** Playwright's own keys go straight to the page, past the main process. */
const pressWithCommandKey = (app: App, keyCode: string) =>
  app.main.evaluate(({ electron }, keyCode) => {
    const modifier = process.platform === "darwin" ? "meta" : "control";
    const [window] = electron.BrowserWindow.getAllWindows();
    window?.webContents.sendInputEvent({ type: "keyDown", keyCode, modifiers: [modifier] });
  }, keyCode);

test("the window's keys work from the preview, and the outline's own do not", async ({ launch, scratch }) => {
  const app = await launch(scratch.outline("a.opml", `Page ::type=html\n  <input aria-label="Name">`));
  await previewLoaded(app.page);
  await app.preview.getByLabel("Name").click();
  // A real key would go to the frame, but these are delivered to the window's page, which must not act on them.
  await app.page.evaluate(() => addEventListener("keydown", (event) => event.stopImmediatePropagation(), true));
  await pressWithCommandKey(app, "\\");
  await pressWithCommandKey(app, "t");
  const tabs = app.page.getByRole("tablist").first().getByRole("tab");
  await expect(tabs).toHaveCount(2);
  await tabs.first().click();
  await expect(app.preview.getByLabel("Name")).toBeVisible();
  await expect(app.page.locator(".is-comment")).toHaveCount(0);
  await expect(tabs).toHaveCount(2);
});

test("on macOS, whose menus answer keys anywhere, the outline's commands wait for its focus", async ({
  launch,
  scratch,
}) => {
  const app = await launch(scratch.outline("a.opml", "One\nTwo"));
  const { page } = app;
  const outline = new OutlinePage(page);
  await previewLoaded(page);
  await app.main.evaluate(
    ({ electron }, filePath) => electron.session.defaultSession.registerPreloadScript({ type: "frame", filePath }),
    scratch.write("mac.js", `Object.defineProperty(process, "platform", { value: "darwin" })`),
  );
  await page.reload();
  expect(await page.evaluate("wedge.isMac")).toBe(true);
  /** As macOS does for a key that the page has left, even before the item has been disabled. */
  const fire = (id: string) =>
    app.main.evaluate(({ electron }, id) => void electron.Menu.getApplicationMenu()?.getMenuItemById(id)?.click(), id);

  await outline.click("Two", "T");
  await app.menu("find");
  await expect(app.page.locator("input:focus")).toBeVisible();
  await outline.type("w");
  await fire("moveUp");
  await fire("deleteHeadlines");
  await fire("selectAll");
  const field = page.locator("input:focus");
  await expect.poll(() => field.evaluate((input: HTMLInputElement) => input.selectionStart)).toBe(0);
  await expect(page.getByRole("treeitem")).toHaveText(["One", "Two"]);

  await outline.press("Escape");
  await app.menu("moveUp");
  await expect(page.getByRole("treeitem")).toHaveText(["Two", "One"]);
});
