import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { type SshServer, startSshServer } from "../electron/deploy/test-hosts/ssh.test-support";
import { previewLoaded } from "./support/app";
import { OutlinePage } from "./support/outline-page";
import { expect, test } from "./support/test";
import { expectAccessible } from "./support/window";

test.skip(process.platform !== "linux", "The test servers run on Linux.");

let ssh: SshServer;
test.beforeAll(async () => {
  ssh = await startSshServer();
});
test.afterAll(() => ssh.stop());

const SITE = `
  Tea ::type=markdown
    It is hot.
  Coffee ::type=markdown
    It is black.`;

const profileFor = ({ profile }) =>
  `[profiles]\n[[live]]\n${Object.entries(profile)
    .map(([key, value]) => `${key} = ${value}\n`)
    .join("")}`;

const dialogOf = (page, name) => page.getByRole("dialog", { name });
const press = (dialog, name) => dialog.getByRole("button", { name, exact: true }).click();
const status = (page) => page.getByRole("contentinfo");

async function logIn(page, password = ssh.password) {
  const field = page.getByRole("dialog").getByLabel("Password", { exact: true });
  await expect(field).toBeFocused();
  await field.fill(password);
  await page.keyboard.press("Enter");
}

/** Opens an outline whose profile leads to the site, and goes as far as the list of changes. */
async function reviewed(app) {
  const { page } = app;
  await previewLoaded(page);
  await app.menu("publish");
  await press(dialogOf(page, /yours\?/), "Yes, It Is Mine");
  await logIn(page);
  return dialogOf(page, /^Publish to/);
}

