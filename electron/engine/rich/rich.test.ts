import { describe, expect, it } from "vitest";
import { bodyOf, exportOf, pageOf, siteOf } from "../site.test-support";

const outlineOf = (type, lines, top = "") =>
  `${top}a ::type=${type}\n${lines.map((line) => `  ${line || "·"}`).join("\n")}`;

/** The body on one line, without the outline method's own markup and the tags of its assets. */
async function html(type, lines, top) {
  const page = await bodyOf(outlineOf(type, lines, top), "/a");
  expect(page.problems).toEqual([]);
  return page.body.replace(/\n|<link .*>|<script .*>/g, "").replaceAll("wedge-", "");
}

const EDITION_2 = '#wedgeEdition "2"\n';

describe.each(["markdown", "outline"])("a callout in a page of %s", (type) => {
  it.each([
    ["> [!NOTE]", '<div class="callout note-callout" role="note"><p class="callout-title"><strong>Note</strong></p>'],
    ["> [!warning] Hot <i>tea</i>", '"callout warning-callout" role="note"><p class="callout-title"><strong>Hot <i>'],
    ["> [!faq]-", '<details class="callout question-callout"><summary class="callout-title"><strong>FAQ</strong>'],
    [">[!Tip]+ Open", '<details class="callout tip-callout" open><summary class="callout-title"><strong>Open<'],
  ])("starts with %s", async (first, expected) => {
    const body = await html(type, [first, "> Inside", "", "Outside"]);
    expect(body).toContain(expected);
    expect(body).toMatch(/"callout-body">.*Inside.*<\/div><\/(div|details)>.*Outside/);
  });

  it.each(["", '#autoParagraphs "true"\n'])("has its subs as its body, and no more: %j", async (top) => {
    const body = await html(type, ["> [!TIP]", "  One", "  - Two", "Outside"], top);
    expect(body).toMatch(/"callout-body">.*One.*Two.*<\/div><\/div>.*Outside/);
    expect(body).not.toContain("&gt;");
  });

  it("has its title in the page's language", async () => {
    expect(await html(type, ["> [!error]"], '#lang "de"\n')).toContain("<strong>Gefahr</strong>");
    expect(await html(type, ["> [!NOTE]"], '#wordNote "Psst"\n')).toContain("<strong>Psst</strong>");
  });

  it.each(["> [!NOPE]", "> [!NOTE]x", "> So [!NOTE]", "[!NOTE]"])("is not %s", async (line) => {
    expect(await html(type, [line])).not.toContain("callout");
  });
});

it("callouts nest, and hold any Markdown", async () => {
  const body = await html("markdown", ["> [!NOTE] *One*", "> > [!TIP]", "> > - item", ">", "> > plain", ">", "> end"]);
  expect(body).toMatch(
    /<em>One<\/em>.*tip-callout.*<ul><li>item<\/li><\/ul><\/div><\/div><blockquote><p>plain<\/p><\/blockquote><p>end<\/p><\/div><\/div>$/,
  );
});

it("a callout's body may start with a definition, or go on without its mark", async () => {
  expect(await html("markdown", ["> [!NOTE]", "> Term", "> : def"], EDITION_2)).toContain(
    '"callout-body"><dl><dt>Term</dt><dd>def</dd></dl></div>',
  );
  expect(await html("markdown", ["> [!NOTE]", "lazy"])).toContain('"callout-body"><p>lazy</p></div>');
});

it("callouts that nest without end become plain lines", async () => {
  const lines = Array.from({ length: 1000 }, (_none, depth) => `${"> ".repeat(depth + 1)}[!NOTE] w${depth}`);
  const asSubs = lines.slice(0, 300).map((_line, depth) => `${"  ".repeat(depth)}> [!NOTE] w${depth}`);
  for (const written of [lines, asSubs]) {
    const body = await html("outline", written);
    expect(body.match(/note-callout/g)).toHaveLength(50);
    expect(body.match(/w\d+/g)).toHaveLength(written.length);
  }
});

it("a callout may be on a slide, or be one", async () => {
  const body = await html("presentation", ["One", "  > [!NOTE] Hot", "    Mind", "> [!TIP] ::_note=Psst", "> Sip"]);
  expect(body).toMatch(
    /<h1>One.*note-callout.*<strong>Hot<.*Mind.*<section.*tip-callout.*Sip.*<aside class="notes">.*Psst/,
  );
  expect(body).not.toContain("[!");
});

