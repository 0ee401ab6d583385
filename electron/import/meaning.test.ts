/** An import says in Wedge's language what its source meant: no less, and no more. */
import { describe, expect, test } from "vitest";
import { imported, page } from "./import.test-support";

const r2wPage = (text, uservalues = "", format = "html") =>
  `restindex\n  format: ${format}\n  tags: Green Tea\n/restindex\nuservalues\n${uservalues}\n/uservalues\n${text}`;

/** Each gives a site with the page `a`, whose text or front matter a test chooses. */
const SITES = {
  Hugo: (text, config = "") => ({ "hugo.toml": `uglyURLs = true\n${config}`, "content/a.md": text }),
  Jekyll: (text, config = "") => ({ "_config.yml": config, "a.md": text }),
  Eleventy: (text, config = "") => ({ ".eleventy.js": config, "a.md": text }),
  Obsidian: (text) => ({ ".obsidian/app.json": '{"strictLineBreaks": true}', "a.md": text }),
  Markdown: (text) => ({ "a.md": text }),
};
const KINDS = Object.keys(SITES);
const pageIn = ({ site }) => site["a.html"] ?? site["a/index.html"];
const mainText = (html) => /<main.*<\/main>/s.exec(html)?.[0].replace(/<[^>]*>/g, "");

describe("the edition", () => {
  test.each([...KINDS, "rest2web"])("of an import from %s is the latest, and tags keep their address", async (kind) => {
    const files = SITES[kind]?.(page("tags: [Green-Tea]")) ?? { "index.txt": r2wPage("x"), "a.txt": r2wPage("x") };
    const { read, site, hints, report } = await imported(files);
    expect(report.kind).toBe(kind);
    expect(read("new/site.opml")).toMatch(/<wedgeEdition>2<\/wedgeEdition>\s*<\/head>/);
    expect([Object.keys(site).filter((file) => file.startsWith("tags/")), hints]).toEqual([
      ["tags/greenTea.html", "tags/index.html"],
      [],
    ]);
  });

  test("changes no address of a page, a folder or a category", async () => {
    const { addresses, site } = await imported({
      "Old Days/myFirst_Post.md": page("title: Kim's first post\ncategory: Long Reads"),
    });
    expect(addresses).toEqual(["Old Days/index.html", "Old Days/myFirst_Post.html", "index.html"]);
    expect(site["tags/longReads.html"]).toContain("Kim's first post");
  });

  const GOLDMARK = "[markup.goldmark.extensions";
  test.each([
    ["Hugo", "", true, false],
    ["Hugo", `${GOLDMARK}]\nlinkify = false`, false, false],
    ["Hugo", `${GOLDMARK}.passthrough]\nenable = true`, true, true],
    ["Hugo", `${GOLDMARK}.passthrough.delimiters]\ninline = [["$", "$"]]`, true, false],
    ["Hugo", "[params]\nmath = true", true, true],
    ["Hugo", "[params.katex]\nenable = false", true, false],
    ["Hugo", "linkify = false\nmaths = true\n[params]\nlinkify = false\nmaths = true", true, false],
    ["Jekyll", "", false, false],
    ["Jekyll", "markdown: kramdown\nkramdown:\n  input: GFM\nlinkify: true", false, false],
    ["Jekyll", "markdown: GFM", true, false],
    ["Jekyll", "markdown: CommonMarkGhPages\ncommonmark:\n  extensions: [table, autolink]", true, false],
    ["Jekyll", "markdown: CommonMark\ncommonmark:\n  extensions: [table]", false, false],
    ["Jekyll", "markdown: redcarpet\nredcarpet:\n  extensions: [autolink]", true, false],
    ["Jekyll", "redcarpet:\n  extensions: [autolink]\nmathjax: yes", false, true],
    ["Eleventy", "", false, false],
    ["Eleventy", 'c.setLibrary("md", markdownIt({ html: true, linkify: true }))', true, false],
    ["Eleventy", 'c.amendLibrary("md", (md) => md.use(require("@vscode/markdown-it-katex")))', false, true],
    ["Eleventy", '// linkify: true\n/* require("markdown-it-mathjax3") */', false, false],
    ["Obsidian", "", true, true],
    ["Markdown", "", true, true],
  ])("of %s with %j has linkify %s and maths %s", async (kind, config, linkify, maths) => {
    const result = await imported(SITES[kind](page("title: A", "See https://t.test/a. $x^2$"), config));
    expect(pageIn(result).includes('<a href="https://t.test/a">')).toBe(linkify);
    expect(result.outline.includes('#maths "false"')).toBe(!maths);
    expect(result.hints).toEqual(maths ? [] : [expect.stringContaining("maths is off")]);
  });

  test("follows settings that have files of their own", async () => {
    const text = page("title: A", "https://t.test/a");
    const hugo = { ...SITES.Hugo(text), "config/_default/markup.yaml": "goldmark:\n  extensions:\n    linkify: no" };
    const setup = 'import md from "markdown-it";\nexport default md({ linkify: true });';
    expect(pageIn(await imported(hugo))).not.toContain('href="https://t.test');
    expect(pageIn(await imported({ ...SITES.Eleventy(text), "config/md.js": setup }))).toContain(
      'href="https://t.test',
    );
  });

  test.each([
    ["Hugo", "", "math: true", "$x^2$", "true"],
    ["Hugo", "", "params:\n  math: true", "$x^2$", "true"],
    ["Hugo", "[[cascade]]\n[cascade.params]\nmath = true", "title: A", "$x^2$", "true"],
    ["Hugo", "[params]\nmath = true", "math: false", "text", "false"],
    ["Jekyll", "", "title: A", "So $$x^2$$.", "true"],
    ["Jekyll", "", "title: A", "`$$` and `$$`, and \\[1\\]", undefined],
    ["Jekyll", "kramdown:\n  math_engine: null", "title: A", "So $$x$$.", undefined],
    ["Obsidian", "", "math: no", "$x^2$", undefined],
  ])("of a page of %s with %j, %j and %j has maths %s", async (kind, config, fields, text, maths) => {
    const { outline, hints } = await imported(SITES[kind](page(fields, text), config));
    expect([/::maths=(\w+)/.exec(outline)?.[1], hints]).toEqual([maths, []]);
  });

  test("of rest2web reads nothing but HTML in HTML", async () => {
    const text = "<p>*a* https://t.test $b$</p>";
    const { outline, site } = await imported({ "index.txt": r2wPage(text) });
    expect(outline).toContain('#inlineMarkdown "false"\n#linkify "false"\n#maths "false"');
    expect(site["index.html"]).toContain(text);
  });
});

