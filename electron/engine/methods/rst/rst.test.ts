import katex from "katex";
import katexSource from "katex/dist/katex.mjs?raw";
import { describe, expect, it, vi } from "vitest";
import { createHeadline } from "../../../../shared/outline/headline";
import { sketch } from "../../../../shared/outline/sketch";
import { openSite } from "../../site";
import { bodyOf, memoryHost, messagesOf } from "../../site.test-support";

vi.setConfig({ testTimeout: 30_000 });

const ABOVE = '#b "<b>bold</b>"\n#who "Ada"\n#templates\n  rst\n    <%bodytext%>\nother ::type=html';

/** One headline a line, as an import writes it. */
async function render(text, request?) {
  const outline = sketch(ABOVE);
  const lines = text.split("\n").map((line, index) => createHeadline(100 + index, line));
  const subs = [...outline.root.subs, createHeadline(98, "f", {}, [createHeadline(99, "a", { type: "rst" }, lines)])];
  const host = memoryHost({ files: { "dot.gif": "" } });
  const page = await openSite({ ...outline, root: { ...outline.root, subs } }, { name: "site.opml", host }).render(
    "/f/a",
    request,
  );
  return { ...page, body: page.body.replaceAll("\n", "") };
}

describe("reStructuredText", () => {
  it("takes a title of one character", async () => {
    expect((await render("A\n=\n\ntext\n\nB\n=")).body).toMatch(/<h1 id="a">A<\/h1>.*<h1 id="b">B<\/h1>/);
  });

  it.each([
    ["``a < b`` **c**", "<p><code>a &lt; b</code> <strong>c</strong></p>"],
    ["=====\n Tea\n=====\n\nFor <%who%>\n-----------", '<h1 id="tea">Tea</h1><h2 id="for-ada">For Ada</h2>'],
    [
      "`there </other>`_ and target_\n\n.. _target: https://example.test/?a&b",
      '<p><a href="../other.html">there</a> and <a href="https://example.test/?a&amp;b">target</a></p>',
    ],
    [".. image:: dot.gif\n   :alt: Dot", '<img src="../dot.gif" alt="Dot" />'],
    ["is <%b%>", "<p>is <b>bold</b></p>"],
    ['<% "<ul>\\n<li>a</li>\\n</ul>" %>', "<ul><li>a</li></ul>"],
    ['.. raw:: html\n\n   <div><% "<i>a\\nb</i>" %></div>\n\nafter', "<div><i>ab</i></div><p>after</p>"],
    [".. role:: raw-html(raw)\n   :format: html\n\n:raw-html:`<br>`", "<p><br></p>"],
    [".. role:: red\n\n:red:`a`", '<p><span class="red">a</span></p>'],
    [".. class:: intro\n\ntext\n\n.. a private remark", '<p class="intro">text</p>'],
    ["a::\n\n  b\n    <c>", "<p>a:</p><pre><code>b&#10;  &lt;c&gt;</code></pre>"],
    [".. note:: Mind.", '<div class="admonition note"><p class="admonition-title">Note</p><p>Mind.</p></div>'],
    [".. topic:: T\n\n   b", '<div class="admonition rst-topic"><p class="admonition-title">T</p><p>b</p></div>'],
    ["a\n\n  quoted", "<p>a</p><blockquote><p>quoted</p></blockquote>"],
  ])("renders %j", async (source, html) => {
    const page = await render(source);
    expect([page.body, page.problems]).toEqual([html, []]);
  });

  it("highlights code", async () => {
    expect((await render(".. code:: python\n\n   pass")).body).toContain('<span class="hljs-keyword">pass</span>');
  });

  it("nests the subs of list items and of literal blocks, and no others", async () => {
    const { body } = await bodyOf(
      "a ::type=rst\n  text\n    more\n  ·\n  - one\n    - two\n  - three\n  ·\n  code::\n    if a:\n      b\n  end",
      "/a",
      {},
    );
    expect(body.replaceAll("\n", "")).toContain(
      "<p>textmore</p><ul><li><p>one</p><ul><li><p>two</p></li></ul></li><li><p>three</p></li></ul><p>code:</p><pre><code>if a:&#10;  b</code></pre><p>end</p>",
    );
  });

  it.each([
    [".. nope:: kept", ".. nope:: kept", '"nope"'],
    ["one\n\n:nope:`kept`", ":nope:`kept`", '"nope"'],
    ["one\n\n`kept </gone>`_", "`kept </gone>`_", "/gone"],
    ["one\n\nkept <i> |nope|", "kept <i> |nope|", "cannot be read"],
  ])("shows the text of %j, with a problem at its headline", async (source, line, cause) => {
    const page = await render(source);
    expect(page.body).toContain("kept");
    expect(page.body).not.toContain("<i>");
    expect([messagesOf(page), page.problems[0].trail.at(-1)]).toEqual([[expect.stringContaining(cause)], line]);
  });

  it("keeps a request's value as text", async () => {
    const page = await render("<%httpUserAgent%>", { headers: { "User-Agent": ".. image:: dot.gif" } });
    expect([page.body, page.assets]).toEqual(["<p>.. image:: dot.gif</p>", []]);
  });
});