it("a link in a callout is blamed on its own line", async () => {
  const { problems } = await pageOf(outlineOf("markdown", ["> [!NOTE] [a](/x)", "> [b](/y)"]), "/a");
  expect(problems.map(({ trail }) => trail.at(-1))).toEqual([expect.stringContaining("NOTE"), "> [b](/y)"]);
});

it.each([
  ["markdown", ["```mermaid", "graph LR", "  A --> B", "```"]],
  ["outline", ["```mermaid", "graph LR", "  A --> B", "```"]],
  ["outline", ["```mermaid", "  graph LR", "    A --> B"]],
  ["outline", ["Flow ::flCodeSubs=true ::language=mermaid", "  graph LR", "    A --> B"]],
  ["rst", [".. code:: mermaid", "  graph LR", "    A --> B"]],
])("a diagram in %s is its source until it is drawn: %j", async (type, lines) => {
  const body = (await html(type, lines)).replaceAll("&#10;", "");
  expect(body).toContain('<div class="diagram"><pre><code class="language-mermaid">graph LR  A --&gt; B</code></pre>');
  expect(body).not.toContain("```");
});

describe.each(["markdown", "outline", "howto"])("tabs in a page of %s", (type) => {
  it("are sections with titles", async () => {
    const lines = ["Brew ::flTabbedSubs=true", "  Pot", "    Warm it.", "  ·", "  ## Cup", "    Fill it.", "After"];
    expect(await html(type, lines)).toMatch(
      /Brew.*<div class="tabs"><section class="tab"><div class="tab-title"><p><strong>Pot<\/strong><\/p><\/div>.*Warm it\..*<\/section><section class="tab"><div class="tab-title"><h2 id="cup">Cup<\/h2><\/div>.*Fill it\..*<\/section><\/div>.*After/,
    );
  });
});

it("tabs in Markdown nest in a list and in each other, and leave out what is private", async () => {
  const lines = [
    "1. Brew ::flTabbedSubs=true",
    "  - Pot ::flTabbedSubs=yes",
    "    Clay",
    "      ```",
    "      code",
    "      ```",
    "  Secret ::draft=true",
    "    Hidden",
    "2. Drink",
  ];
  const body = await html("markdown", lines);
  expect(body).toMatch(
    /<li><p>Brew<\/p><div class="tabs">.*>Pot<.*"tabs">.*Clay.*<code>code<.*<\/div><\/li><li><p>Drink/,
  );
  expect(body).not.toMatch(/Secret|Hidden/);
});

it("a page's own tabs are made once, though a filter rewrites its source", async () => {
  const filter = '#filters\n  pageFilter\n    pagetable.bodytext = pagetable.bodytext.replace("Warm", "Heat");\n';
  const { body } = await pageOf(`${filter}a ::type=markdown ::flTabbedSubs=true\n  Pot\n    Warm it.`, "/a");
  expect(body.match(/"wedge-tabs?"|Heat it/g)).toEqual(['"wedge-tabs"', '"wedge-tab"', "Heat it"]);
});

it("a definition list needs edition 2, and a colon", async () => {
  const list = "<dl><dt>Tea</dt><dd>A <em>drink</em></dd><dd>A meal</dd></dl>";
  expect(await html("markdown", ["Tea", ": A *drink*", ": A meal"], EDITION_2)).toBe(list);
  expect(await html("outline", ["Tea", "  : A *drink*", "  : A meal"], EDITION_2)).toContain(list);
  expect(await html("markdown", ["Tea", ": A drink"])).toBe("<p>Tea: A drink</p>");
  expect(await html("outline", ["Tea", "  : A drink"])).not.toContain("<dl>");
  expect(await html("markdown", ["Tea", "~ 5 cups"], EDITION_2)).toBe("<p>Tea~ 5 cups</p>");
});

it.each([
  [["**注意：**这是茶", "不是咖啡"], "<strong>注意：</strong>这是茶不是咖啡"],
  [
    ["お茶です。", "**ミルク**", "[なし](https://t.test)"],
    'お茶です。<strong>ミルク</strong><a href="https://t.test">なし</a>',
  ],
  [["**차(茶)**는", "좋다"], "<strong>차(茶)</strong>는\n좋다"],
  [["茶", "tea", "茶"], "茶\ntea\n茶"],
])("the lines %j are %j", async (lines, expected) => {
  expect((await bodyOf(outlineOf("markdown", lines), "/a")).body).toBe(`<p>${expected}</p>`);
});

