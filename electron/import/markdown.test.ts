import { describe, expect, test } from "vitest";
import { imported, page } from "./import.test-support";

describe("any folder of Markdown", () => {
  test("keeps its titles, dates, tags, drafts and addresses", async () => {
    const { outline, addresses, problems, remarks } = await imported({
      "README.md": "# My notes\n\nSee [tea](drinks/green-tea.md#water).",
      "drinks/green-tea.md": page(
        "title: 'Tea & <milk>'\ndate: 2024-03-01\ntags: [hot, 007]",
        "## Water\n\n- soft\n  - cool",
      ),
      "drinks/later.md": '+++\ntitle = "Later"\ndraft = true\ndate = 2024-04-01T10:00:00+02:00\n+++\nsoon',
    });
    expect(outline).toBe(`#tagAddressStyle "innerCase"
My notes ::type=markdown ::name=index
  See [tea](/drinks/green-tea.html#water).
Drinks ::name=drinks
  #type "bloghome"
  Later ::type=markdown ::name=later ::created=2024-04-01T10:00:00.000+02:00 ::draft=true
    soon
  Tea & &lt;milk> ::type=markdown ::name=green-tea ::created=2024-03-01 ::tags=hot, 007
    ## Water
      ·
      - soft
        - cool`);
    expect([addresses, problems, remarks]).toEqual([
      ["drinks/green-tea.html", "drinks/index.html", "index.html"],
      [],
      [],
    ]);
  });

  test("exports the files that pages use, and only those", async () => {
    const { site, addresses, read, problems } = await imported({
      "a/b.md": '![](<my dot.gif>) <img src="../c.png"> `[code](b.md)` [notes][1]\n\n[1]: d%20e.pdf',
      "a/my dot.gif": "1",
      "c.png": "2",
      "a/d e.pdf": "3",
      "unused.pdf": "4",
    });
    expect(addresses).toEqual(["a/b.html", "a/d e.pdf", "a/index.html", "a/my dot.gif", "c.png", "index.html"]);
    expect(site["a/b.html"]).toMatch(/src="my%20dot.gif".*src="..\/c.png".*\[code\]\(b.md\).*href="d%20e.pdf"/);
    expect([read("new/unused.pdf"), problems]).toEqual(["4", []]);
  });

  test.each([
    ["in either quotes, or none", `<img src='c.png'> <IMG SRC=c.png>`, `<img src='/a/c.png'> <IMG SRC=/a/c.png>`],
    ["after a > in a value", '<img alt="a > <b>" src="c.png">', '<img alt="a > <b>" src="/a/c.png">'],
    ["on a quotation's next line", '> <img\n> src="c.png">', '> src="/a/c.png">'],
    ["after an unclosed comment and script", '<!-- <script> <img src="c.png">', '<img src="/a/c.png">'],
    ["but not in code", 'x <y `<img src="c.png">`', '`<img src="c.png">`'],
    ["but not in prose", 'Write src="c.png" there.', 'Write src="c.png" there.'],
    ["but not in another value", `<a title='a src="c.png"'>`, `<a title='a src="c.png"'>`],
  ])("the links of HTML tags are rewritten %s", async (_, text, expected) => {
    expect((await imported({ "a/b.md": text, "a/c.png": "" })).outline).toContain(expected);
  });

  test("a link to the heading that became a title leads to its page", async () => {
    const { outline } = await imported({ "a.md": "[b](b.md#on-tea)", "b.md": "On Tea\n======\ntext" });
    expect(outline).toContain("[b](/b.html)\nOn Tea ::type=markdown ::name=b\n  text");
  });

  test("text that looks like a macro or a directive stays text", async () => {
    const { site, problems } = await imported({
      "a.md": page("title: '#one two'", "#todo soon\n\n```\n<%= erb %>\n```"),
    });
    expect(site["a.html"]).toMatch(/#one two[\s\S]*#todo soon[\s\S]*&lt;%= erb %&gt;/);
    expect(problems).toEqual([]);
  });

  test.each([
    ["Windows-1252", Buffer.from("---\r\ntitle: \x93caf\xe9\x94\r\n---\r\n", "latin1")],
    ["UTF-16", Buffer.from("\ufeff---\ntitle: “café”\n---\n", "utf16le")],
    ["UTF-8 with a mark, after a blank line", "\ufeff\n--- \nTitle: “café” \n--- \n"],
    ["JSON", '{\n\t"title": "“café”"\n}\ntext'],
  ])("front matter in %s is read", async (_, content) => {
    expect((await imported({ "a.md": content })).outline).toMatch(/^“café” ::type=markdown ::name=a(\n|$)/);
  });

  test("a date with dots is kept, and one that does not exist is named", async () => {
    const { remarks, outline } = await imported({ "a.md": page("date: 09.03.2024"), "b.md": page("date: 2024-02-30") });
    expect(outline).toContain("::created=09.03.2024");
    expect(remarks).toEqual([expect.stringMatching(/^b.md: the date "2024-02-30" was left out/)]);
  });

  test.each(["publishDate: Spring 2999", "expiryDate: 2001-02-30"])("Hugo's %s keeps a page a draft", async (field) => {
    const { remarks, outline } = await imported({ "hugo.toml": 'title = "T"', "content/a.md": page(field) });
    expect(outline).toContain("::draft=true");
    expect(remarks).toContainEqual(expect.stringContaining("is not a date"));
  });

  test("what cannot be carried over is named with its file and line, and kept", async () => {
    const { remarks, outline } = await imported({
      "faulty.md": page("draft: true\ntitle: Tea: a history"),
      "open.md": "---\ntitle: x\n\ntext",
      "picture.md": Buffer.from("\x89PNG....", "latin1"),
      "x1.md": page("mood: calm\ndate: 01/02/2024"),
      "x2.md": page("mood: glad"),
      "y.md": "a\n%% b",
      "z.mdx": "",
    });
    expect(remarks).toEqual(
      [
        /^faulty.md: line 3: only the simple lines/,
        /^open.md: line 1: .*never closed/,
        /^picture.md: left out: this is not a plain text file/,
        /^x1.md: the date "01\/02\/2024" was left out/,
        /^x2.md: .*mood was kept as a comment, here and in 1 more/,
        /^y.md: line 2: this %% is never closed/,
        /^z.mdx: copied, but not made a page/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(outline).toContain("Tea: a history ::type=markdown ::name=faulty ::draft=true");
    expect(outline).toContain("Front matter ::isComment=true\n    mood: glad");
  });
});
