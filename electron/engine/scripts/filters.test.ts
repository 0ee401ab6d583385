import { describe, expect, it } from "vitest";
import { bodyOf, exportOf, messagesOf, pageOf, siteOf } from "../site.test-support";
import { run, table } from "./scripts.test-support";

const filters = (entries) => table("filters", entries);

describe("filters", () => {
  it("run in order, and write for one page", async () => {
    const above = filters({
      finalFilter: 'page.renderedText = page.renderedText.trim () + " final";',
      pageFilter: 'page.bodytext += " <%trail%>";',
      firstFilter: 'page.trail = (page.trail ?? "") + "first";',
    });
    const pages = await exportOf(`${above}a ::type=html\n  A\nb ::type=html\n  B`);
    expect(pages["b.html"].body).toBe("B first final");
  });

  it("start before the page's own directives, which win", async () => {
    const above = `#a "site"\n${filters({ firstFilter: 'page.saw = page.a + page.b; page.a = page.c = "filter";' })}`;
    expect((await run('#a "own"\n#b "own"\n<%saw%> <%a%> <%c%>', above)).body).toBe("siteundefined own filter");
  });

  it("are reported when their name is none of the three", async () => {
    const page = await run("text", filters({ finalFiltre: "1;", "Page-Filter": "1;" }));
    expect(page.problems.map(({ message }) => message)).toEqual([expect.stringContaining("it never runs")]);
  });

  it("leave the page whole when they fail", async () => {
    const page = await run("text", filters({ firstFilter: "a.b;", pageFilter: "a.b;", finalFilter: "a.b;" }));
    expect([page.body, page.problems.length]).toEqual(["text", 3]);
  });

  it("show their writes in the page table", async () => {
    const entries = await siteOf(`${filters({ firstFilter: "page.mood = 1;" })}a ::type=html`).pageTable([1]);
    expect(entries).toContainEqual(expect.objectContaining({ name: "mood", value: "1", origin: "script" }));
  });
});

describe("pageFilter", () => {
  const content = "\n  # Head\n    - foo\n      - two ::collapse=true\n  last";
  const through = (script, type, lines = content, setup = {}) =>
    bodyOf(`${filters({ pageFilter: script })}a ::type=${type}${lines}`, "/a", setup);

  it.each([
    ["html", "# Head\n- foo\n- two\nlast"],
    ["markdown", "# Head\n- foo\n  - two\nlast"],
    ["outline", "# Head\n\t- foo\n\t\t- two\nlast"],
  ])("gets the source of a page of %s", async (type, source) => {
    expect((await through("print (page.bodytext);", type)).log).toEqual([source]);
  });

  it.each(["html", "markdown", "outline"])("changes a page of %s as the same edit would", async (type) => {
    const lines = `${content}\n  Inner ::type=html\n    foo`;
    const filtered = await through('page.bodytext = page.bodytext.replace ("foo", "bar");', type, lines);
    const edited = await through("// Nothing.", type, lines.replace("foo", "bar"));
    expect(filtered.body).toContain("bar");
    expect(filtered.body).toBe(edited.body);
  });

  it("keeps each headline's attributes when lines come and go", async () => {
    const script = 'page.bodytext = "new\\n\\tsub\\n" + page.bodytext.replace ("gone\\n", "");';
    const filtered = await through(script, "outline", "\n  gone\n  kept ::collapse=true\n    below");
    expect(filtered.body).toBe(
      (await through("0;", "outline", "\n  new\n    sub\n  kept ::collapse=true\n    below")).body,
    );
  });

  it("keeps a problem at its headline", async () => {
    const page = await through('page.bodytext = "new\\n" + page.bodytext;', "markdown", "\n  one\n  <%nope%>");
    expect(page.problems).toMatchObject([{ trail: ["a", "<%nope%>"] }]);
  });
});

describe("a renderer", () => {
  const render = (script, how = '#renderOutlineWith "r"') =>
    bodyOf(
      `#glossary\n  :x\n    X\n${table("renderers", { r: script })}a ::type=outline\n  ${how}\n  one :x\n    two ::k=v\n      three\n    hidden ::isComment=true\n  four <%title%>`,
      "/a",
    );

  it.each(['#renderOutlineWith "r"', '#method "R"'])("named by %s gets the node after substitution", async (how) => {
    const script =
      "const [one, four] = node.children;\nreturn [node.text, one.text, one.children.length, one.children[0].attributes.k, four.text];";
    expect((await render(script, how)).body).toBe("a,one X,1,v,four a");
  });

  it.each([
    ["op.fullExpand (); do seen (); while (op.go (flatdown, 1));", "1one X,2two,3three,1four a"],
    ["op.go (down, 9); do seen (); while (op.go (flatup));", "1four a,3three,2two,1one X"],
    ["op.go (right, 9); seen (); op.go (left, 1); seen (); op.firstSummit (); seen ();", "3three,2two,1one X"],
    ["lines.push (op.go (up, 1), op.go (left, 1), op.go (down, 2), op.go (right, 1));", "false,false,true,false"],
  ])("walks with %s", async (walk, expected) => {
    const script = `const lines = [], seen = () => lines.push (op.level () + op.getLineText ());\n${walk}\nreturn lines;`;
    expect((await render(script)).body).toBe(expected);
  });

  it("that is inherited leaves Markdown alone", async () => {
    const outline = `#renderOutlineWith "r"\n${table("renderers", { r: 'return "R";' })}a ::type=markdown\n  text\nb ::type=outline`;
    expect([(await bodyOf(outline, "/a")).body, (await bodyOf(outline, "/b")).body]).toEqual(["<p>text</p>", "R"]);
  });

  it("that is missing is a problem, and the outline shows", async () => {
    const page = await render("0;", '#renderOutlineWith "nope"');
    expect([page.body, messagesOf(page)]).toEqual([
      expect.stringContaining("three"),
      [expect.stringContaining('"nope"')],
    ]);
  });
});

describe("a node type", () => {
  const page = (script) =>
    pageOf(
      `#templates\n  markdown\n    [<%bodytext%>]\n${table("nodeTypes", { markdown: script })}a ::type=markdown\n  text`,
      "/a",
    );

  it.each([
    ["makes the whole page", "return node.children[0].text;", "text"],
    ["makes the body when it says so", 'page.flProcessHtmlText = true; return "body";', "[body]\n"],
    ["gives way when it fails", "nope ();", "[<p>text</p>\n]\n"],
  ])("%s", async (_, script, expected) => {
    expect((await page(script)).body).toBe(expected);
  });
});
