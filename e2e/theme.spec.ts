import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Page } from "@playwright/test";
import { ROOT } from "./support/electron";
import { expect } from "./support/test";
import { test } from "./support/visitor";
import { expectAccessible } from "./support/window";

const example = (name: string) => path.join(ROOT, "examples", name, `${name}.opml`);

const PHONE = { width: 360, height: 740 };

const overflowOf = (page: Page) => page.locator("html").evaluate((html) => html.scrollWidth - html.clientWidth);

test("every link of the examples works from disk, and no page is wider than a phone", async ({ visitor, publish }) => {
  await visitor.setViewportSize(PHONE);
  const sites = await Promise.all(["blog", "docs", "tour"].map((name) => publish(example(name))));
  // A set's loop also reaches what is added on the way.
  const addresses = new Set(sites.map((site) => `${site}index.html`));
  for (const address of addresses) {
    await visitor.goto(address);
    expect(await overflowOf(visitor), address).toBe(0);
    const links = await visitor.locator("a[href]").evaluateAll((all) => all.map((a) => a.getAttribute("href") ?? ""));
    for (const link of links.map((href) => new URL(href.replace(/#.*/, ""), address).href)) {
      expect(
        sites.some((site) => link.startsWith(site)),
        `${link} from ${address}`,
      ).toBe(true);
      if (link.endsWith(".html")) addresses.add(link);
    }
  }
  expect([...addresses]).toEqual(expect.arrayContaining([`${sites[0]}page/2.html`, `${sites[1]}tags/dates.html`]));
});

test("each type of page is accessible, in light and in dark", async ({ visitor, publish }) => {
  const [blog, docs, talk] = await Promise.all(["blog", "docs", "talk"].map((name) => publish(example(name))));
  for (const address of [
    `${blog}index.html`,
    `${blog}2025/06/how-much-water-is-enough.html`,
    `${blog}tags/planning.html`,
    `${docs}index.html`,
    `${docs}start/your-first-list.html`,
    `${docs}reference/commands.html`,
    `${docs}reference/a-stock-file.html`,
    `${docs}404.html`,
    `${talk}index.html`,
  ]) {
    await visitor.goto(address);
    await test.step(address, () => expectAccessible({ page: visitor }));
  }
  await visitor.keyboard.press("ArrowRight");
  await expect(visitor.locator("section.present h2")).toHaveText("Slides make you choose too soon");

  await visitor.setViewportSize(PHONE);
  await visitor.goto(`${docs}download.html`, { waitUntil: "commit" });
  await expect(visitor).toHaveURL(`${docs}start/install.html`);
  const sidebar = visitor.getByRole("navigation", { name: "Pages", exact: true });
  await expect(sidebar).toBeHidden();
  await visitor.getByText("Pages", { exact: true }).click();
  await expect(sidebar).toBeVisible();
  await visitor.locator(".dropdown-toggle").click();
  await expect(visitor.getByRole("link", { name: "All tags" })).toBeVisible();
  await expectAccessible({ page: visitor });
  await visitor.keyboard.press("Escape");
  await expect(visitor.getByRole("link", { name: "All tags" })).toBeHidden();
});

test("rules reach the later headlines of their levels, and leak nowhere", async ({ visitor, publish, scratch }) => {
  const outline = scratch.outline(
    "rules.opml",
    `
    #style
      :root { --text: rgb(1, 2, 3); --font-size: 16px; }
    Earlier
    <rules>
      <rule level="1" to="1">
        <font-size>30px</font-size>
        <color>rgb(200, 0, 0)</color>
      <rule level="3">
        <font-style>italic</font-style>
    One
      Two
        Three
          Four
      <rules>
        <rule><font-size>10px</font-size><expanded>false</expanded></rule>
      Inner
        Folded
    Outer`,
  );
  await visitor.goto(`${await publish(outline)}index.html`);
  const styleOf = (line: string) =>
    visitor.getByText(line, { exact: true }).evaluate((element) => {
      const { fontSize, color, fontStyle } = getComputedStyle(element);
      return `${fontSize} ${color} ${fontStyle}`;
    });
  const expected = {
    Earlier: "16px rgb(1, 2, 3) normal",
    One: "30px rgb(200, 0, 0) normal",
    Two: "16px rgb(1, 2, 3) normal",
    Three: "16px rgb(1, 2, 3) italic",
    Four: "16px rgb(1, 2, 3) italic",
    Inner: "10px rgb(1, 2, 3) normal",
    Outer: "30px rgb(200, 0, 0) normal",
  };
  for (const [line, style] of Object.entries(expected)) expect(await styleOf(line), line).toBe(style);

  await expect(visitor.getByText("Folded")).toBeHidden();
  await visitor.getByText("Inner").click();
  await expect(visitor.getByText("Folded")).toBeVisible();
  expect(await styleOf("Folded")).toBe("10px rgb(1, 2, 3) italic");
});

test("the deepest line of a deep outline still has room on a phone", async ({ visitor, publish, scratch }) => {
  const levels = Array.from({ length: 30 }, (_, level) => `${"  ".repeat(level)}Level ${level + 1}`);
  await visitor.setViewportSize(PHONE);
  await visitor.goto(`${await publish(scratch.outline("deep.opml", levels.join("\n")))}index.html`);
  const boxOf = (text: string) => visitor.getByText(text, { exact: true }).boundingBox();
  expect((await boxOf("Level 8"))?.x).toBeGreaterThan(((await boxOf("Level 7"))?.x ?? 0) + 5);
  expect((await boxOf("Level 30"))?.width).toBeGreaterThan(PHONE.width / 3);
  expect(await overflowOf(visitor)).toBe(0);
});

test("an old page keeps its grid and its icons", async ({ visitor, publish, scratch }) => {
  const outline = scratch.outline(
    "old.opml",
    `
    index ::type=html ::bootstrapTheme=flatly
      <!doctype html><%useBootstrap%><%useFontAwesome%><%useJQuery%>
      <div class="row-fluid" style="width: 1200px; margin: 0"><p class="span8 offset2"><i class="icon-ok"></i></p></div>`,
  );
  await visitor.goto(`${await publish(outline)}index.html`);
  expect(await visitor.locator(".span8").boundingBox()).toMatchObject({ x: 200, width: 800 });
  const loadedFonts = () =>
    visitor.evaluate(() => [...document.fonts].filter(({ status }) => status === "loaded").length);
  await expect.poll(loadedFonts).toBe(1);
  expect(await visitor.evaluate("typeof jQuery")).toBe("function");
});

for (const [whose, lost] of [
  ["the author's", "Lost ::type=markdown ::name=404\n"],
  ["the built-in", ""],
]) {
  test(`${whose} not-found page keeps its looks and its links at any depth`, async ({ visitor, publish, scratch }) => {
    const sketch = `#siteUrl "https://example.com/site/"\n#search "true"\n${lost}Found ::type=markdown`;
    const folder = await publish(scratch.outline("lost.opml", sketch, { title: "Home" }));
    // Stands in for a web host.
    await visitor.route("http://localhost/site/**", (route) => {
      const file = fileURLToPath(route.request().url().replace("http://localhost/site/", folder));
      return route.fulfill(
        existsSync(file) ? { path: file } : { path: fileURLToPath(`${folder}404.html`), status: 404 },
      );
    });
    await visitor.goto("http://localhost/site/no/such/page");
    await expect(visitor.locator(".site-header")).toHaveCSS("display", "flex");
    await expect(visitor.getByRole("search")).toHaveCSS("position", "relative");
    await visitor.locator(".navbar-brand").click();
    await expect(visitor).toHaveURL("http://localhost/site/index.html");
  });
}
