import { existsSync } from "node:fs";
import { previewLoaded } from "./support/app";
import { expect, test } from "./support/test";
import { expectAccessible } from "./support/window";

test("attributes, settings, addresses and templates are edited from the Site menu", async ({ launch, scratch }) => {
  const file = scratch.outline(
    "site.opml",
    `
    #mood "calm"
    Notes ::tone=dry
      First Note ::type=markdown ::stale=yes
        Feeling <%mood%>, <%tone%>.`,
  );
  const app = await launch(file);
  const { page, preview } = app;
  await previewLoaded(page);
  const dialog = page.getByRole("dialog");
  const body = preview.locator("body");
  await app.menu("unfoldAll");
  await page.getByRole("treeitem", { name: "First Note" }).click();

  await test.step("the Attributes dialog shows what is inherited, and from where", async () => {
    await app.menu("editAttributes");
    await expect(dialog.getByRole("row", { name: /^tone dry .*Notes/ })).toBeVisible();
    await dialog.getByRole("button", { name: "Override mood" }).click();
    await dialog.getByLabel("Value of mood").fill("merry");
    await dialog.getByRole("button", { name: "Delete stale" }).click();
    await page.keyboard.type("not valid\n");
    await expect(dialog.getByRole("alert")).toContainText("starts with a letter");
    await expectAccessible(app);
    await dialog.getByRole("button", { name: "Delete not valid" }).click();
    await dialog.getByRole("button", { name: "Save" }).click();
    await expect(body).toContainText("Feeling merry, dry.");
    await expect.poll(() => scratch.read(file)).toContain('text="First Note" type="markdown" mood="merry">');
  });

  await test.step("Site Settings writes the head and directives", async () => {
    await app.menu("siteSettings");
    await dialog.getByLabel("Title").fill("Field Notes");
    await dialog.getByLabel("Language").fill("fr");
    await page.keyboard.press("Enter");
    await expect(preview.locator("html")).toHaveAttribute("lang", "fr");
    await expect.poll(() => scratch.read(file)).toContain("<title>Field Notes</title>");
  });

  await test.step("View in Browser pins the address, and serves later edits there", async () => {
    await app.menu("viewInBrowser");
    await expect
      .poll(() => app.opened())
      .toEqual([expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+\/notes\/firstNote/)]);
    const [url = ""] = await app.opened();
    await page.keyboard.press("End");
    await page.keyboard.type(" Retitled");
    await expect.poll(async () => (await fetch(url)).text()).toContain("First Note Retitled");
  });

  await test.step("Pin Address says when there is nothing left to pin", async () => {
    await app.menu("pinAddress");
    await expect(page.getByText("/notes/firstNote.html already stays the same")).toBeVisible();
  });

  await test.step("a copied template can be edited, with the page in view", async () => {
    await app.menu("copyTemplate");
    await expect(dialog.getByLabel("Type")).toHaveValue("markdown");
    await dialog.getByRole("button", { name: "Copy Template" }).click();
    await expect(page.getByRole("treeitem", { name: "markdown", exact: true })).toHaveAttribute(
      "aria-selected",
      "true",
    );
    await page.getByRole("treeitem", { name: "<%bodytext%>" }).click();
    await page.keyboard.press("End");
    await page.keyboard.type("Signed, me");
    await expect(body).toContainText(/Feeling merry, dry\.\s*Signed, me/);
  });
});

test("problems are counted, marked and listed, and a click goes there", async ({ launch, scratch }) => {
  const site = `
    Fine ::type=markdown
    Faulty ::type=markdown
      Hello <%nobody%>`;
  const app = await launch(scratch.outline("site.opml", site));
  const { page } = app;
  await app.menu("foldAll");
  await page.getByRole("button", { name: "1 problem" }).click();
  await page
    .getByRole("list", { name: "Problems" })
    .getByRole("button", { name: /nobody/ })
    .click();
  const row = page.getByRole("treeitem", { name: "Hello" });
  await expect(row).toHaveAttribute("aria-selected", "true");
  await expect(row.getByTitle(/no value or macro "nobody"/)).toBeVisible();

  await expectAccessible(app);

  await app.menu("togglePreview");
  await page.getByRole("button", { name: "Close panel" }).click();
  await page.keyboard.press("Shift+Home");
  await page.keyboard.type("Hello again");
  await expect(page.getByRole("button", { name: "No problems" })).toBeVisible();
  await expect(row.getByTitle(/no value or macro "nobody"/)).toBeHidden();
});

test("export asks before it overwrites, offers profiles, and remembers its folder", async ({ launch, scratch }) => {
  const file = scratch.outline("site.opml", "Page ::type=html\n  For <%audience%>");
  scratch.write(
    "wedge.ini",
    "[values]\naudience = us\n[profiles]\n[[live]]\ntarget = live\n[[[values]]]\naudience = all",
  );
  scratch.write("out/page.html", "somebody's work");
  const app = await launch(file);
  const press = (name: string) => app.page.getByRole("dialog").getByRole("button", { name, exact: true }).click();

  await app.menu("exportSite");
  await app.answer("open", scratch.path("out"));
  await press("Export");
  const question = app.page.getByRole("dialog", { name: "Replace 1 file that Wedge did not make?" });
  await expect(question.getByLabel("Details")).toHaveText("page.html");
  await question.getByRole("button", { name: "Cancel" }).click();
  expect([scratch.read("out/page.html"), existsSync(scratch.path("out/index.html"))]).toEqual([
    "somebody's work",
    false,
  ]);
  await press("Export");
  await press("Replace");
  await press("Done");
  expect(scratch.read("out/page.html")).toContain("For us");
  await app.quit();

  const again = await launch(file);
  const dialog = again.page.getByRole("dialog");
  await again.menu("exportSite");
  await expect(dialog.getByLabel("Folder")).toHaveValue(scratch.path("out"));
  await dialog.getByRole("button", { name: "Save as Profile" }).click();
  await again.page.keyboard.type("staging\n");
  await expect(dialog.getByLabel("Profile")).toHaveValue("staging");
  expect(scratch.read("wedge.ini")).toMatch(/\[\[staging]]\s+target = out\s/);
  await expectAccessible(again);
  await dialog.getByLabel("Profile").selectOption("live");
  await dialog.getByRole("button", { name: "Export" }).click();
  await expect(dialog).toContainText("Exported 2 pages");
  expect(scratch.read("live/page.html")).toContain("For all");
});
