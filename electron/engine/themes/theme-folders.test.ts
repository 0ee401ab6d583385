import { describe, expect, it } from "vitest";
import { BUILT_IN_THEMES } from "../../../shared/language/design";
import { sketch } from "../../../shared/outline/sketch";
import { builtInThemeFiles } from "../built-in-themes/files";
import { openSite } from "../site";
import { exportOf, memoryHost, messagesOf, opml, pageOf } from "../site.test-support";

const SITE = '#siteTheme "mine"\nDeep\n  A ::type=markdown\n    Words.';
const pageWith = (files, more = "") => pageOf(SITE + more, "/deep/a", { files, head: { wedgeEdition: "2" } });
const sheetOf = ({ assets }) => assets.find(({ file }) => file.endsWith("theme.css")).source.text;
const filesOf = ({ assets }) => assets.map(({ file }) => file);

it.each(Object.keys(BUILT_IN_THEMES))("a copy of %s makes the same site", async (theme) => {
  const outline = '#type "bloghome"\nA ::type=markdown ::created=2024-01-02 ::tags=T\n  Words.\nB ::type=presentation';
  const files = Object.fromEntries(
    Object.entries(builtInThemeFiles(theme)).map(([name, text]) => [`mine/${name}`, text]),
  );
  const siteWith = async (siteTheme) => {
    const pages = Object.values(await exportOf(outline, { files, overrides: { siteTheme } }));
    const plain = (css) => css.replace(/\/\*.*?\*\/|\s/gs, "");
    const bodies = pages.map(({ file, body }) => [file, body.replace(/wedge-assets\/\S*?(\w+\.css)/g, "$1")]);
    return [bodies, plain(sheetOf(pages[0])), pages.flatMap(messagesOf)];
  };
  expect(await siteWith("mine")).toEqual(await siteWith(theme));
});

describe("a theme's folder", () => {
  it("takes what it lacks from classic, and yields to #templates and #style", async () => {
    const files = { "mine/variables.css": ":root { --accent: teal }" };
    const page = await pageWith(files, "\n#style\n  a { color: red }");
    expect(sheetOf(page)).toMatch(/--accent: light-dark.*--accent: teal.*\.site-header \{/s);
    expect(page.body).toMatch(/themes\/mine\/theme\.css.*a \{ color: red \}.*class="site-header"/s);
    const own = await pageWith({ "mine/article.html": "theirs" }, "\n#templates\n  markdown\n    ours");
    expect(own.body).toBe("ours\n");
  });

  it("has a template for a type of its own name, else the article's, saved in any manner", async () => {
    const files = { "mine/article.html": "\uFEFFarticle\r\n<%title%>", "mine/recipe.html": "recipe" };
    const pages = await exportOf('#siteTheme "./mine/"\nA ::type=markdown\nB ::type=recipe\nC ::type=other', { files });
    const bodies = Object.values(pages).map(({ body }) => body);
    expect(bodies).toEqual(["article\nsite", "article\nA", "recipe", "article\nC"]);
  });

  it("exports the files that it asks for, and no others", async () => {
    const page = await pageWith({
      "mine/article.html": '<%useTheme%><img src="<%themeFile ("img/b c.png")%>">',
      "mine/theme.css":
        '/* url(gone.png) */\ni { content: "/*" } a { background: url(img/a.png#x) } /**/\n  @import"more.css";',
      "mine/theme.js": "start()",
      "mine/more.css": "b { background: url(img/d.png) }",
      ...Object.fromEntries(["a", "b c", "d", "unused"].map((name) => [`mine/img/${name}.png`, ""])),
    });
    expect(sheetOf(page)).toMatch(/^@import"(\.\.\/){3}mine\/more.css";.*url\((\.\.\/){3}mine\/img\/a.png#x\)/s);
    expect(page.body).toMatch(/themes\/mine\/theme\.js.*src="..\/mine\/img\/b%20c.png"/s);
    expect(filesOf(page).filter((file) => file.startsWith("mine/"))).toEqual([
      "mine/img/a.png",
      "mine/more.css",
      "mine/img/d.png",
      "mine/img/b c.png",
    ]);
    expect(messagesOf(page)).toEqual([]);
  });

  it.each([
    [{ "mine/theme.css": "a { background: url(no.png) }" }, /asks for "no.png"/],
    [{ "mine/theme.css": "", "mine/theme.json": "{ oops" }, /mine\/theme.json is not used/],
    [{ "mine/theme.css": "", "mine/theme.json": '{ "publishSource": true }' }, /"publishSource" is not/],
    [{ "mine/article.html": "<%nothing%><%bodytext%>" }, /no value or macro "nothing"/],
    [{ "mine/photo.jpg": "" }, /There is no theme "mine"/],
    [{}, /There is no theme "mine"/],
  ])("says what is wrong at the directive, and the page still reads: %o", async (files, message) => {
    const { body, problems } = await pageWith(files);
    expect(problems).toMatchObject([{ message: expect.stringMatching(message), trail: ['#siteTheme "mine"'] }]);
    expect(body).toContain("Words.");
  });

  it("cannot publish the outline, and is out of a fetched outline's reach", async () => {
    const files = { "mine/theme.css": "a { background: url(../site.opml) }", "site.opml": opml("A") };
    expect(filesOf(await pageWith(files))).not.toContain("site.opml");
    const replies = { "https://far.test/a.opml": opml("B ::type=markdown ::siteTheme=mine") };
    const pages = await exportOf("A ::type=include ::url=https://far.test/a.opml", {
      files: { "mine/article.html": "private" },
      replies,
    });
    expect(Object.values(pages).map(({ body }) => body.slice(0, 9))).toEqual(Array(3).fill("<!doctype"));
  });

  it("is read again when a file changes or appears, and only then", async () => {
    const files = { "mine/article.html": "one" };
    const [outline, host] = [sketch(SITE), memoryHost({ files })];
    let site = openSite(outline, { name: "site.opml", host });
    let page = await site.render("/deep/a");
    const next = async () => {
      const [earlier, { inputs }] = [site, page.used];
      site = openSite(outline, earlier.options, earlier);
      page = await site.render("/deep/a");
      const hasIndex = (await site.planExport()).files.includes("wedge-assets/search-index.js");
      return [site.changedSince(earlier, page.file, inputs), page.body, hasIndex];
    };
    expect(await next()).toEqual([false, "one", false]);
    files["mine/article.html"] = "two";
    expect(await next()).toEqual([true, "two", false]);
    files["mine/theme.json"] = '{ "search": true }';
    expect(await next()).toEqual([true, "two", true]);
  });
});

it("a part of a site may have a theme of its own, with that theme's defaults", async () => {
  const pages = await exportOf("A ::type=markdown\nDocs ::siteTheme=Manual\n  B ::type=markdown");
  expect(pages["docs/b.html"].body).toMatch(/manual\/theme\.css.*role="search"/s);
  expect(pages["a.html"].body).not.toMatch(/manual\/|role="search"/);
  expect(Object.keys(await exportOf('#siteTheme "manual"\n#search "off"'))).toEqual(["index.html"]);
});