it("the other methods read Chinese too", async () => {
  expect(await html("outline", ["**注意：**这是"], EDITION_2)).toContain("<strong>注意：</strong>这是");
  expect((await pageOf(outlineOf("rst", ["这是茶", "不是咖啡"]), "/a")).body).toContain("这是茶不是咖啡");
});

it.each([
  ["markdown", ["One", "", "<!-- more -->", "", "Two"]],
  ["markdown", ["One <!--more--> Two"]],
  ["outline", ["One", "<!--more-->", "Two"]],
  ["rst", ["One", "", ".. more", "", ".. other", "", "Two"]],
])("the end of an excerpt reaches the body of %s: %j", async (type, lines) => {
  expect((await html(type, lines)).match(/One|Two|<!--.*?-->/g)).toEqual(["One", "<!--more-->", "Two"]);
});

describe("styles and scripts", () => {
  const POSTS = `
#type "bloghome"
#maths "true"
#search "true"
#siteUrl "https://t.test/"
Callout ::type=markdown ::created=2024-01-01
  > [!TIP]- Psst
  > Warm it.
Diagram ::type=markdown ::created=2024-01-02 ::description=Leaves
  \`\`\`mermaid
  graph LR; Leaf --> Cup
  \`\`\`
Sum ::type=markdown ::created=2024-01-03
  $a$
Tabs ::type=markdown ::created=2024-01-04 ::description=Ways ::flTabbedSubs=true
  Pot
    Fill it.
Plain ::type=markdown ::created=2024-01-05
  \`class="wedge-tabs"\``;
  const namesIn = (text) => [...new Set(text.match(/\b(callouts|maths|tabs|diagrams|mermaid)\.(css|js)/g))].join(" ");

  it("go to the pages that show their feature, and to no other", async () => {
    const pages = await exportOf(POSTS);
    const heads = ["callout", "diagram", "sum", "tabs", "plain", "index"].map((name) => {
      const { body, assets } = pages[`${name}.html`];
      const linked = namesIn(body.slice(0, body.indexOf("</head>")));
      expect(namesIn(assets.map(({ file }) => file).join())).toBe(linked);
      return linked;
    });
    expect(heads).toEqual([
      "callouts.css",
      "diagrams.css mermaid.js diagrams.js",
      "maths.css",
      "tabs.css tabs.js",
      "",
      "callouts.css maths.css",
    ]);
    expect(await siteOf(POSTS).check()).toEqual([]);
  });

  it("are small, and ask no other site for anything", async () => {
    const pages = Object.values(await exportOf(POSTS));
    const texts = new Map(pages.flatMap(({ assets }) => assets.map(({ file, source }) => [file, source.text])));
    const all = [...texts]
      .flatMap(([file, text]) => (/(callouts|maths|tabs)\.(css|js)/.test(file) ? text : []))
      .join("");
    expect(all.length).toBeLessThan(20_500);
    expect(all.replaceAll("http://www.w3.org/2000/svg", "")).not.toMatch(/https?:/);
  });

  it("are not needed in the feed or in search", async () => {
    const pages = await exportOf(POSTS);
    expect(pages["rss.xml"].body).toContain(
      "<blockquote>\n<p><strong>Psst</strong></p>\n<p>Warm it.</p>\n</blockquote>",
    );
    expect(namesIn(pages["rss.xml"].body)).toBe("");
    const index = pages["wedge-assets/search-index.js"].body;
    expect(index).toMatch(/"Psst Warm it\.".*"Leaves".*"Ways Pot Fill it\."/s);
  });

  it("reach the author's own template, before its styles, and yield to its own mermaid", async () => {
    const head = '<head><script src="https://t.test/mermaid.js"></script><style>\n      </style></head>';
    const top = `#templates\n  markdown\n    ${head}<%bodytext%>\n`;
    const { body } = await pageOf(outlineOf("markdown", ["> [!NOTE]", "```mermaid", "pie", "```"], top), "/a");
    expect(body).toContain('</script><link rel="stylesheet" href="wedge-assets/callouts.css">\n<style>');
    expect(body).not.toContain("diagrams.js");
  });
});
