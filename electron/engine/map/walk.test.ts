import { describe, expect, it } from "vitest";
import { exportOf, messagesOf, opml, pageOf, siteOf } from "../site.test-support";

const filesOf = async (outline, setup = {}) => (await siteOf(outline, setup).planExport()).files;

describe("the walk", () => {
  const blog = siteOf(`
    Blog
      May 2013 ::name=05
        My <b>First</b> Post! ::type=html
        Привет, мир ::type=html
      05 ::name=other ::type=html`);

  it.each([
    "/blog/05/myFirstPost",
    "/blog/05/my-first-post/",
    "/BLOG/may2013/MyFirstPost.html",
    "blog/05/my first post/index.html",
  ])("finds a page at %s", async (address) => {
    expect((await blog.render(address)).file).toBe("blog/05/myFirstPost.html");
  });

  it("compares the letters of any script", async () => {
    expect((await blog.render("/blog/05/привет-мир")).file).toBe("blog/05/приветМир.html");
  });

  it("prefers a name to a text", async () => {
    expect((await blog.render("/blog/05")).file).toBe("blog/05/index.html");
  });

  it("finds nothing at an unknown address, in a table or above the root", async () => {
    const site = siteOf("#glossary\n  key\na ::type=html");
    for (const address of ["/b", "/a/b", "/glossary", "/glossary/key", "/../a"]) {
      expect(await site.render(address)).toBeUndefined();
    }
  });
});

describe("addresses", () => {
  it("go to every sibling, and a clash is reported", async () => {
    const pages = await exportOf("Same ::type=html\nsame ::type=html\n??? ::type=html\nLate ::name=same ::type=html");
    expect(Object.keys(pages)).toEqual(["index.html", "same-2.html", "same-3.html", "page.html", "same.html"]);
    expect(messagesOf(pages["same-2.html"])).toEqual([expect.stringContaining('"same" is taken')]);
    expect(messagesOf(pages["page.html"])).toEqual([expect.stringContaining("no letters or digits")]);
    expect(pages["same.html"].problems).toEqual([]);
  });

  it.each([
    ["../../up", "up.html"],
    ["a/b\\c", "a-b-c.html"],
    ["CON", "_CON.html"],
    ["what?.", "what-.html"],
    [".wedge-export.json", "_.wedge-export.json"],
    ["x".repeat(300), `${"x".repeat(180)}.html`],
  ])("make a safe file of the name %s", async (name, file) => {
    expect(await filesOf(`a ::type=html ::name=${name}`)).toEqual(["index.html", file]);
  });
});

describe("pages and folders", () => {
  it("are all that an export writes", async () => {
    const outline = `
      Notes
        just a line
      Docs
        Start ::type=markdown
        Guide ::type=outline
          Deep ::type=markdown
      Site ::type=link ::url=https://example.test/
      Remark ::type=tweet
      Feed ::type=rss ::xmlUrl=https://example.test/rss`;
    expect(await filesOf(outline)).toEqual([
      "index.html",
      "docs/index.html",
      "docs/start.html",
      "docs/guide/index.html",
      "docs/guide/deep.html",
    ]);
  });

  it("let a page named index stand for its folder", async () => {
    const pages = await exportOf("Docs\n  index ::type=html\n    <%title%> home\n  a ::type=html");
    expect(Object.keys(pages)).toEqual(["index.html", "docs/index.html", "docs/a.html"]);
    expect(pages["docs/index.html"].body).toBe("Docs home\n");
  });

  it.each([
    ["", "index", "outline"],
    ['#type "bloghome"', "bloghome", "outline"],
    ['#type "thread"', "thread", "thread"],
  ])("with %j render a folder as %s and a plain headline as %s", async (directive, folder, plain) => {
    const templates = ["index", "bloghome", "thread", "outline"].map((type) => `  ${type}\n    ${type}`).join("\n");
    const site = siteOf(`#templates\n${templates}\n${directive}\nf\n  a ::type=html\nplain\n  line`);
    expect(await site.render("/f")).toMatchObject({ body: `${folder}\n`, exported: true });
    expect(await site.render("/plain")).toMatchObject({ body: `${plain}\n`, exported: false });
  });

  it("make a folder of a Drummer month and a page of its day, which shows its items in full", async () => {
    const pages = await exportOf(`
      May 2023 ::type=calendarMonth ::name=may2023
        May 8 ::type=calendarDay ::name=08
          A remark. ::type=outline
          A titled post ::type=outline
            Its paragraph.`);
    expect(Object.keys(pages)).toEqual(expect.arrayContaining(["may2023/index.html", "may2023/08/aTitledPost.html"]));
    expect(Object.keys(pages).join()).not.toMatch(/remark/i);
    expect(pages["may2023/08/index.html"].body).toMatch(/A remark\.[\s\S]*A titled post[\s\S]*Its paragraph\./);
  });

  it("write a name with an extension as it is, unlisted, with its media type", async () => {
    const pages = await exportOf(`
      Styles ::type=html ::name=style.css
      Data ::type=html ::name=data.txt ::contentType=application/json
      Odd ::type=html ::contentType=text/html
      Version 1.2 ::type=markdown ::name=v1.2`);
    expect(Object.entries(pages).map(([file, page]) => [file, page.contentType])).toEqual([
      ["index.html", "text/html; charset=utf-8"],
      ["style.css", "text/css; charset=utf-8"],
      ["data.txt", "application/json"],
      ["odd.html", "text/html"],
      ["v1.2.html", "text/html; charset=utf-8"],
    ]);
    expect(pages["index.html"].body).not.toContain("Styles");
  });

  it("refuse a contentType that is no media type", async () => {
    const page = await pageOf("a ::type=html ::contentType=text/html;\rSet-Cookie: x", "/a");
    expect(page.contentType).toBe("text/html; charset=utf-8");
    expect(messagesOf(page)).toEqual([expect.stringContaining("not a media type")]);
  });

  it("list a page that something else builds, and build one that is not listed", async () => {
    const pages = await exportOf(`
      a ::type=outline
        Manual ::type=html ::build=false ::target=manual.pdf
        Hidden ::type=html ::listed=false`);
    expect(Object.keys(pages)).toEqual(["index.html", "a/index.html", "a/hidden.html"]);
    expect(pages["a/index.html"].body).toContain('href="manual.pdf"');
    expect(pages["a/index.html"].body).not.toContain("hidden.html");
  });

  it("answer an unknown address with the page named 404, whose links count from that address", async () => {
    const site = siteOf("Lost ::name=404 ::type=html\n  <%pathToRoot%>");
    expect((await site.renderNotFound("/x/y/z")).body).toBe("../../\n");
    expect((await siteOf("a ::type=html").renderNotFound("/x/y")).body).toMatch(
      /Page not found[\s\S]*"\.\.\/index\.html"/,
    );
  });
});