describe("a line that starts with #", () => {
  const LINES = [
    "#draft",
    "#draft: true",
    '#draft "true"',
    "#draft #ideas",
    "#isComment",
    "#access x",
    "#access: admins",
  ].concat("#todo now", "#title Home", "#style", "#wedgeEdition 9", "#urgent call the bank");
  const expectText = (result, lines, html = pageIn(result)) => {
    const shown = mainText(html)
      ?.replaceAll("&quot;", '"')
      .split(/\n|&#10;/);
    expect(shown?.map((line) => line.trim()).filter((line) => line.includes("#"))).toEqual(lines);
    expect([result.problems, result.hints]).toEqual([[], []]);
  };

  test.each(KINDS)("stays text in the prose of %s", async (kind) => {
    expectText(await imported(SITES[kind](page("title: A", `one\n\n${LINES.join("\n\n")}`))), LINES);
  });

  test.each([
    ["a fence", (text) => `\`\`\`\n${text}\n\`\`\``],
    ["a fence that is never closed", (text) => `\`\`\`\n${text}`],
    ["indented code", (text) => text.replace(/^/gm, "    ")],
    ["a list item", (text) => `- one\n${text.replace(/^/gm, "  ")}`],
    ["a block of HTML", (text) => `<div>\n${text}\n</div>`],
    ["a text area", (text) => `<textarea>\n${text}\n</textarea>`],
    ["lines from which code was taken", (text) => text.replace(/^/gm, "{% include a %}")],
  ])("stays text in %s", async (_, wrap) => {
    expectText(await imported(SITES.Jekyll(page("title: A", `one\n\n${wrap(LINES.join("\n"))}`))), LINES);
  });

  test("stays text in a page of HTML, and as a title", async () => {
    const text = page("title: '#draft'", `\n${LINES.join("\n")}`);
    const result = await imported({ "_config.yml": "", "a.html": text });
    expect(mainText(pageIn(result)).replaceAll("&#35;", "#")).toMatch(/#draft\s+#draft\n/);
    expect(pageIn(result)).toContain(LINES.join("\n"));
  });

  test.each([
    ["html", `<p>one\n${LINES.join("\n")}`],
    ["rest", `one\n\n${LINES.join("\n\n")}`],
    ["rest", `one::\n\n${LINES.join("\n").replace(/^/gm, "    ")}`],
  ])("stays text in rest2web's %s", async (format, text) => {
    const result = await imported({ "index.txt": r2wPage("x"), "a.txt": r2wPage(`${text}\n\nend`, "", format) });
    expectText(result, LINES);
  });

  test("is no misspelt directive if it is one of Obsidian's tags, and nor does an embedded image get a hint", async () => {
    const result = await imported({
      ...SITES.Obsidian("one\n\n#game\n\n#test\n\n![[my_[1.png]] ![[b_c.png]]"),
      "b_c.png": "",
    });
    expect(pageIn(result)).toMatch(/<p>#game<\/p>\s*<p>#test<\/p>.*alt="b_c"/s);
    expect(result.hints).toEqual([]);
  });
});

describe("a source's own field", () => {
  const FIELDS = {
    ...{ access: "members", logo: "a.png", cover: "a.png", anchor: "k3f9", mirror: "m7q2", movedFrom: "/old.html" },
    ...{ wedgeEdition: "9", linkify: "true", maths: "true", inlineMarkdown: "true", addressStyle: "dashes" },
    ...{ keepLocation: "true", isComment: "true", invisible: "true", backlinks: "true", feedCopies: "atom.xml" },
    ...{ siteTheme: "x", accentColor: "red", favicon: "a.png", siteFont: "x", headingFont: "x", colorScheme: "dark" },
    ...{ responsiveImages: "no", flTabbedSubs: "true", readerComments: "true", readerCommentsUrl: "x" },
    ...{ memberName: "Kim", accountLinks: "x", signInForm: "x", tagAddressStyle: "hyphens" },
  };
  const written = (fields, sign) =>
    Object.entries(fields)
      .map(([name, value]) => `${name}${sign}"${value}"`)
      .join("\n");
  /** The names that are set as attributes or directives, outside comments. */
  const namesSet = (outline) =>
    [...outline.matchAll(/(?:::|^\s*#)(\w+)[= ]/gm)].map(([, name]) => name).filter((name) => name !== "isComment");

  test.each(KINDS)("does not act in the front matter or the configuration of %s", async (kind) => {
    const config = {
      Hugo: `${written(FIELDS, " = ")}\n[params]\n${written(FIELDS, " = ")}`,
      Jekyll: written(FIELDS, ": "),
    };
    const plain = await imported(SITES[kind](page("title: A")));
    const result = await imported(SITES[kind](page(`title: A\n${written(FIELDS, ": ")}`), config[kind]));
    expect(namesSet(result.outline)).toEqual(namesSet(plain.outline));
    expect([result.addresses, pageIn(result), result.hints]).toEqual([plain.addresses, pageIn(plain), []]);
    expect(result.outline).toContain("movedFrom: /old.html");
  });

  test("that is no switch is kept, though a switch has its name", async () => {
    const { outline } = await imported(SITES.Jekyll(page("published: 2020-01-02\nmath: algebra")));
    expect(outline).toMatch(/Front matter ::isComment=true\s+published: 2020-01-02\s+math: algebra/);
  });

  test("of rest2web still prints, under a name that does not act", async () => {
    const values = { ...FIELDS, password: "guest", _note: "n", "2nd": "b", user_logo: "mine", site_theme: "t" };
    const { site_theme, ...inPage } = values;
    const names = Object.keys(inPage).filter((name) => name !== "siteTheme");
    const lines = Object.entries(inPage).map(([name, value]) => `  ${name}: ${value}`);
    const result = await imported({
      "r2w.ini": `start_directory = .\ntarget_directory = out\n[uservalues]\n${written(values, " = ")}`,
      "template.txt": `<% body %>|${names.map((name) => `<% ${name} %>`).join("|")}`,
      "index.txt": r2wPage("home"),
      "a.txt": r2wPage("a", lines.join("\n")),
    });
    const printed = names.map((name) => values[name]).join("|");
    expect([result.site["index.html"], result.site["a.html"]]).toEqual([`home\n|${printed}\n`, `a\n|${printed}\n`]);
    const plain = await imported({ "template.txt": "<% body %>", "index.txt": r2wPage("home") });
    const acting = namesSet(result.outline).filter((name) => !name.startsWith("user_"));
    expect(new Set(acting)).toEqual(new Set(namesSet(plain.outline)));
    expect([result.problems, result.hints]).toEqual([[], []]);
  });

  test("of rest2web that means the same to Wedge keeps its name", async () => {
    const { site } = await imported({
      "r2w.ini": "start_directory = .\n[uservalues]\nsite_url = https://t.test/",
      "index.txt": r2wPage("x"),
    });
    expect(site["sitemap.xml"]).toContain("https://t.test/");
  });
});

describe("a private page", () => {
  const MARKS = [
    ["draft: ON", undefined],
    ["published: no", undefined],
    ["publish: 0", undefined],
    ["draft: until May", "its draft is neither true nor false"],
    ["draft: [kim]", "its draft is neither true nor false"],
    ["Draft: false\ndraft: true", "its draft is neither true nor false"],
    ["published: false # for now\nbroken: [", "only the simple lines"],
    ["password: hunter2", "its front matter has password"],
    ["Private: yes", "its front matter has private"],
    ["params:\n  private: maybe", "its front matter has private"],
    ["encrypted: true", "its front matter has encrypted"],
  ];

  test.each(MARKS)("with %j is a draft, with its menu item, its files and its section", async (mark, remark) => {
    const { site, remarks, outline } = await imported({
      "hugo.toml": "",
      "content/open.md": page("title: Open"),
      "content/a/index.md": page(`title: secret\nmenu: main\naliases: [/old]\ntags: [secret]\n${mark}`, "secret"),
      "content/a/plan.txt": "secret",
      "content/part/_index.md": page(mark),
      "content/part/b.md": page("title: secret"),
    });
    expect(Object.keys(site).filter((file) => !/wedge|404/.test(file))).toEqual(["index.html", "open/index.html"]);
    expect(JSON.stringify(site)).not.toMatch(/secret|hunter2/);
    expect(outline).toMatch(/secret ::type=markdown.*::draft=true/);
    expect(outline).not.toMatch(/::(password|private)/i);
    if (remark) expect(remarks).toContainEqual(expect.stringMatching(`^content/a/index.md: .*${remark}`));
  });

  test.each([
    SITES.Hugo(page("title: A"), "[cascade.params]\npassword = 'x'"),
    SITES.Jekyll(page("title: A"), "defaults:\n  - values:\n      private: true"),
    { ...SITES.Eleventy(page("title: A")), "a.11tydata.json": '{"password": 1234}' },
  ])("may inherit its lock: %#", async (files) => {
    const result = await imported(files);
    expect([pageIn(result), result.remarks[0]]).toEqual([undefined, expect.stringContaining("so it is a draft")]);
  });

  test.each([
    "draft: off",
    "draft:",
    "draft: null",
    "password: ''",
    "private: No",
    "secret: more salt",
    "access: ramp",
  ])("is not one with %j", async (mark) => {
    const result = await imported(SITES.Jekyll(page(mark)));
    expect(pageIn(result)).toBeDefined();
    expect(result.remarks.join()).not.toMatch(/is a draft|is public/);
  });

  test.each([
    [SITES.Jekyll(page("access: members")), "a.md: its access hides nothing"],
    [SITES.Jekyll(page("status: private")), "a.md: its status hides nothing"],
    [SITES.Eleventy(page("invisible: true")), "a.md: its invisible hides nothing"],
    [SITES.Obsidian("one #draft"), "a.md: its tag draft hides nothing"],
    [SITES.Hugo("text", "[params]\npassword = 'x'"), "the site's password locks nothing"],
  ])("that the old program published too is named: %#", async (files, remark) => {
    const result = await imported(files);
    expect(pageIn(result)).toBeDefined();
    expect(result.remarks).toContainEqual(expect.stringContaining(remark));
  });
});
