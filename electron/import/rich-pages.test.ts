import { describe, expect, test } from "vitest";
import { imported, page } from "./import.test-support";

const r = String.raw;
const SCRIPT = '<script src="https://t.test/mathjax.js"></script>';
const PASSTHROUGH = `[markup.goldmark.extensions.passthrough]\nenable = true\ndelimiters.block = [['$$', '$$']]\ndelimiters.inline = [['\\(', '\\)']]`;

const SITES = {
  "Hugo with passthrough": (text) => ({ "hugo.toml": PASSTHROUGH, "content/a.md": page("title: A", text) }),
  "Hugo with a script": (text) => ({
    "hugo.toml": "",
    "layouts/head.html": SCRIPT,
    "content/a.md": page("title: A", text),
  }),
  Hugo: (text) => ({ "hugo.toml": "", "content/a.md": page("title: A", text) }),
  Jekyll: (text) => ({ "_config.yml": "", "_includes/head.html": SCRIPT, "a.md": page("title: A", text) }),
  Eleventy: (text) => ({ ".eleventy.js": 'require("markdown-it-katex")', "a.md": page("title: A", text) }),
  Obsidian: (text) => ({ ".obsidian/app.json": "{}", "a.md": text }),
  Markdown: (text) => ({ "a.md": text }),
};

const bodyIn = ({ site }) => /<main[\s\S]*<\/main>/.exec(site["a.html"] ?? site["a/index.html"])[0];

describe("TeX", () => {
  test.each([
    ["Hugo with passthrough", r`\(a\_b {{x}} [0,1](y)\)`, r`\(a\_b {{x}} [0,1](y)\)`],
    ["Hugo with a script", r`\\(a\_1 \* \\{b\\} \text{c\_d}\\)`, r`\(a_1 * \{b\} \text{c\_d}\)`],
    [
      "Hugo with a script",
      r`\\[\begin{matrix} a \\\\ b \\\ c \end{matrix}\\]`,
      r`\[\begin{matrix} a \\ b \\ c \end{matrix}\]`,
    ],
    ["Hugo with a script", r`$$\begin{matrix} a \\ b\_1 \end{matrix}$$`, r`$$\begin{matrix} a \\ b_1 \end{matrix}$$`],
    ["Hugo with a script", r`\\(\\alpha &lt; 1\\)`, r`\(\alpha < 1\)`],
    ["Hugo with a script", r`\begin{align} a \\\\ b \end{align}`, r`$$\begin{align} a \\ b \end{align}$$`],
    ["Hugo", r`{{< katex >}} \pi {{< /katex >}} {{< katex display >}}x{{< /katex >}}`, r`$\pi$ $$x$$`],
    ["Hugo", "{{< math >}}$a^2$ {{< /math >}}", "$a^2$"],
    ["Hugo", r`{{< katex />}} \\(a\\) {{< katex >}}b{{< /katex >}}`, r`\(a\) $b$`],
    ["Jekyll", r`So $$\frac{{a}}{b}$$ and $c_1$.`, r`So \(\frac{{a}}{b}\) and $c_1$.`],
    ["Jekyll", "{% raw %}$$x^{{2}}$${% endraw %}", "$$x^{{2}}$$"],
    ["Jekyll", r`$$\newcommand{\lt}[2]{#1<#2} \lt ab$$`, r`$$\newcommand{\lt}[2]{#1<#2} \lt ab$$`],
    ["Eleventy", r`$\hat{{a}}$`, r`$\hat{{a}}$`],
    ["Obsidian", r`$a ==b== [[c]]$ and $$x ^y$$`, r`$a ==b== [[c]]$ and $$x ^y$$`],
    ["Markdown", "$`a_1`$", "$a_1$"],
  ])("of %s, written %s, is %s", async (kind, written, expected) => {
    const result = await imported(SITES[kind](written));
    expect(result.outline).toContain(expected);
    // The fonts exist only in a build, and some have such words in their names.
    const messages = [...result.problems, ...result.hints].filter((message) => !message.includes(".woff2"));
    expect(messages.filter((message) => /TeX|macro|script/.test(message))).toEqual([]);
    expect(bodyIn(result)).toContain("<math");
  });

  test.each(Object.keys(SITES).slice(3))("of %s may have lines that look like items and headings", async (kind) => {
    const result = await imported(SITES[kind]("Before\n\n$$\na^2\n- b\n  + c\n=\n1. d\n$$\n\nAfter"));
    expect(bodyIn(result).replace(/<\/?m[^>]*>/g, "")).toMatch(/tabindex="0">a2−b\+c=1.d<\/span><\/p>\n<p>After/);
  });

  test("in a fence of GitHub's is a formula, and in other code is as it was", async () => {
    const result = await imported(SITES.Markdown("```math\na^2\n```\n\n```sh\n\\\\(a\\_b\\\\) $x$\n```"));
    expect(bodyIn(result)).toContain("<msup>");
    expect(result.outline).toContain(r`\\(a\_b\\) $x$`);
  });

  test.each(Object.keys(SITES))("of %s is not in indented code, but is in an item's indented text", async (kind) => {
    const code = [r`grep \[x\] f`, "cp x $HOME/$USER", r`sed 's/\\(a\_b\\)/x/'`, r`\eqref{a}`, "echo $`a`$"];
    const block = (margin) => code.map((line) => margin + line).join("\n");
    const text = `$$a_1$$\n\n${block("    ")}\n\n1.  item\n\n    $$b_2$$\n\n${block("\t\t")}`;
    const body = bodyIn(await imported(SITES[kind](text)));
    expect(Array.from(body.matchAll(/<pre><code>(.*?)\n<\/code>/gs), ([, shown]) => shown)).toEqual([
      block(""),
      block(""),
    ]);
    expect(body.match(/<math/g) ?? []).toHaveLength(kind === "Hugo" ? 0 : 2);
  });

  test.each(["Hugo with passthrough", "Hugo with a script", "Jekyll"])(
    "of %s leaves prices and brackets",
    async (kind) => {
      const result = await imported(
        SITES[kind](r`For $5 or 10$, see \[1 \[a\]\], \[\[b\]\] and 5$/kg, 6$.${"\n\n"}$$x^2$$`),
      );
      expect(bodyIn(result)).toContain("For $5 or 10$, see [1 [a]], [[b]] and 5$/kg, 6$.");
      expect(bodyIn(result).split("<math")).toHaveLength(2);
    },
  );

  test("is off in a page that has none, though a template loads its script", async () => {
    const { outline } = await imported(SITES.Jekyll(r`From $5 to $6 \[1\]`));
    expect(outline).toContain(r`From $5 to $6 \[1\]`);
    expect(outline).not.toContain("maths=true");
  });

  test.each([
    r`MathJax.Hub.Config({ TeX: { Macros: { E: "{\\mathbb{E}}", note: ["[#1]", 1] } } });`,
    r`renderMathInElement(document.body, { macros: { '\\E': '{\\mathbb{E}}', "\\note": "[#1]" } });`,
  ])("keeps the macros of %s", async (script) => {
    const result = await imported({ ...SITES.Jekyll(r`$$\E \note{x}$$`), "_includes/head.html": script });
    expect(result.outline).toContain(r`#texMacros "\newcommand{\E}{{\mathbb{E}}} \newcommand{\note}[1]{[#1]}"`);
    expect(bodyIn(result).replace(/<\/?m[^>]*>/g, "")).toContain("𝔼[x]");
  });

  test("never takes in the end of a private comment, and stays whole in one", async () => {
    const result = await imported(SITES.Obsidian("Pay $a%% secret b$ and $c^2$ %% end"));
    expect(bodyIn(result)).not.toContain("secret");
    expect(result.outline).toContain("secret b$ and $c^2$");
  });
});

