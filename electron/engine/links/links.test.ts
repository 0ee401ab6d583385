import { describe, expect, it } from "vitest";
import { bodyOf, messagesOf, pageOf, siteOf } from "../site.test-support";

const files = {
  "images/a b.png": "",
  "notes.txt": "",
  "css/site.css": "@import 'more.css'; a { background: url(../images/a%20b.png) }",
  "css/more.css": "",
};
const OTHERS = "About us ::type=markdown\n  Plain line\nBlog\n  Café ::type=markdown\n";
const post = (line, type = "markdown") =>
  bodyOf(`${OTHERS}  Post ::type=${type}\n    ${line}`, "/blog/post", { files });
const assetsOf = (page) => page.assets.map(({ file }) => file);

describe("a link", () => {
  it.each([
    ["/", "../index.html"],
    ["/about-us#team", "../aboutUs.html#team"],
    ["/blog/", "index.html"],
    ["café", "caf%C3%A9.html"],
    ["../aboutUs.html?x=1", "../aboutUs.html?x=1"],
    ["/aboutUs/plainLine", "../aboutUs.html"],
    ["images/a%20b.png", "../images/a%20b.png"],
    ["/notes.txt", "../notes.txt"],
    ["https://example.test/x", "https://example.test/x"],
    ["mailto:a@example.test", "mailto:a@example.test"],
    ["#top", "#top"],
  ])("to %s becomes %s", async (url, href) => {
    for (const page of [
      await post(`[x](${url})`),
      await post(`<a href='${url}'>x</a>`, "outline"),
      await post(`x ::url=${url}`, "outline"),
    ]) {
      expect(/href=["']([^"']*)/.exec(page.body)[1]).toBe(href);
      expect(page.problems).toEqual([]);
    }
  });

  it("exports the file that it names, and what a style sheet needs", async () => {
    expect(assetsOf(await post("![](images/a%20b.png)"))).toEqual(["images/a b.png"]);
    expect(assetsOf(await post('<link href="css/site.css">'))).toEqual([
      "css/site.css",
      "css/more.css",
      "images/a b.png",
    ]);
  });

  it.each(["/nowhere", "../../../outside.txt", "gone.png"])("to %s is reported at its headline", async (url) => {
    const page = await post(`first\n    [x](${url})`);
    expect(page.body).toContain(`href="${url}"`);
    expect(page.problems).toMatchObject([
      { trail: ["Blog", "Post", `[x](${url})`], message: expect.stringContaining(url) },
    ]);
  });

  it("in an html page or a template stays as it is, and its file is exported", async () => {
    const line = '<img src="../images/a%20b.png"> <a href="/notes.txt">';
    const raw = await post(line, "html");
    expect([raw.body, assetsOf(raw)]).toEqual([line, ["images/a b.png", "notes.txt"]]);
    const templated = await pageOf('#templates\n  t\n    <a href="<%pathToRoot%>notes.txt">\nf\n  a ::type=t', "/f/a", {
      files,
    });
    expect(assetsOf(templated)).toEqual(["notes.txt"]);
  });

  it("in code or a comment is text", async () => {
    const page = await post('`[x](gone)` `[[Gone]]` <!-- <a href="gone"> --> <b title=" href=gone">x</b>');
    expect(page.problems).toEqual([]);
  });
});

describe.each(["markdown", "outline"])("a page link in %s", (type) => {
  it.each([
    ["[[About us]]", '<a href="../aboutUs.html">About us</a>'],
    ["[[about US|who we are]]", '<a href="../aboutUs.html">who we are</a>'],
    ["[[About us#Our team|team]]", '<a href="../aboutUs.html#our-team">team</a>'],
    ["[[Blog]]", '<a href="index.html">Blog</a>'],
  ])("%s leads to its page", async (line, expected) => {
    expect((await post(line, type)).body).toContain(expected);
  });

  it("to an unknown title stays visible and is reported", async () => {
    const page = await post("[[Gone]]", type);
    expect(page.body).toContain("[[Gone]]");
    expect(messagesOf(page)).toEqual([expect.stringContaining('"Gone"')]);
  });

  it("prefers the nearest page of that title", async () => {
    const outline = `en\n  Help ::type=html\nfr\n  Help ::type=html\n  a ::type=${type}\n    [[Help]]`;
    expect((await bodyOf(outline, "/fr/a")).body).toContain('href="help.html"');
  });
});

describe("staticFolder", () => {
  it("copies a whole folder", async () => {
    const plan = await siteOf('#staticFolder "css"', { files: { ...files, "css/deep/x.css": "" } }).planExport();
    expect(assetsOf(plan)).toEqual(["css/deep/x.css", "css/more.css", "css/site.css"]);
  });

  it("counts each time it is given, and may name one file", async () => {
    const plan = await siteOf('#staticFolder "images"\n#prefs\n  #staticFolder "notes.txt"', { files }).planExport();
    expect(assetsOf(plan)).toEqual(["images/a b.png", "notes.txt"]);
  });

  it.each(["gone", "..", "."])("reports %s", async (name) => {
    const plan = await siteOf(`#staticFolder "${name}"`, { files }).planExport();
    expect([plan.assets, messagesOf(plan)]).toEqual([[], [expect.stringContaining("no folder")]]);
  });
});

describe("check", () => {
  it("gives each problem once, with the links and anchors that lead nowhere", async () => {
    const problems = await siteOf(`
      #templates
        t
          <%nope%><%bodytext%>
      a ::type=t ::method=markdown
        # Here
        [1](/gone) [2](#here) [3](/b#missing)
      b ::type=t
      c ::type=html
        <a href="a.html#here"></a><a href="/b"></a><img src="lost.png">`).check();
    expect(
      problems.map(({ trail, message }) => [trail[0], /nope|\/gone|#missing|lost\.png/.exec(message)?.[0]]),
    ).toEqual([
      ["a", "/gone"],
      ["#templates", "nope"],
      ["a", "#missing"],
      ["c", "lost.png"],
    ]);
  });
});