describe("includes", () => {
  const files = {
    "parts/team.opml": opml("#team blue\nKim ::type=html\n  <%company%> <%team%>\nMore ::type=link ::url=more.opml"),
    "parts/more.opml": opml("Lee ::type=html\n  <%nope%>"),
    "lines.opml": opml("one\n  two"),
  };
  const people = "People ::type=include ::url=parts/team.opml ::company=Acme";

  it("are walked through, each relative to the outline that holds it", async () => {
    expect((await pageOf(people, "/people/kim", { files })).body).toBe("Acme blue\n");
    expect(await filesOf(people, { files })).toContain("people/more/lee.html");
  });

  it.each(["html", "markdown", "outline"])("pass through the %s method", async (type) => {
    const page = await pageOf(`a ::type=${type}\n  Lines ::type=include ::url=lines.opml`, "/a", { files });
    expect(page.body).toMatch(/Lines[\s\S]*one[\s\S]*two/);
  });

  it("have their problems named by their own file, and tied to the including headline", async () => {
    const { problems } = await pageOf(people, "/people/more/lee", { files });
    expect(problems).toMatchObject([{ file: "parts/more.opml", trail: ["Lee", "<%nope%>"], headlineId: 1 }]);
  });

  it.each([
    ["gone.opml", {}, "There is no file"],
    ["loop.opml", { "loop.opml": opml("again ::type=include ::url=site.opml") }, "cycle"],
    ["bad.opml", { "bad.opml": "<html>" }, "Could not include bad.opml"],
  ])("that fail, as %s does, are a problem while the rest renders", async (url, own, cause) => {
    const page = await pageOf(`a ::type=html\n  x ::type=include ::url=${url}\n  rest`, "/a", { files: own });
    expect(page.body).toContain("rest");
    expect(messagesOf(page)).toEqual([expect.stringContaining(cause)]);
  });

  it("go 32 deep at most", async () => {
    const chain = Array.from({ length: 40 }, (_, n) => [
      `${n}.opml`,
      opml(`level ${n} ::type=include ::url=${n + 1}.opml`),
    ]);
    const page = await pageOf("a ::type=html\n  x ::type=include ::url=0.opml", "/a", {
      files: Object.fromEntries(chain),
    });
    expect(page.body).toMatch(/level 31\n$/);
    expect(messagesOf(page)).toEqual([expect.stringContaining("32 deep")]);
  });

  it("that double at each step are refused", async () => {
    const twice = (n) => opml(`x ::type=include ::url=${n + 1}.opml\ny ::type=include ::url=${n + 1}.opml`);
    const chain = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`${n}.opml`, twice(n)]));
    const page = await pageOf("a ::type=html\n  x ::type=include ::url=0.opml\n  rest", "/a", { files: chain });
    expect(page.body).toBe("x\nrest\n");
    expect(messagesOf(page)).toEqual([expect.stringContaining("limit of 10000 includes")]);
  });

  it("from the network run no macros and name no local file", async () => {
    const replies = { "https://example.test/x/far.opml": opml('<%secret%> <img src="private.png">') };
    const outline = "#secret hidden\na ::type=outline\n  Far ::type=include ::url=https://example.test/x/far.opml";
    const page = await pageOf(outline, "/a", { replies, files: { "private.png": "" } });
    expect(page.body).toContain('&lt;%secret%> <img src="https://example.test/x/private.png">');
    expect(page.assets.map(({ file }) => file)).not.toContain("private.png");
  });
});

describe("a domain", () => {
  const outline = `
    #owner Kim
    Sites
      Shop ::domain=Shop.example
        index ::type=html
          <%owner%> at <%pagePath%>`;

  it("makes its headline the root, under the values from above", async () => {
    expect(await siteOf(outline).domains()).toEqual(["shop.example"]);
    expect((await pageOf(outline, "/", { domain: "shop.example" })).body).toBe("Kim at index.html\n");
    expect(await siteOf(outline, { domain: "shop.example" }).render("/sites")).toBeUndefined();
  });
});
