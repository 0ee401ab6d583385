import { describe, expect, it } from "vitest";
import { bodyOf, messagesOf, pageOf } from "../../site.test-support";

const pageWith = (lines, before = "", setup = {}) =>
  bodyOf(`${before}a ::type=outline\n  ${lines.join("\n  ")}`, "/a", setup);
const html = async (...args) => (await pageWith(...args)).body.replace(/>\n</g, "><");

/** Each line's text, with its style after a `|` if it has one. */
async function styled(...args) {
  const lines = (await html(...args)).matchAll(/class="line"(?: style="([^"]*)")?>(.*?)<\/(?:div|summary)>/g);
  return [...lines].map(([, style, text]) => text.replace(/<[^>]*>/g, "") + (style ? `|${style}` : ""));
}

describe("the outline method", () => {
  it("gives nested lists that fold without JavaScript", async () => {
    expect(await html(["one", "  two"])).toBe(
      '<ul class="outline"><li class="has-subs"><details open><summary class="line">one</summary>' +
        '<ul><li><div class="line">two</div></li></ul></details></li></ul>',
    );
  });

  it.each([
    ["keeps known tags and shows others", ["<b>a</b> < b List<String>"], "<b>a</b> &lt; b List&lt;String>"],
    ["makes headings of # and ##", ["# One", "###Three"], /<h1 id="one">One<\/h1>.*<h3 id="three">Three<\/h3>/],
    [
      "keeps a link out of a summary",
      ['<a href="#x">a</a>', "  b"],
      '</a></div><details open><summary class="wedge" aria-label="a">',
    ],
    [
      "passes a style through with its subs",
      ["<style>", "  #a > b {", "    }", "  </style>"],
      "<style>\n#a > b {\n  }\n</style>",
    ],
    ["closes a script that is left open", ["<script>", "  a < b", "next"], /<script>\na < b\n<\/script>.*next/],
    [
      "takes a closing tag from the next sibling",
      ["<script>", "  a", "</script>"],
      /^[^/]*<script>\na\n\s*<\/script><\/li><\/ul>$/,
    ],
    ["honours collapse", ["a ::collapse=true", "  b"], "<details><summary"],
    ["honours img and image", ["a ::img=//x/1.png ::image=//x/2.png"], /class="side-image" src="\/\/x\/1.png".*2.png/],
    [
      "honours inlineImage",
      ["a ::inlineImage=//x/1.png ::alt=A cat"],
      '<img class="inline-image" src="//x/1.png" alt="A cat">',
    ],
    ["honours icon", ["a ::icon=star"], /class="line"><[^>]*star/],
    ["honours url", ['a ::url=https://x/?a&b="c"'], '<a href="https://x/?a&amp;b=&quot;c&quot;">a</a>'],
    [
      "makes a link of a feed",
      ["a ::type=rss ::xmlUrl=https://x/rss ::htmlUrl=https://x/"],
      '<a href="https://x/">a</a>',
    ],
    ["honours invisible", ["a ::invisible=true", "  b", "c"], /^<ul class="outline"><li><div class="line">c</],
    ["honours _note", ["a ::_note=x < y"], '<div class="note">x &lt; y</div>'],
    ["honours _complete", ["a ::_complete=true"], "<s>a</s>"],
    ["honours flBulletedSubs", ["a ::flBulletedSubs=true", "  b"], '<ul class="bulleted">'],
    ["honours flNumberedSubs", ["a ::flNumberedSubs=true", "  b"], '<ol class="numbered">'],
    ["honours flCodeSubs", ["a ::flCodeSubs=true", "  <b>", "    c"], "<code>&lt;b&gt;\n  c</code>"],
    ["honours an inner method", ["a ::method=markdown", "  *b*"], '<div class="block"><p><em>b</em></p>'],
  ])("%s", async (_, lines, expected) => {
    expect(await html(lines)).toMatch(expected);
  });
});