describe("a formula that KaTeX reads", () => {
  function isRead(tex) {
    try {
      return !!katex.renderToString(tex, { output: "mathml", strict: "ignore" });
    } catch {
      return false;
    }
  }

  it.each([
    ["So :math:`\\blueA{x}^2`.", /^<p>So <span class="formula"><math class="wedge-maths">.*<msup>.*<mi>x<\/mi>/],
    [".. math::\n\n    \\overlinesegment{AB}", /<span class="wedge-maths-block"[^>]*><math display="block">.*<mover/],
    [":math:`\\href{https://example.com}{x} + y`", /<mi>y<\/mi>/],
    [".. math::\n\n    \\begin{matrix} a \\\\\n\n    b \\end{matrix}", /<mtable.*>a<.*>b<.*<\/mtable>/],
    [".. math::\n\n    a\n\n    \\redA{b}", /<math.*>a<.*<\/math>.*<math.*>b</],
    [".. math:: \\alpha *b* c_\n    1", /α.*∗.*>b<.*∗.*<msub><mi>c<\/mi><mn>1</],
    [".. math:: \\pi\n\n.. note:: *a*", /π.*<em>a<\/em>/],
    [":math:`\\def\\pi{3} \\pi` :math:`\\pi`", />3<.*>π</],
    [":math:`\\def\\mine{3} a` :math:`\\mine`", />a<.*>3</],
    [".. _sum:\n\n.. math::\n\n    a\n\nSee sum_.", /<div class="formula" id="sum">.*href="#sum"/],
  ])("is set: %j", async (source, expected) => {
    const { body, problems } = await render(source);
    expect(problems).toEqual([]);
    expect(body).toMatch(expected);
    expect(body).not.toMatch(/annotation|<a href="https/);
  });

  it("is set with any command or environment that KaTeX has", async () => {
    const commands = new Set(Array.from(katexSource.matchAll(/"\\(\\[a-zA-Z]+)"/g), ([, name]) => name));
    const shapes = ["", "{a}", "{a}{b}", "{1em}", "{1em}{1em}", "{red}{a}", "{red}{red}{a}", "(", "{a}{b}{c}{d}"];
    // These write to the console.
    for (const name of ["\\message", "\\errmessage", "\\show"]) commands.delete(name);
    const environments = "array darray matrix pmatrix* smallmatrix subarray cases drcases aligned alignedat gathered";
    const formulas = [
      ...[...commands].flatMap((name) => {
        const uses = shapes.flatMap((shape) => [`x ${name}${shape} y`, `\\text{${name}${shape} y}`]);
        return uses.find(isRead) ?? [];
      }),
      ...environments
        .split(" ")
        .flatMap(
          (name) => ["", "{c}", "{1}"].map((shape) => `\\begin{${name}}${shape} a \\end{${name}}`).find(isRead) ?? [],
        ),
    ];
    expect(formulas.length).toBeGreaterThan(900);
    const { body, problems } = await render(formulas.map((tex) => `:math:\`${tex}\``).join("\n\n"));
    expect(problems).toEqual([]);
    expect(body.match(/<math /g)).toHaveLength(formulas.length);
    expect(body).not.toMatch(/#b22222|<merror/);
  });

  it("is a problem if KaTeX cannot read it either", async () => {
    const { body, problems } = await render(":math:`\\nope{x}`");
    expect(body).toContain('<code class="wedge-maths-fault">\\nope{x}</code>');
    expect(problems).toMatchObject([{ message: expect.stringContaining("\\nope") }]);
  });
});
