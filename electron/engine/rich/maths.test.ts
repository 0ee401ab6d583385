import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formulasIn } from "../../../shared/formats/markdown/tex";
import { sketch } from "../../../shared/outline/sketch";
import { openSite } from "../site";
import { bodyOf, exportOf, memoryHost, messagesOf, opml, pageOf, siteOf } from "../site.test-support";

const outlineOf = (type, lines, top = "") =>
  `#maths "true"\n${top}a ::type=${type}\n${lines.map((line) => `  ${line || "·"}`).join("\n")}`;

/** The body, with each formula as its characters in ‹ › or, on a line of its own, in « ». */
async function shown(type, lines, top) {
  const page = await bodyOf(outlineOf(type, lines, top), "/a");
  const text = (mathml) => mathml.replace(/<[^>]*>|[\u2061-\u2064]/g, "");
  const body = page.body
    .replace(/<span class="wedge-maths-block".*?<\/math><\/span>/g, (block) => `«${text(block)}»`)
    .replace(/<math.*?<\/math>/g, (inline) => `‹${text(inline)}›`);
  return { body, problems: messagesOf(page) };
}

describe.each(["markdown", "outline"])("in a page of %s", (type) => {
  it.each([
    ["So $a_1 * b_2 * c$.", "So ‹a1∗b2∗c›."],
    [String.raw`\(a<b\) and \[c>d\] and $$e$$`, "‹a&lt;b› and «c&gt;d» and «e»"],
    [String.raw`$\{a\}\,\text{if $b$}$`, "‹{a}if\u00a0b›"],
    ["$a$$b$, $n$th", "‹a›‹b›, ‹n›th"],
    ["$5 and $6", "$5 and $6"],
    ["5$ or 6$, $ a $, $5-$6", "5$ or 6$, $ a $, $5-$6"],
    ["Price ($) and tax ($), $$$", "Price ($) and tax ($), $$$"],
    [String.raw`\$a\$ and $\$5$`, "$a$ and ‹$5›"],
    ["<code>$a$</code> <b>$5</b>/<b>$x</b>", "<code>$a$</code> <b>$5</b>/<b>$x</b>"],
    ['<a href="https://t.test/$a$" title="$b$">$c$</a>', 'href="https://t.test/$a$" title="$b$">‹c›</a>'],
  ])("%s shows as %s", async (line, expected) => {
    expect(await shown(type, [line])).toEqual({ body: expect.stringContaining(expected), problems: [] });
  });

  it("a formula may run over headlines that look like items and headings", async () => {
    const { body, problems } = await shown(type, ["$$", "a", "- b", "+ c", "=", "1. d", "$$", "after"]);
    expect([body, problems]).toEqual([expect.stringMatching(/«a−b\+c=1.d».*after/s), []]);
  });

  it("the glossary and macros leave TeX alone, but not what only looks like it", async () => {
    const top =
      '#braceMacros "true"\n#low "5"\n#glossary\n  pi\n    tart\n  $shop$\n    Kim\n  :area\n    $\\pi r^2$\n';
    const line = String.raw`pi $\pi \frac{slogan}{2}$ $shop$ $<%low%>-$<%low%> :area`;
    expect((await shown(type, [line], top)).body).toContain("tart ‹πslogan2› Kim $5-$5 ‹πr2›");
  });

  it("faulty TeX shows as it is written, with a problem at its headline", async () => {
    const page = await bodyOf(outlineOf(type, ["$$", "a", "$$", "", String.raw`So $\nope{<i>}$`]), "/a");
    expect(page.body).toContain(String.raw`So <code class="wedge-maths-fault">$\nope{&lt;i&gt;}$</code>`);
    expect(page.problems).toMatchObject([{ message: expect.stringContaining(String.raw`name: \nope.`) }]);
    expect(page.problems[0].trail.at(-1)).toContain("So $");
  });

  it("a heading keeps its id, and the contents show its formula as text", async () => {
    const lines = [String.raw`## The $\pi^2$ law`, "", "## Next", "", "<%tableOfContents%>"];
    const on = await bodyOf(outlineOf(type, lines), "/a");
    const off = await bodyOf(outlineOf(type, lines).replace('"true"', '"false"'), "/a");
    const id = /<h2 id="([^"]*)"/.exec(off.body)[1];
    expect(on.body).toContain(`<a href="#${id}">The π2 law</a>`);
  });

  it("what a visitor sends is never TeX", async () => {
    const page = await siteOf(outlineOf(type, ["<%httpUserAgent%>"])).render("/a", {
      headers: { "User-Agent": String.raw`$a$ \(b\)` },
    });
    expect(page.body).not.toContain("<math");
  });
});

