/** What each built-in theme promises, tried on a site that has every type of page. */
import { cpSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { BUILT_IN_THEMES } from "../shared/language/design";
import { ROOT } from "./support/electron";
import type { Scratch } from "./support/scratch";
import { expect } from "./support/test";
import { test } from "./support/visitor";
import { expectAccessible } from "./support/window";

const PHONE = { width: 360, height: 740 };
const WIDE = { width: 1600, height: 900 };
const PAPER = { width: 640, height: 970 };
const BUDGET = 150_000;

const SITE = `
  #search "true"
  #autoParagraphs "true"
  #menus
    default
      <%menuTitle%>
        [[Guide]]
        Archive ::type=archive
  Guide ::description=Every kind of page
    Article ::type=markdown ::description=With all that prose can have ::tags=Tea ::created=2024-03-09
      Some *slanted*, **bold** and ***both***, \`code\`, a [link](outline.html) and a note.[^1]
      Pneumonoultramicroscopicsilicovolcanoconiosisandthensomemoreletters.
      ## A table
        | Tea | Cost | Where it is grown | How long it steeps |
        |---|--:|---|---|
        | Oolong | 4 | Fujian | Three minutes |
      ## Some code
        \`\`\`js
          const line = "that is a good deal wider than a phone, or than any column of text"; // so it scrolls
        \`\`\`
        > A quotation.
        - [x] A task
      [^1]: The note.
    Polish ::type=markdown
      Zażółć *gęślą* **jaźń**, which needs a second file of *each* **font**.
    Outline ::type=outline
      One
        Two
    Steps ::type=howto
      First
        Do this.
    Listing ::type=code ::language=js
      const answer = 42;
    Restructured ::type=rst
      .. note:: Mind the step.
    Photo ::type=photo ::url=images/boats.jpg
    Gallery ::type=gallery ::folder=album
    Talk ::type=presentation
      A slide
  Blog ::type=bloghome
    With a cover ::type=markdown ::created=2024-03-09 ::tags=Tea, Boats ::cover=images/boats.jpg
      The opening.
    Cut short ::type=markdown ::created=2024-02-01 ::tags=Tea
      The [opening](../guide/).
      <!--more-->
      The rest.
    Described ::type=blogpost ::created=2023-05-01 ::description=In a line
      Text.`;

/** The pages between which the themes' markup differs. The others are articles too, or lists. */
const AUDITED = ["index", "guide/article", "guide/steps", "blog/index", "blog/with-a-cover", "tags/tea"];
const OTHERS = ["guide/index", "guide/outline", "guide/listing", "guide/restructured", "guide/photo", "guide/talk"];
const PAGES = [...AUDITED, ...OTHERS, "guide/gallery", "blog/archive/2024-03", "tags/index"];

function writeSite(scratch: Scratch, name: string, directives: Record<string, string>): string {
  const boats = path.join(ROOT, "examples/magazine/images/boats.jpg");
  for (const copy of ["images/boats.jpg", "album/boats.jpg"]) cpSync(boats, scratch.path(copy));
  scratch.write("wide.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="900" height="200"/>');
  const lines = Object.entries(directives).map(([value, text]) => `  #${value} "${text}"\n`);
  const head = { title: "Northumberland Pottery Quarterly", description: "What it is about", wedgeEdition: "2" };
  return scratch.outline(`${name}.opml`, lines.join("") + SITE.slice(1), head);
}

async function filesLoadedBy(page: Page, address: string): Promise<Buffer[]> {
  const urls = new Set<string>();
  page.on("request", (request) => urls.add(request.url()));
  await page.goto(address);
  await page.evaluate(() => document.fonts.ready);
  return [...urls].filter((url) => !url.startsWith("data:")).map((url) => readFileSync(fileURLToPath(url)));
}

const overflowOf = (page: Page) => page.locator("html").evaluate((html) => html.scrollWidth - html.clientWidth);
const backgroundOf = (page: Page) => page.locator("body").evaluate((body) => getComputedStyle(body).backgroundColor);
const isDark = async (page: Page) => Number(/\d+/.exec(await backgroundOf(page))?.[0]) < 128;

for (const siteTheme of Object.keys(BUILT_IN_THEMES)) {
  test(`${siteTheme} is accessible and light, and fits phones, paper and right-to-left text`, async ({
    visitor,
    publish,
    scratch,
  }) => {
    test.slow();
    const [site, mirrored] = await Promise.all([
      publish(writeSite(scratch, "own", { siteTheme })),
      // As far from readable as an accent can be, in light.
      publish(writeSite(scratch, "mirrored", { siteTheme, lang: "he", accentColor: "yellow", logo: "wide.svg" })),
    ]);

    await visitor.setViewportSize(WIDE);
    const compressed = (await filesLoadedBy(visitor, `${site}guide/polish.html`)).map((file) => gzipSync(file));
    expect(Buffer.concat(compressed).length).toBeLessThanOrEqual(BUDGET);
    const files = await filesLoadedBy(visitor, `${site}guide/article.html`);
    expect(Buffer.concat(files).length).toBeLessThanOrEqual(BUDGET);
    await expectAccessible({ page: visitor });

    await visitor.setViewportSize(PAPER);
    await visitor.emulateMedia({ media: "print", colorScheme: "dark" });
    expect(await isDark(visitor)).toBe(false);
    await expect(visitor.locator(":is(.site-header, .side *, .page-contents *, .tag-menu):visible")).toHaveCount(0);
    await expect(visitor.getByRole("heading", { name: "Article" })).toBeInViewport();
    await visitor.emulateMedia({ media: "screen", colorScheme: "light" });

    await visitor.setViewportSize(PHONE);
    for (const page of PAGES) {
      await visitor.goto(`${mirrored}${page}.html`);
      expect(await overflowOf(visitor), page).toBe(0);
      if (AUDITED.includes(page)) await test.step(page, () => expectAccessible({ page: visitor }));
    }
  });
}

test("the reader's switch outlasts the page, and the author's dark rules follow it", async ({
  visitor,
  publish,
  scratch,
}) => {
  const sketch = `
    #style
      h1 { text-indent: 1px }
      @media (prefers-color-scheme: dark) { h1 { text-indent: 2px } }
    A ::type=markdown
    B ::type=markdown
    Fixed ::type=markdown ::colorScheme=light`;
  const site = await publish(scratch.outline("switch.opml", sketch));
  const button = visitor.getByRole("button", { name: "Dark mode" });
  await visitor.emulateMedia({ colorScheme: "light" });
  await visitor.goto(`${site}a.html`);
  await button.click();
  await visitor.goto(`${site}b.html`);
  expect(await isDark(visitor)).toBe(true);
  await expect(button).toHaveAttribute("aria-pressed", "true");
  await expect(visitor.locator("h1")).toHaveCSS("text-indent", "2px");

  // Back at the system's scheme, the page follows the system again.
  await button.click();
  await expect(visitor.locator("h1")).toHaveCSS("text-indent", "1px");
  await visitor.emulateMedia({ colorScheme: "dark" });
  expect(await isDark(visitor)).toBe(true);

  await visitor.goto(`${site}fixed.html`);
  expect(await isDark(visitor)).toBe(false);
  await expect(visitor.locator("h1")).toHaveCSS("text-indent", "1px");
  await expect(button).toHaveCount(0);
});

test("the manual's contents follow the reader, and on a phone its lists open without a script", async ({
  visitor,
  publish,
  scratch,
}) => {
  const section = (name: string) => `  ## ${name}\n${"  Some words.\n".repeat(30)}`;
  const sketch = `#siteTheme "manual"\n#autoParagraphs "true"\nLong ::type=markdown\n${["One", "Two", "Three"].map(section).join("")}Next ::type=markdown`;
  const site = await publish(scratch.outline("manual.opml", sketch));
  const current = visitor.locator(".contents [aria-current]");
  await visitor.setViewportSize(WIDE);
  await visitor.goto(`${site}long.html`);
  await expect(current).toHaveText("One");
  await visitor.locator("#two").evaluate((heading) => heading.scrollIntoView());
  await expect(current).toHaveText("Two");
  await expect(current).toBeInViewport();

  await visitor.setViewportSize(PHONE);
  await visitor.route("**/*.js", (route) => route.fulfill({ body: "" }));
  await visitor.goto(`${site}long.html`);
  for (const name of ["Pages", "On this page"]) {
    const list = visitor.getByRole("navigation", { name, exact: true });
    await expect(list).toBeHidden();
    await visitor.locator("summary", { hasText: name }).click();
    await expect(list).toBeVisible();
  }
});