describe("rules", () => {
  const red = ["<rules>", "  <rule><color>red</color></rule>"];

  it.each([
    ["last subs", ["<rules>", "  <rule>", "    <color>red</color>", "    </rule>", "  </rules>"]],
    ["siblings", ["<rules>", "  <rule>", "    <color>red</color>", "  </rule>", "</rules>"]],
    ["absent", ["<rules>", "  <rule>", "    <color>red"]],
    ["on the rule's own line", red],
    ["on one line with everything", ["<rules><rule><color>red</color></rule></rules>"]],
  ])("may have closing tags that are %s", async (_, rules) => {
    expect(await styled([...rules, "a"])).toEqual(["a|color: red"]);
  });

  it("apply to later headlines and those below them, never to earlier ones or outer levels", async () => {
    const lines = ["a", "  b", ...red.map((line) => `  ${line}`), "  c", "    d", "e"];
    expect(await styled(lines)).toEqual(["a", "b", "c|color: red", "d|color: red", "e"]);
  });

  it("count levels from their own", async () => {
    const lines = ["a", "  <rules>", '    <rule level="2" to="2"><color>red</color>', "  b", "    c", "      d"];
    expect(await styled(lines)).toEqual(["a", "b", "c|color: red", "d"]);
  });

  it("accumulate, and inner or later ones win", async () => {
    const lines = [...red, "  <rule><order>1</order>", "a", "  <rules><color>blue</color>", "  b", "c"];
    expect(await styled(lines)).toEqual([
      "a|color: red; order: 1",
      "b|color: blue; order: 1",
      "c|color: red; order: 1",
    ]);
  });

  it("reach into a page that follows them", async () => {
    const before = '<rules>\n  <rule level="3"><color>red</color>\n';
    expect(await styled(["a", "  b"], before)).toEqual(["a", "b|color: red"]);
  });

  it("come from the glossary by name", async () => {
    const before = "#glossary\n  <rules (loud)>\n    <rules>\n      <rule><color>red</color>\n";
    expect(await styled(["<rules (loud)>", "a"], before)).toEqual(["a|color: red"]);
    expect(messagesOf(await pageWith(["<rules (gone)>"]))).toEqual([
      expect.stringContaining("no entry <rules (gone)>"),
    ]);
  });

  it("give a template its defaults from its first line", async () => {
    const template =
      "#templates\n  t\n    <rules>\n      <rule><color>red</color><order>1</order>\n    </rules>\n    [<%bodytext%>]";
    const { body } = await pageOf(`${template}\na ::type=t\n  <rules><order>2</order>\n  b`, "/a");
    expect(body).toMatch(/^\[<ul class="outline">\n<li><div class="line" style="color: red; order: 2">b/);
  });

  it.each([
    ["decimal", ["1. a", "1. b", "1. c", "2. d"]],
    ["romanUppercase", ["I. a", "I. b", "I. c", "II. d"]],
    ["romanLowercase", ["i. a", "i. b", "i. c", "ii. d"]],
    ["alphaUppercase", ["A. a", "A. b", "A. c", "B. d"]],
    ["alphaLowercase", ["a. a", "a. b", "a. c", "b. d"]],
    ["harvard", ["I. a", "A. b", "1. c", "II. d"]],
  ])("number headlines in %s", async (style, expected) => {
    expect(await styled(["<rules>", `  <rule><numbering>${style}</numbering>`, "a", "  b", "    c", "d"])).toEqual(
      expected,
    );
  });

  it.each([
    ["<expanded>false</expanded>", "<details><summary"],
    ["<no-icons>true</no-icons>", '<li class="has-subs no-icons">'],
    [
      "<icon-expand>plus</icon-expand><icon-collapse>minus</icon-collapse>",
      /class="expand">.*plus.*class="collapse">.*minus/,
    ],
    ["<outline-indent>30</outline-indent>", '<ul style="padding-inline-start: 30px">'],
    ["<list-space>2em</list-space>", '<ul style="margin-bottom: 2em">'],
    ["<outline-space>4px</outline-space>", 'class="line" style="margin-bottom: 4px"'],
    ["<outline-space-before>4px</outline-space-before>", 'class="line" style="margin-top: 4px"'],
    ["<permalink>true</permalink>", '<a class="permalink" id="first-line" href="#first-line"'],
    ['<font-family>"A B"</font-family>', 'style="font-family: &quot;A B&quot;"'],
  ])("know %s", async (property, expected) => {
    expect(await html(["<rules>", `  <rule>${property}`, "First line", "  b"])).toMatch(expected);
  });

  it("report a level that is no number", async () => {
    expect(messagesOf(await pageWith(["<rules>", '  <rule level="top">']))).toEqual([
      expect.stringContaining("not a level"),
    ]);
  });
});