it.each([
  [["From $5 to $6, or `$x$`."], "From $5 to $6, or <code>$x$</code>."],
  [["```", "$a$ \\$", "```", "$b$"], "<code>$a$ \\$\n</code></pre>\n<p>‹b›"],
  [["- ~~~", "  $a$", "  ~~~"], "<code>$a$\n</code>"],
  [["![$a$ for \\$5](https://t.test/$b$.png)"], 'src="https://t.test/$b$.png" alt="$a$ for $5"'],
  [["> $$", "> a", "> - b", "> $$", "> after"], "<blockquote>\n<p>«a−b»\nafter</p>"],
  [["- so $$", "  a^2", "  - b", "  $$", "- next"], "<li>so «a2−b»</li>\n<li>next</li>"],
  [["- cheap: $$", "- dear: $$"], "<li>cheap: $$</li>\n<li>dear: $$</li>"],
  [["|a|b|", "|-|-|", "|10$|20$|", "|$$|$$|"], /<td>10\$<.*<td>20\$<.*<td>\$\$<.*<td>\$\$</s],
  [["> in$|out$", "> -|-", "> $a$|1$|", "", "$|b|$"], /<th>in\$<.*<th>out\$<.*<td>‹a›<.*<td>1\$<.*<p>‹\|b\|›/s],
  [["|a| is $|b|$"], "<p>|a| is ‹|b|›</p>"],
  [["> [!NOTE]", "> |a|b|", "> |-|-|", "> |1$|2$|"], /<td>1\$<.*<td>2\$</s],
  [["costs $$", "", "or $$"], "<p>costs $$</p>\n<p>or $$</p>"],
  [["| a | b |", "|-|-|", "| $\\|x\\|$ | $y\\|z$ |", "| $5 | 6$ |"], /<td>‹\|x\|›<.*<td>‹y\|z›<.*<td>\$5<.*<td>6\$</s],
  [[String.raw`\[\[a\]\] $\text{# of } \mbox{b} \red{c} \require{x}$`], "[[a]] ‹#\u00a0of\u00a0bc›"],
  [[String.raw`$$a &= b \\ c &= d$$ $\begin{eqnarray}e &=& f\end{eqnarray}$`], "«a=bc=d» «e=f»"],
  [["# Ref_1", String.raw`See \[[1](#ref_1)\]`], 'See [<a href="#ref_1">1</a>]'],
  [["<div>", "$$a$$", "</div>"], "<div>\n«a»\n</div>"],
  [["**Note:**$a$ and *$b$*"], "<strong>Note:</strong>‹a› and <em>‹b›</em>"],
  [[String.raw`$\newcommand{\R}[1]{x^#1} \DeclareMathOperator{\f}{f}$`, String.raw`$\R2$`], "‹x2›"],
])("the Markdown %j gives %s", async (lines, expected) => {
  const { body, problems } = await shown("markdown", lines);
  expect(body).toMatch(expected);
  expect(problems).toEqual([]);
});

it("indented code is never maths", async () => {
  const { body } = await shown("markdown", ["<%code%>"], '#code "    $a<b$ \\$"\n');
  expect(body).toBe("<pre><code>$a&lt;b$ \\$\n</code></pre>");
});

it("the glossary reaches between two dollar signs in indented code, but not in an item's formula", async () => {
  const lines = ["INDENTcp $tea/$b", "", "- item", "  ·", "  INDENT$tea$", "  ·", "  - deeper", "    ·", "    $tea$"];
  const outline = sketch(outlineOf("markdown", lines, "#glossary\n  tea\n    pot\n"));
  const indented = (line) => ({ ...line, text: line.text.replace("INDENT", "    "), subs: line.subs.map(indented) });
  const { body } = await openSite(
    { ...outline, root: indented(outline.root) },
    { name: "site.opml", host: memoryHost({}) },
  ).render("/a");
  expect(body).toMatch(/<code>cp \$pot\/\$b\n.*<code>\$pot\$\n.*<mi>t<\/mi><mi>e</s);
});

it("a faulty formula's definitions are undone", async () => {
  const lines = [String.raw`$\def\a{x}$ $\def\a{y}\def\b{z}\nope$ $\a$ $\b$`];
  const { body, problems } = await shown("markdown", lines);
  expect(body).toContain(String.raw`‹x› <code class="wedge-maths-fault">$\b$`);
  expect(problems).toHaveLength(2);
});

it("a formula survives autoParagraphs, and is the subs of its mark in an outline", async () => {
  expect((await shown("markdown", ["$$", "a", "- b", "$$"], '#autoParagraphs "true"\n')).body).toContain(
    "<p>«a−b»</p>",
  );
  expect((await shown("outline", ["$$", "  a", "  - b", "next"])).body).toMatch(/«a−b».*next/s);
});

it("equations are numbered, and a reference may come first", async () => {
  const equation = (name) => String.raw`$$\begin{equation} x \label{${name}} \end{equation}$$`;
  const lines = [String.raw`$\eqref{b}$ $y \ref{c}$`, equation("a"), equation("b"), String.raw`$$z \tag{*}\label{c}$$`];
  const site = siteOf(outlineOf("markdown", [...lines, String.raw`$\eqref{lost}$`]));
  const { body } = await site.render("/a");
  expect(body).toMatch(/<a href="#eq-b">\(2\)<\/a>.*<a href="#eq-c">\*<\/a>.*\(1\).*id="eq-b".*\(2\)/s);
  expect(messagesOf({ problems: await site.check() })).toEqual([expect.stringContaining('the label "lost"')]);
});

