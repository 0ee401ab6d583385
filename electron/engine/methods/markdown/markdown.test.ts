import { tests as specExamples } from "commonmark-spec";
import { describe, expect, it } from "vitest";
import { createHeadline } from "../../../../shared/outline/headline";
import { createOutline } from "../../../../shared/outline/outline";
import { sketch } from "../../../../shared/outline/sketch";
import { openSite } from "../../site";
import { bodyOf, memoryHost } from "../../site.test-support";

async function html(lines, { directive = "", ...setup } = {}) {
  const { body } = await bodyOf(`a ::type=markdown\n  ${lines.join("\n  ")}\n${directive}`, "/a", setup);
  return body.replace(/>\n+/g, ">").replace(/\n+</g, "<");
}

describe("nesting", () => {
  it.each([
    ["joins lines into a paragraph until an empty headline", ["a", "b", "·", "c"], "<p>a\nb</p><p>c</p>"],
    ["leaves a heading's subs unindented", ["# A", "  b", "    c", "      d"], '<h1 id="a">A</h1><p>b\nc\nd</p>'],
    ["nests a list item's subs", ["- a", "  - b", "- c"], "<ul><li>a<ul><li>b</li></ul></li><li>c</li></ul>"],
    ["nests under a wide marker", ["10. a", "  - b"], '<ol start="10"><li>a<ul><li>b</li></ul></li></ol>'],
    ["keeps paragraphs inside an item", ["- a", "  ·", "  b"], "<ul><li><p>a</p><p>b</p></li></ul>"],
    ["is indentation in a fence", ["```", "if a:", "  b", "    c", "```"], "<pre><code>if a:\n  b\n    c</code></pre>"],
    [
      "lets a fence hold its code as subs",
      ["```", "  if a:", "    b", "  ```", "c"],
      "<pre><code>if a:\n  b</code></pre><p>c</p>",
    ],
    ["lets a fence close after its subs", ["~~~", "  - a", "    b", "~~~"], "<pre><code>- a\n  b</code></pre>"],
    [
      "puts a fence in an item",
      ["- a", "  ```", "    b", "  ```", "- c"],
      "<ul><li>a<pre><code>b</code></pre></li><li>c</li></ul>",
    ],
    ["shows an escaped directive in a fence", ["```", "\\#pragma once", "```"], "<pre><code>#pragma once</code></pre>"],
  ])("%s", async (_, lines, expected) => {
    expect(await html(lines)).toBe(expected);
  });
});

describe("beyond CommonMark", () => {
  it.each([
    ["tables", ["a | b", "--|--", "1 | 2"], /<table><thead><tr><th>a<\/th>.*<td>2<\/td>/],
    ["strikethrough", ["~~a~~"], /<s>a<\/s>/],
    [
      "task lists",
      ["- [x] a", "- [ ] b"],
      /<li class="task"><input type="checkbox" disabled checked aria-label="a"> a.*disabled aria/,
    ],
    ["footnotes", ["a[^n]", "·", "[^n]: note"], /href="#fn1".*<li id="fn1"[^>]*><p>note/],
    ["heading anchors", ["## Tea *time*!", "## Tea time"], /id="tea-time".*id="tea-time-1"/],
    ["highlighted code", ["```js", "let a", "```"], /<code class="language-js"><span class="hljs-keyword">let/],
    ["code in an unknown language", ["```nope", "<a>", "```"], /<code class="language-nope">&lt;a&gt;/],
  ])("there are %s", async (_, lines, expected) => {
    expect(await html(lines)).toMatch(expected);
  });

  it("autoParagraphs makes each headline a paragraph, and keeps lists, tables and fences whole", async () => {
    const lines = ["a", "b", "- c", "  - d", "- e", "f | g", "--|--", "1 | 2", "```", "h", "i", "```", "> j", "> k"];
    expect(await html(lines, { directive: "#autoParagraphs true" })).toBe(
      "<p>a</p><p>b</p><ul><li>c<ul><li>d</li></ul></li><li>e</li></ul>" +
        "<table><thead><tr><th>f</th><th>g</th></tr></thead><tbody><tr><td>1</td><td>2</td></tr></tbody></table>" +
        "<pre><code>h\ni</code></pre><blockquote><p>j</p><p>k</p></blockquote>",
    );
  });

  it("autoParagraphs keeps a heading with its underline", async () => {
    expect(await html(["a", "===", "b"], { directive: "#autoParagraphs true" })).toBe('<h1 id="a">a</h1><p>b</p>');
  });

  it("the preview ties each block to its headline", async () => {
    expect(await html(["a", "·", "- b"], { audience: "author" })).toBe(
      '<p data-headline="7">a</p><ul><li data-headline="9">b</li></ul>',
    );
  });
});

describe("the CommonMark specification, one source line to a headline", () => {
  const templates = sketch("#templates\n  markdown\n    <%bodytext%>").root.subs;

  /** The differences that docs/site-language.md lists: heading ids, highlighting, and HTML's form of empty tags. */
  const comparable = (text) =>
    text
      .replace(/(<h\d) id="[^"]*"/g, "$1")
      .replace(/(?<=<code class="language-)[\s\S]*?<\/code>/g, (code) => code.replace(/<\/?span[^>]*>/g, ""))
      .replace(/ \/>/g, ">")
      .replace(/<blockquote>\n</g, "<blockquote><")
      .trim();

  /** Nothing here leads anywhere, so every link stays as it is written. */
  async function render(source) {
    const lines = source
      .replace(/\n$/, "")
      .split("\n")
      .map((text, index) => createHeadline(20 + index, text));
    const outline = createOutline([...templates, createHeadline(10, "example", { type: "markdown" }, lines)]);
    return (await openSite(outline, { name: "spec.opml", host: memoryHost({}) }).render("/example")).body;
  }

  it("gives the specification's HTML", async () => {
    const tabs = (text) => text.replaceAll("→", "\t");
    const differing = [];
    for (const { markdown, html: expected } of specExamples) {
      if (comparable(await render(tabs(markdown))) !== comparable(tabs(expected))) differing.push(markdown);
    }
    expect(specExamples.length).toBeGreaterThan(600);
    expect(differing).toEqual([]);
  });
});