test("Obsidian's callouts keep their kinds, folds and titles", async () => {
  const body = bodyIn(await imported(SITES.Obsidian("> [!bug]- On [[a|this]]\n> One\n\n> [!my-own|wide]\n> Two")));
  expect(body).toMatch(/<details class="wedge-callout bug-callout">.*>this<\/a>.*One.*note-callout.*>My own<.*Two/s);
});

test.each([
  ["Hugo", "{{< mermaid >}}\ngraph LR; A-->B{{c}}\n{{< /mermaid >}}"],
  ["Jekyll", '<div class="mermaid">\ngraph LR; A--&gt;B{{c}}\n</div>'],
])("a diagram of %s becomes a fence", async (kind, text) => {
  expect(bodyIn(await imported(SITES[kind](text)))).toContain('"language-mermaid">graph LR; A--&gt;B{{c}}\n<');
});

test.each([
  SITES.Hugo("One\n\n<!--more-->\n\nTwo"),
  SITES.Jekyll("One\n\n<!-- more -->\n\nTwo"),
  { ...SITES.Jekyll("`<!--cut-->` One\n\n<!--cut-->\n\nTwo"), "_config.yml": "excerpt_separator: <!--cut-->" },
  { "_config.yml": "", "a.md": page("excerpt_separator: +++", "One\n+++\nTwo") },
  { ...SITES.Eleventy("One\n\n---\n\nTwo"), ".eleventy.js": "c.setFrontMatterParsingOptions({ excerpt: true })" },
])("the end of an excerpt is carried over: %j", async (files) => {
  expect(bodyIn(await imported(files))).toMatch(/One<\/p>\n<!--more-->\n<p>Two/);
});

test("an imported blog's home page stops at the end of an excerpt", async () => {
  const post = (day) => page(`date: 2024-01-0${day}`, `Opening $a$.\n\n<!--more-->\n\n> [!NOTE]\n> Remainder.`);
  const { site } = await imported({
    "hugo.toml": "params.math = true",
    "content/a.md": post(1),
    "content/b.md": post(2),
  });
  expect(site["index.html"]).toMatch(/maths\.css.*Opening <math/s);
  expect(site["index.html"]).not.toMatch(/Remainder|callouts\.css/);
});

test.each([
  ["cover: /img/a.svg", "/img/a.svg"],
  ["cover:\n  image: img/a.svg", "/img/a.svg"],
  ["featured_image: /img/a.svg", "/img/a.svg"],
  ["cover: hardback", undefined],
  ["cover: /img/lost.svg", undefined],
])("the front matter %j gives the cover %s", async (fields, cover) => {
  const { outline } = await imported({ "hugo.toml": "", "content/a.md": page(fields), "static/img/a.svg": "<svg/>" });
  expect(/::cover=(\S+)/.exec(outline)?.[1]).toBe(cover);
});

test.each([
  ["", "alt: Pot", ["::cover=/a.svg", "::coverAlt=Pot"]],
  ["", "alt: Pot\n  hidden: true", ["::ogImage=/a.svg"]],
  ["[params.cover]\nhidden = true", "alt: Pot", ["::ogImage=/a.svg"]],
  ["[params.cover]\nhidden = true", "hidden: false", ["::cover=/a.svg"]],
])("with the settings %j, a cover that has %j gives %j", async (settings, fields, expected) => {
  const post = page(`cover:\n  image: a.svg\n  ${fields}`);
  const { outline } = await imported({ "hugo.toml": settings, "content/a.md": post, "static/a.svg": "<svg/>" });
  expect(outline.match(/::(?:cover|ogImage)\S+/g)).toEqual(expected);
});
