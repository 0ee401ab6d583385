import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { Locator } from "@playwright/test";
import { type App, previewLoaded } from "./support/app";
import { OutlinePage } from "./support/outline-page";
import { expect, test } from "./support/test";
import { expectAccessible } from "./support/window";

const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="20"/></svg>';

async function openPanel(app: App): Promise<Locator> {
  await previewLoaded(app.page);
  await app.page.getByRole("button", { name: "Design", exact: true }).click();
  return app.page.getByRole("region", { name: "Design" });
}

async function chooseLogo({ page }: App, file: string): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Choose logo" }).click();
  await (await chooser).setFiles(file);
}

const themeSheet = (name: string) => `link[rel="stylesheet"][href*="${name}"]`;

test("the theme, accent and logo are changed in the panel, and undone there", async ({ launch, scratch }) => {
  const file = scratch.outline("site.opml", "About ::type=markdown\n  See [[About]].", { title: "Tea" });
  const app = await launch(file);
  const { page, preview } = app;
  const outline = new OutlinePage(page);
  await outline.click("About", "out");
  const panel = await openPanel(app);
  const radio = (name: string) => panel.getByRole("radio", { name, exact: true });
  const root = preview.locator("html");
  const logo = preview.locator("nav img");

  await test.step("each thumbnail is this site in its theme", async () => {
    for (const theme of ["journal", "magazine", "manual"]) {
      const thumbnail = page.frameLocator(`iframe[title$="theme ${theme}"]`);
      await expect(thumbnail.locator(themeSheet(theme))).toBeAttached();
      await expect(thumbnail.locator("body")).toContainText("Tea");
    }
  });

  await expect(radio("Classic")).toBeFocused();
  await outline.press("Right");
  await expect(preview.locator(themeSheet("journal"))).toBeAttached();
  await radio("Green").check();
  await expect(root).toHaveCSS("--accent", /#2[\da-f]7/);
  await chooseLogo(app, scratch.write("elsewhere/My Logo.svg", LOGO));
  await expect(logo).toHaveJSProperty("naturalWidth", 40);
  expect(scratch.read("images/my-logo.svg")).toBe(LOGO);
  const directives = ['#siteTheme "journal"', '#accentColor "#2b7a3f"', '#logo "images/my-logo.svg"'];
  await outline.shows(...directives, "About", "  See About.");
  await expectAccessible(app);

  await test.step("a drag of the picker, and a stay in a field, are one step each", async () => {
    for (const colour of ["#aa0000", "#990000", "#880000"]) {
      await panel.getByLabel("Pick a colour", { exact: true }).fill(colour);
      await expect(root).toHaveCSS("--accent", new RegExp(colour));
    }
    const title = panel.getByLabel("Title");
    await title.press("End");
    await outline.type(' & "<b>" <%now%>');
    await expect(preview.locator(".navbar-brand")).toHaveText('Tea & "<b>" <%now%>');
    await outline.press("Mod+z");
    await expect(title).toHaveValue("Tea");
    await expect(title).toBeFocused();
    await app.menu("undo");
    await expect(radio("Green")).toBeChecked();
  });

  await test.step("what is no colour is not written", async () => {
    await panel.getByLabel("Accent colour").fill("greenish");
    await outline.press("Enter");
    await expect(panel.getByRole("alert")).toContainText("not a colour");
    await outline.shows(...directives, "About", "  See About.");
  });

  await outline.press("Mod+z");
  await expect(logo).toHaveCount(0);
  await outline.press("Mod+z");
  await expect(radio("The theme's own")).toBeChecked();
  await expect(root).not.toHaveCSS("--accent", /#2[\da-f]7/);
  await outline.press("Mod+z");
  await expect(radio("Classic")).toBeChecked();
  await expect(preview.locator(themeSheet("journal"))).toHaveCount(0);
  await outline.press("Mod+Shift+z Escape");
  await outline.shows('#siteTheme "journal"', "Ab|out", "  See About.");
  await expect(page.locator("iframe")).toHaveCount(1);
  await expect
    .poll(() => scratch.read(file))
    .toMatch(/<body>\s*<outline text="#siteTheme &quot;journal&quot;"\/>\s*<outline text="About"/);
});

test("typed values are read back, and the menu is edited by picking pages", async ({ launch, scratch }) => {
  const site = `
    Tea
      Notes ::type=markdown
    Coffee ::lang=it
      Notes ::type=markdown
    Plans ::type=markdown ::draft=true
    #prefs
      #HEADING_FONT lora
      #site-font "Georgia, serif"
    #menus
      default
        <%menuTitle%>
          More
            Code ::url=https://example.com/code`;
  scratch.write("wedge.ini", "[values]\ncolorScheme = dark");
  const app = await launch(scratch.outline("site.opml", site));
  const { page, preview } = app;
  const outline = new OutlinePage(page);
  const panel = await openPanel(app);
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const menu = preview.locator(".navbar-nav .nav-link");
  const pick = async (query: string, option: string) => {
    await press("Add Page");
    await outline.type(query);
    await expect(panel.getByRole("option", { name: option, selected: true })).toBeVisible();
    await outline.press("Enter");
  };

  await expect(panel.getByLabel("Headings")).toHaveValue("Lora");
  await expect(panel.getByLabel("Text: list of fonts")).toHaveValue("Georgia, serif");
  await expect(panel.getByRole("radio", { name: "Dark" })).toBeChecked();
  await panel.getByRole("radio", { name: "Light" }).check();
  await expect(preview.locator("html")).toHaveCSS("color-scheme", "light");
  await panel.getByLabel("Text", { exact: true }).selectOption("Inter");
  await expect(preview.locator("body")).toHaveCSS("font-family", /^Inter/);
  await panel.getByLabel("Language").selectOption("fr");
  await expect(preview.locator("html")).toHaveAttribute("lang", "fr");

  await pick("coffee notes", "/coffee/notes.html");
  await pick("plans", "Plans Draft");
  await press("Add Anyway");
  await expect(panel.getByText("A draft: readers get no link yet")).toBeVisible();
  await press("Add Link");
  await outline.type("example.com/shop");
  await outline.press("Tab");
  await outline.type("Shop\n");
  await expect(menu).toHaveText(["More", "Notes", "Plans", "Shop"]);
  await expect(menu.nth(1)).toHaveAttribute("href", "../coffee/notes.html");
  await expect(menu.nth(3)).toHaveAttribute("href", "https://example.com/shop");

  await panel.getByLabel("Label of item 2").fill("Beans");
  await outline.press("Alt+Down Alt+Down");
  await expect(panel.getByLabel("Label of item 4")).toBeFocused();
  await press("Remove Plans");
  await panel.locator(".menu-item-grip").first().dragTo(panel.getByRole("listitem").nth(1));
  await expect(menu).toHaveText(["Shop", "More", "Beans"]);
  await expect(preview.locator(".dropdown-item")).toHaveText("Code");
  await press("Add Page");
  await expect(panel.getByRole("option", { name: "Home" })).toBeVisible();
  await expectAccessible(app);
  await outline.press("Escape Mod+z");
  await expect(menu).toHaveText(["More", "Shop", "Beans"]);

  await outline.row("Coffee").click();
  await expect(panel.getByText("The page on show has its own.")).toBeVisible();
});

test("a copied theme is followed on disk, once the outline has a folder", async ({ launch, scratch }) => {
  const app = await launch(scratch.outline("first.opml", "Page"));
  const { page, preview } = app;
  await previewLoaded(page);
  await app.menu("new");
  await expect(page.getByRole("tab")).toHaveCount(2);
  const panel = await openPanel(app);
  await panel.getByRole("radio", { name: "Journal" }).check();
  await panel.getByRole("button", { name: "Copy Theme" }).press("Enter");
  scratch.write("site/journal-theme/notes.txt", "mine");
  await app.answer("save", scratch.path("site/site.opml"));
  await page.getByRole("dialog", { name: "Save the outline first" }).getByRole("button", { name: "Save As…" }).click();
  await expect(panel.getByRole("radio", { name: "journal-theme-2" })).toBeChecked();
  expect(existsSync(scratch.path("site/journal-theme/theme.css"))).toBe(false);
  await page.getByRole("button", { name: "Show in Folder" }).click();
  await expect.poll(() => app.opened()).toEqual([scratch.path("site/journal-theme-2")]);

  const change = (name: string, edit: (text: string) => string) => {
    const file = `site/journal-theme-2/${name}`;
    scratch.write(file, edit(scratch.read(file)));
  };
  change("theme.css", (css) => `${css}\nbody { word-spacing: 7px }`);
  await expect(preview.locator("body")).toHaveCSS("word-spacing", "7px");
  change("article.html", (html) => html.replace("<%bodytext%>", "<%bodytext%>Made at home"));
  await expect(preview.locator("body")).toContainText("Made at home");
  const thumbnail = page.locator('iframe[title$="journal-theme-2"]').last().contentFrame();
  await expect(thumbnail.locator("body")).toContainText("Made at home");

  await app.menu("copyTemplate");
  await page.getByRole("button", { name: "Copy Template" }).click();
  await expect.poll(() => scratch.read("site/site.opml")).toContain("Made at home");
});

test("the preview has widths and a dark switch, and thumbnails stay off the network", async ({ launch, scratch }) => {
  let connections = 0;
  const server = createServer((_, response) => response.end()).on("connection", () => connections++);
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const address = server.address();
  const site = `
    index ::type=html
      <style>p { color: navy } @media (prefers-color-scheme: dark) { p { color: teal } }</style>
      <p>Quiet</p><img alt="" src="http://127.0.0.1:${typeof address === "object" && address?.port}/image">
      <script>document.querySelector("p").textContent = "Scripted"</script>`;
  const app = await launch(scratch.outline("site.opml", site));
  const { page, preview } = app;
  // Playwright's own choice of scheme would hide the frame's.
  await page.emulateMedia({ colorScheme: null });
  await app.main.evaluate(({ electron }) => void Object.assign(electron.nativeTheme, { themeSource: "light" }));
  await openPanel(app);
  const words = preview.getByText("Scripted");
  const thumbnail = page.locator('iframe[title$="theme manual"]').last();
  await expect(thumbnail).toHaveAttribute("data-loaded", "true");
  await expect(thumbnail.contentFrame().locator("p")).toHaveText("Quiet");
  expect(connections).toBe(0);

  await expect(words).toHaveCSS("color", "rgb(0, 0, 128)");
  await page.getByRole("button", { name: "Dark preview" }).click();
  await expect(words).toHaveCSS("color", "rgb(0, 128, 128)");
  // The page sets no background, so it must keep the white one that a browser would give it.
  const lowerRight = () =>
    app.main.evaluate(async ({ electron }) => {
      const [window] = electron.BrowserWindow.getAllWindows();
      const [width = 0, height = 0] = window?.getContentSize() ?? [];
      const pixel = await window?.capturePage({ x: width - 50, y: height - 100, width: 1, height: 1 });
      return pixel?.toBitmap().subarray(0, 3).toString("hex");
    });
  await expect.poll(lowerRight).toBe("ffffff");
  await app.menu("previewDark");
  await expect(words).toHaveCSS("color", "rgb(0, 0, 128)");

  const width = () => words.evaluate(() => innerWidth);
  const frame = page.locator('iframe[title="Preview"]');
  const pane = await frame.boundingBox();
  await page.getByRole("button", { name: "Desktop width" }).click();
  await expect.poll(width).toBe(1280);
  const shrunk = await frame.boundingBox();
  for (const side of ["x", "y", "width", "height"] as const) expect(shrunk?.[side]).toBeCloseTo(pane?.[side] ?? 0, 0);
  await app.menu("previewPhone");
  await expect.poll(width).toBe(375);
});