it("fetched lines below a formula's mark run no tags", async () => {
  const outline = outlineOf("outline", ["$$", "  b ::type=include ::url=https://t.test/b.opml"], '#key "SECRET"\n');
  const { body } = await pageOf(outline, "/a", { replies: { "https://t.test/b.opml": opml("\\text{<%key%>}") } });
  expect(body).toContain("&lt;%key%");
});

it("faulty texMacros are one problem, at their directive", async () => {
  const { problems } = await pageOf(outlineOf("markdown", ["$a$ $b$"], '#texMacros "\\newcommand{"\n'), "/a");
  expect(problems).toMatchObject([{ message: expect.stringContaining("texMacros cannot be read") }]);
});

it("reStructuredText has its role and its directive, whatever the value", async () => {
  const outline = "a ::type=rst\n  So :math:`a_1`, for $5$.\n  ·\n  .. math::\n    b^2\n  ·\n  .. math:: c";
  const page = await pageOf(outline, "/a");
  expect(page.body).toMatch(
    /maths\.css.*So <span class="formula"><math[^>]*><msub>.*for \$5\$.*"block".*<msup>.*"block"[^>]*><mi>c</s,
  );
  expect(page.problems).toEqual([]);
});

it("with maths off, a page is as it was", async () => {
  const { body } = await bodyOf(String.raw`a ::type=markdown${"\n"}  $*a*$ \[1\] \$`, "/a");
  expect(body).toBe("<p>$<em>a</em>$ [1] $</p>");
});

it("search has a sentence's formula as text, and no TeX", async () => {
  const lines = ["So $E=mc^2$ and $\\nope$.", "$$\\sum_i x$$", "Done."];
  const files = await exportOf(outlineOf("markdown", lines, '#search "true"\n'));
  expect(files["wedge-assets/search-index.js"].body).toContain('"So E=mc2 and . Done."');
});

it("the upgrade shows the lines whose TeX becomes a formula", async () => {
  const outline =
    "a ::type=outline\n  So $x^2$.\n  $5 and $6\nb ::type=markdown\n  $$\n  a+b\n  $$\n  ·\n  Tea\n  : A drink";
  const { changes } = await siteOf(outline).planUpgrade();
  expect(changes.map(({ lines }) => lines)).toEqual([
    [{ before: "So $x^2$.", after: "So <i>x2</i>." }],
    [
      { before: "$$ a+b $$", after: "<i>a+b</i>" },
      { before: ": A drink", after: "A drink" },
    ],
  ]);
});

it("any text renders with no mark left in it, and its formulas are in order", async () => {
  const pieces = [
    "$",
    "$$",
    "\\(",
    "\\)",
    "\\[",
    "\\]",
    "\\$",
    "a",
    "_",
    " ",
    "`",
    "*",
    "[",
    "](x:",
    ")",
    "|",
    "<b>",
    "<",
  ];
  const line = fc.array(fc.constantFrom(...pieces, "> ", "- ", "# ", "```", "<!--", "-->", "!", "]: "), {
    maxLength: 8,
  });
  const texts = fc.sample(fc.array(line, { maxLength: 4 }), { seed: 15, numRuns: 400 });
  for (const lines of texts.map((text) => text.map((parts) => parts.join("").trim()))) {
    const offsets = formulasIn(lines.join("\n")).flatMap(({ start, end }) => [start, end]);
    expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
    for (const type of ["markdown", "outline"]) {
      expect((await shown(type, lines)).body, lines.join("\n")).not.toMatch(/[\u2E28\uE012]|%E2%B8%A8/);
    }
  }
});

it("the fonts go out with their licence, and the larger core only for a rare sign that stretches", async () => {
  const usual = await pageOf(outlineOf("markdown", ["$\\sum \\mathscr F$ ⨁"]), "/a");
  expect(usual.body).toMatch(/maths\/maths\.css.*<mi class="wedge-roundhand" mathvariant="normal">F</s);
  const filesOf = ({ assets }) => assets.flatMap(({ file }) => file.split("wedge-assets/maths/")[1] ?? []);
  const { text } = usual.assets.find(({ file }) => file.endsWith("maths.css")).source;
  const named = Array.from(text.matchAll(/url\('?([\w.-]+)'?\)/g), ([, name]) => name);
  expect(filesOf(usual).sort()).toEqual([...named, "licence.txt", "maths.css"].sort());
  expect(named).not.toContain("large-core.woff2");

  const rare = await pageOf(outlineOf("markdown", ["$\\bigoplus$"]), "/a");
  expect(filesOf(rare)).toEqual(expect.arrayContaining(["large.css", "large-core.woff2"]));
});