test("a new blog goes from the example to a page that is fetched from its host", async ({ launch, scratch }) => {
  const site = await ssh.newSite();
  const web = createServer(({ url }, response) => {
    const file = join(site.folder, decodeURIComponent(url).replace(/\/$/, "/index.html"));
    response.writeHead(existsSync(file) ? 200 : 404).end(existsSync(file) ? readFileSync(file) : "");
  });
  await once(web.unref().listen(0, "127.0.0.1"), "listening");
  const siteUrl = `http://127.0.0.1:${web.address().port}/blog/`;

  const app = await launch(scratch.outline("other.opml", "Other"));
  const { page } = app;
  await previewLoaded(page);
  await app.answer("save", scratch.path("My Blog"));
  await app.menu("newBlog");
  await expect(page.getByRole("tab", { name: "blog.opml" })).toHaveAttribute("aria-selected", "true");
  scratch.write("My Blog/wedge.ini", "# My own note.\n[values]\ncolour = green # and another\n");

  await press(page, "Publish");
  const form = dialogOf(page, "Where does your site go?");
  await form.getByLabel("Repository").fill("https://github.com/Kim/notes");
  await expect(form.getByLabel("Address on the web")).toHaveValue("https://kim.github.io/notes/");
  await expectAccessible(app);
  await form.getByLabel("Web host").check();
  await form.getByLabel("Server").fill(`127.0.0.1:${site.relay.port}`);
  await form.getByLabel("User name").fill("kim");
  await form.getByLabel("Password").fill("wrong");
  await form.getByLabel("Folder").fill(`${site.folder}/blog`);
  await form.getByLabel("Address on the web").fill(siteUrl.slice(0, -1));
  await press(form, "Test Connection");
  await expect(dialogOf(page, "Trust this server?")).toContainText(ssh.hostKey);
  await press(page, "Trust");
  await expect(dialogOf(page, "That did not work")).toContainText("refused the password");
  await logIn(page);
  await press(dialogOf(page, "Create it?"), "Create");
  await expect(form.getByRole("status")).toHaveText("The connection works, and Wedge may write there.");
  await press(form, "Continue");

  const dialog = dialogOf(page, /^Publish to/);
  await expect(dialog.getByRole("list", { name: /new pages/ })).toContainText("index.html");
  await expectAccessible(app);
  expect((await site.files()).size).toBe(0);
  await press(dialog, "Publish");
  await expect(dialog.getByRole("link")).toHaveText(siteUrl);
  await press(dialog, "Open Site");
  await expect.poll(() => app.opened()).toEqual([siteUrl]);
  expect(await (await fetch(siteUrl)).text()).toContain(`<link rel="canonical" href="${siteUrl}">`);
  expect(await (await fetch(`${siteUrl}rss.xml`)).text()).toContain(`<link>${siteUrl}`);
  expect((await fetch(`${siteUrl}blog.opml`)).status).toBe(404);
  await expect(status(page)).toContainText("Published");

  const settings = scratch.read("My Blog/wedge.ini");
  expect(settings).toMatch(/^# My own note\.\n\[values\]\ncolour = green # and another\n/);
  expect(settings).toContain(`hostKey = ${ssh.hostKey}`);
  await app.quit();
  expect(settings + scratch.read("user-data/preferences.json")).not.toContain(ssh.password);
  await expect(status((await launch(scratch.path("My Blog/blog.opml"))).page)).toContainText("Published");
});

test("the status bar tells of changes, and a key lists and publishes them", async ({ launch, scratch }) => {
  const site = await ssh.newSite();
  scratch.write("wedge.ini", profileFor(site));
  const app = await launch(scratch.outline("site.opml", `${SITE}\n  Milk ::type=markdown ::draft=true`));
  const { page } = app;
  const outline = new OutlinePage(page);
  const dialog = await reviewed(app);
  await press(dialog, "Publish");
  await press(dialog, "Done");
  await expect(status(page)).toContainText("Published");

  await outline.row("Coffee").click();
  await outline.press("End");
  await outline.type(" Beans [[Nowhere]]");
  await expect(status(page)).toContainText("Unpublished changes");
  await outline.press("Mod+Shift+O");
  await logIn(page);
  await expect(dialog.getByRole("list", { name: "1 new page" })).toHaveText(/^coffee-?beans.*\.html$/i);
  await expect(dialog.getByRole("list", { name: "1 removed page" })).toHaveText("coffee.html");
  await expect(dialog.getByRole("list", { name: /changed page/ })).toContainText("index.html");
  await expect(dialog.getByRole("button", { name: "Publish", exact: true })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(dialog).toContainText("1 file removed");
  expect([...(await site.files()).keys()].join()).not.toMatch(/coffee\.html|milk/);
});

test("a stranger's profile gets nothing until it is confirmed, and a kept password goes to no other host", async ({
  launch,
  scratch,
}) => {
  const [mine, theirs] = [await ssh.newSite(), await ssh.newSite()];
  scratch.write("wedge.ini", profileFor(mine));
  const app = await launch(scratch.outline("site.opml", SITE));
  const { page } = app;
  // The test's session has no keyring, so a cipher of no worth stands in for it.
  await app.main.evaluate(({ electron: { safeStorage } }) => {
    safeStorage.getSelectedStorageBackend = () => "gnome_libsecret";
    safeStorage.encryptStringAsync = async (text) => Buffer.from(text).reverse();
    safeStorage.decryptStringAsync = async (bytes) => ({ result: String(bytes.reverse()) });
  });
  await expect(status(page)).toContainText("Unpublished changes");
  expect(mine.relay.connections).toBe(0);
  const dialog = await reviewed(app);
  await expect(dialog).toContainText("to send");
  await press(dialog, "Cancel");
  await app.menu("publish");
  await expect(dialog).toContainText("to send");
  await press(dialog, "Cancel");

  scratch.write("wedge.ini", profileFor(theirs));
  await app.menu("publish");
  const question = dialogOf(page, /yours\?/);
  await expect(question).toContainText(theirs.profile.publish);
  await expectAccessible(app);
  await press(question, "Cancel");
  const unasked = await page.evaluate(() =>
    window.wedge.request("publish:review", { id: 1, profile: "live", answers: {} }),
  );
  expect(unasked.failure).toContain("wedge.ini has changed");
  expect(theirs.relay.connections).toBe(0);

  await app.menu("publish");
  await press(question, "Yes, It Is Mine");
  await expect(dialogOf(page, "Log in")).toContainText("needs the password");
});

test("writing goes on while files are sent, Cancel stops them, and the next time finishes", async ({
  launch,
  scratch,
}) => {
  const site = await ssh.newSite();
  await site.put("index.html", "Coming soon.");
  scratch.write("wedge.ini", profileFor(site));
  scratch.write("large.zip", Buffer.alloc(2_000_000));
  const app = await launch(scratch.outline("site.opml", `${SITE}\n    [Large](large.zip) and [[Nowhere]]`));
  const { page } = app;
  const outline = new OutlinePage(page);
  const dialog = await reviewed(app);
  await press(dialogOf(page, "Replace 1 file that Wedge did not put there?"), "Replace");
  await expect(dialog.getByRole("list", { name: "Problems" })).toContainText("Nowhere");
  await expect(dialog.getByRole("list", { name: "1 new file to download" })).toHaveText("large.zip");

  const stalled = site.relay.stallAfter(1_500_000);
  await press(dialog, "Publish");
  await stalled;
  await expect(dialog).toContainText(/\d+ of \d+ files, .* of 2\.\d MB/);
  await press(dialog, "Keep Writing");
  await expect(page.getByRole("textbox", { name: "Headline" })).toBeFocused();
  await outline.type("Green ");
  await expect(outline.row("Green Tea")).toBeVisible();

  await app.main.evaluate(({ electron }) => void setImmediate(() => electron.app.quit()));
  await expect.poll(async () => (await app.dialogs()).at(-1)?.message).toBe("Your site is being published.");
  await status(page)
    .getByRole("button", { name: /^Publishing…/ })
    .click();
  await press(dialog, "Cancel");
  await expect(page.getByText("Publishing was stopped.")).toBeVisible();
  expect(String((await site.files()).get("index.html"))).toBe("Coming soon.");

  site.relay.mend();
  await app.menu("publish");
  await logIn(page);
  await press(dialog, "Publish");
  await expect(dialog).toContainText("Published:");
  const files = await site.files();
  expect(String(files.get("index.html"))).toContain("Green Tea");
  expect([...files.keys()].filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test("a second outline in the folder is kept from replacing the first one's site", async ({ launch, scratch }) => {
  const site = await ssh.newSite();
  scratch.write("wedge.ini", profileFor(site));
  const posts = Array.from({ length: 8 }, (_, index) => `Post ${index} ::type=markdown`).join("\n");
  const app = await launch(scratch.outline("blog.opml", posts));
  const { page } = app;
  const dialog = await reviewed(app);
  await press(dialog, "Publish");
  await press(dialog, "Done");

  await app.menu("new");
  await app.answer("save", scratch.path("notes.opml"));
  await press(page, "Publish");
  await press(dialogOf(page, "Save the outline first"), "Save…");
  const question = dialogOf(page, "Another outline publishes there");
  await expect(question).toContainText(scratch.path("blog.opml"));
  await expect(question.getByRole("button", { name: "Use Another Host…" })).toBeFocused();
  await press(question, "Replace That Site");
  await logIn(page);
  await expect(dialog.getByRole("alert")).toContainText("removes most of the site");
  await expect(dialog.getByRole("button", { name: "Cancel" })).toBeFocused();

  await press(dialog, "Settings…");
  const form = dialogOf(page, "Where does your site go?");
  await expect(form.getByLabel("Web host")).toBeFocused();
  await form.getByLabel("Folder").fill(`${site.folder}/notes`);
  await page.mouse.click(5, 300);
  await press(form, "Continue");
  await logIn(page);
  await press(dialogOf(page, "Create it?"), "Cancel");
  await expect(dialog.getByRole("alert")).toContainText("There is no folder");
  expect(scratch.read("wedge.ini")).toContain(`${profileFor(site)}[[live-2]]\n`);
  expect([...(await site.files()).keys()]).toContain("post7.html");
});
