import { describe, expect, it } from "vitest";
import { BUILT_IN_THEMES } from "../../../shared/language/design";
import WORDS from "../fragments/words.json";
import { linksIn, linksInCss } from "../html/links";
import { exportOf, pageOf, siteOf } from "../site.test-support";

const head = { title: "Site", link: "https://example.com/blog/", ownerName: "Kim", description: "All of it" };
const files = { "a.png": "" };

const templates = [];
for (const theme of Object.keys(BUILT_IN_THEMES)) {
  const byType = await siteOf(`#siteTheme "${theme}"`).templates();
  templates.push(...Object.entries(byType).map(([type, template]) => [theme, type, template]));
}

describe.each(templates)("in %s, the template of %s", (theme, type, template) => {
  const site = `#siteTheme "${theme}"\nA ::type=${type} ::url=a.png ::tags=One\n  ## Text\n  ## More\nB ::type=markdown\n#search "true"`;
  const squeezed = (page) => page.body.replace(/^ +/gm, "");

  it("gives the same page when it is copied into #templates", async () => {
    const lines = template.split("\n").map((line) => `    ${line.trim()}`);
    const copied = await pageOf(`${site}\n#templates\n  ${type}\n${lines.join("\n")}`, "/a", { head, files });
    const builtIn = await pageOf(site, "/a", { head, files });
    expect(squeezed(copied)).toBe(squeezed(builtIn));
    expect(copied.assets).toEqual(builtIn.assets);
  });

  it("leaves no tag unfilled, and asks no other site for anything", async () => {
    const { body, assets } = await pageOf(site, "/a", { files });
    const styles = assets.flatMap(({ file, source }) => (file.endsWith(".css") && source.text) || []);
    expect([...linksIn(body), ...styles.flatMap(linksInCss)].filter((url) => /^(https?:)?\/\//.test(url))).toEqual([]);
    expect(body).not.toMatch(/<%|<!--wedge|undefined/);
  });
});

it("exports no library that no page uses", async () => {
  const pages = Object.values(await exportOf("A ::type=markdown"));
  expect(new Set(pages.flatMap(({ assets }) => assets.map(({ file }) => file)))).toEqual(
    new Set(["wedge-assets/theme.css", "wedge-assets/theme.js"]),
  );
});

describe("the head", () => {
  it("describes the page to search engines and to previews of links", async () => {
    const outline =
      'Posts\n  Fish & "chips" ::name=fish ::type=markdown ::description=Very <b>"good"</b> ::image=a.png ::created=2024-01-02';
    const { body } = await pageOf(outline, "/posts/fish", { head, files });
    for (const tag of [
      "<title>Fish &amp; &quot;chips&quot; · Site</title>",
      '<meta name="description" content="Very &quot;good&quot;">',
      '<link rel="canonical" href="https://example.com/blog/posts/fish.html">',
      '<meta property="og:title" content="Fish &amp; &quot;chips&quot;">',
      '<meta property="og:type" content="article">',
      '<meta property="og:image" content="https://example.com/blog/a.png">',
      'type="application/rss+xml" title="Site" href="../rss.xml">',
    ])
      expect(body).toContain(tag);
  });

  it("gives the outline's description to the home page alone", async () => {
    const pages = await exportOf("A ::type=markdown ::tags=One", { head });
    const described = Object.keys(pages).filter((file) => pages[file].body.includes('content="All of it"'));
    expect(described).toEqual(["index.html"]);
    expect(pages["index.html"].body).toContain('rel="canonical" href="https://example.com/blog/"');
  });

  it("has #style after the theme, outer tables first, with its files exported", async () => {
    const outline =
      '#style\n  a { color: red }\nDeep\n  A ::type=markdown\n    #style\n      b { background: url(a.png); content: "</style>" }';
    const { body, assets } = await pageOf(outline, "/deep/a", { files });
    expect(body).toMatch(
      /theme\.css.*<style>\na \{ color: red \}\nb \{ background: url\(..\/a.png\); content: "<\\\/style>" \}\n<\/style>/s,
    );
    expect(assets.map(({ file }) => file)).toContain("a.png");
  });
});

describe("the heading", () => {
  it.each([
    ["A <i>b</i> ::name=a ::type=markdown", "A <i>b</i>"],
    ["A ::type=markdown ::title=Longer", "Longer"],
    ["A\n  index ::type=markdown", "A"],
    ["A ::type=markdown\n  # A!", "A!"],
  ])("is the page's title, once: %s", async (outline, title) => {
    const { body } = await pageOf(outline, "/a");
    expect([...body.matchAll(/<h1.*?>(.*?)<\/h1>/g)].map(([, text]) => text)).toEqual([title]);
  });

  it("has a byline with the author and the date, in the page's zone and language", async () => {
    const outline = "A ::type=blogpost ::created=2024-01-31T23:00:00Z ::siteTimeZone=2 ::lang=de";
    expect((await pageOf(outline, "/a", { head })).body).toContain(
      '<span class="author">Von Kim</span> · <time datetime="2024-02-01T01:00:00+02:00">1. Februar 2024</time>',
    );
  });
});

describe("the theme's words", () => {
  it.each([
    ["::lang=pt-BR", "Ir para o conteúdo"],
    ["::lang=constructor", "Skip to content"],
    ["::lang=fr ::word-skip=Hop", "Hop"],
  ])("follow %s", async (attributes, words) => {
    expect((await pageOf(`A ::type=markdown ${attributes}`, "/a")).body).toContain(`>${words}</a>`);
  });

  it("each come in every language", () => {
    expect(new Set(Object.values(WORDS).map((spellings) => Object.keys(spellings).join())).size).toBe(1);
  });

  it("run from right to left where the language does", async () => {
    expect((await pageOf("A ::type=markdown ::lang=he", "/a")).body).toContain('<html lang="he" dir="rtl">');
  });
});

describe("the not-found page", () => {
  it("carries its styles, and finds the site's root from any depth", async () => {
    const { body } = (await exportOf("Lost ::type=markdown ::name=404", { head }))["404.html"];
    expect(body).toMatch(/<style>.*--accent/s);
    expect(body).toContain('href: "/blog/"');
    expect(body).not.toMatch(/theme\.css|canonical/);
  });

  it("is built in, in the site's language, with links from the address that was asked for", async () => {
    const { body } = await siteOf('#lang "fr"\nA ::type=markdown').renderNotFound("/x/y/z", { headers: {} });
    expect(body).toContain("<h1>Page introuvable</h1>");
    expect(linksIn(body)).toContain("../../index.html");
    expect(body).not.toContain('createElement("base")');
    expect(body).not.toContain("theme.js");
  });
});
