import { describe, expect, it } from "vitest";
import { visibleText } from "../html/headline-html";
import { linksIn } from "../html/links";
import { messagesOf, pageOf } from "../site.test-support";

const proseOf = ({ body }) => /<div class="prose">(.*?)<\/div>\s*(<nav class="prev-next"|<\/main>)/s.exec(body)[1];
const filesOf = ({ assets }) => assets.map(({ file }) => file.replace("wedge-assets/", ""));

describe("an index", () => {
  it("keeps prose and pages in their order, and shows a folder's pages but not its prose", async () => {
    const page = await pageOf(
      `
      Before
      A ::type=markdown ::description=About <i>A</i>
        Inside A
      Between
      Folder
        Inside the folder
        B ::type=markdown
      C ::type=markdown ::listed=false
      robots ::type=html ::name=robots.txt`,
      "/",
    );
    expect(visibleText(proseOf(page))).toBe("Before A About A Between Folder B");
    expect(linksIn(proseOf(page))).toEqual(["a.html", "folder/index.html", "folder/b.html"]);
  });

  it("groups pages by section, those with none first", async () => {
    const outline =
      "A ::type=markdown ::section=Two\nB ::type=markdown\nC ::type=markdown ::section=One\nD ::type=markdown ::section=Two";
    const prose = proseOf(await pageOf(outline, "/"));
    expect(visibleText(prose)).toBe("B Two A D One C");
    expect(prose).toContain('<h2 id="two">Two</h2>');
  });

  it("takes a folder's description and listing from its index page", async () => {
    const outline = `
      Shown
        index ::type=index ::description=Its pages ::linkTitle=Short
        A ::type=markdown
      Hidden
        index ::type=markdown ::listed=false`;
    expect(visibleText(proseOf(await pageOf(outline, "/")))).toBe("Short Its pages A");
    expect(linksIn(proseOf(await pageOf(outline, "/shown")))).toEqual(["a.html"]);
  });

  it("passes through an include", async () => {
    const files = { "more.opml": '<opml><body><outline text="Far" type="markdown"/></body></opml>' };
    const page = await pageOf("More ::type=include ::url=more.opml", "/more", { files });
    expect(linksIn(proseOf(page))).toEqual(["far.html"]);
  });
});

describe("a presentation", () => {
  const talk = (attributes = "") => `
    Talk ::type=presentation${attributes}
      #who "Kim"
      Hello, <%who%> ::_note=Smile
      <rules>
        <rule level="2"><color>red</color></rule>
      Points ::flNumberedSubs=true
        a < b
          deeper
      Code ::flCodeSubs=true ::language=js
        return 1;`;

  it("has a slide for each sub, with its subs as bullets and its note for the speaker", async () => {
    const { body, problems } = await pageOf(talk(), "/talk");
    const slides = body.match(/<section.*?<\/section>/gs);
    expect(slides.map(visibleText)).toEqual(["Hello, Kim Smile", "Points a < b deeper", "Code return 1;"]);
    expect(slides[0]).toContain('<aside class="notes">');
    expect(slides[1]).toMatch(/<ol>\s*<li><div class="line" style="color: red">a &lt; b<\/div><ul>/);
    expect(slides[2]).toContain("hljs-keyword");
    expect(problems).toEqual([]);
  });

  it("takes a theme and a transition, from local files", async () => {
    const page = await pageOf(talk(" ::theme=Night ::transition=fade"), "/talk");
    expect(filesOf(page)).toEqual(expect.arrayContaining(["reveal/reveal.js", "reveal/theme/night.css"]));
    expect(page.body).toContain('transition: "fade"');
  });

  it("reports an unknown theme or transition, and uses the usual one", async () => {
    const page = await pageOf(talk(' ::theme=../x ::transition="});alert(1)//'), "/talk");
    expect(messagesOf(page)).toEqual([
      expect.stringMatching(/no theme.*beige/),
      expect.stringMatching(/no transition/),
    ]);
    expect(filesOf(page)).toContain("slides.css");
    expect(page.body).toContain('transition: "slide"');
  });
});

it("a howto numbers its sections, after an introduction and a table of contents", async () => {
  const page = await pageOf("H ::type=howto\n  Read this first\n  Mix\n    Gently\n  Bake", "/h");
  expect(visibleText(proseOf(page))).toBe("Read this first On this page 1. Mix 2. Bake 1 Mix Gently 2 Bake");
  expect(proseOf(page)).toMatch(/href="#bake".*<h2 id="bake"/s);
});

it("a code page is highlighted text, indented by its nesting", async () => {
  const page = await pageOf('C ::type=code ::language=python\n  if a < b:\n    print("<b>")', "/c");
  expect(proseOf(page)).toContain('<span class="hljs-keyword">if</span> a &lt; b:\n  <span');
  expect(proseOf(page)).toContain("&lt;b&gt;");
});

it("a photo exports its image, and its subs are the caption", async () => {
  const page = await pageOf('Trip\n  The "pier" ::type=photo ::url=p.png\n    At dusk', "/trip/thePier", {
    files: { "p.png": "" },
  });
  expect(proseOf(page)).toMatch(/<img src="..\/p.png" alt="The &quot;pier&quot;"><figcaption>.*At dusk/s);
  expect(filesOf(page)).toContain("p.png");
});

describe("an rss page", () => {
  const url = "https://example.com/feed";
  const read = (feed) =>
    pageOf(`News ::type=rss ::xmlUrl=${url}\n  From elsewhere`, "/news", { replies: feed && { [url]: feed } });

  it.each([
    [
      "RSS",
      '<rss version="2.0"><channel><title>t</title><item><title>One</title><link>/1</link><pubDate>Tue, 02 Jan 2024 10:00:00 GMT</pubDate><description>Text</description></item></channel></rss>',
    ],
    [
      "Atom",
      '<feed xmlns="http://www.w3.org/2005/Atom"><title>t</title><entry><title>One</title><link href="/1"/><updated>2024-01-02T10:00:00Z</updated><summary>Text</summary></entry></feed>',
    ],
    [
      "JSON",
      '{"version":"https://jsonfeed.org/version/1.1","title":"t","items":[{"id":"1","title":"One","url":"/1","date_published":"2024-01-02T10:00:00Z","content_text":"Text"}]}',
    ],
  ])("shows the items of a feed in %s", async (_, feed) => {
    const prose = proseOf(await read(feed));
    expect(visibleText(prose)).toBe("From elsewhere One January 2, 2024 Text");
    expect(linksIn(prose)).toEqual(["https://example.com/1"]);
  });

  it("keeps a stranger's markup, macros and script links out", async () => {
    const item =
      "<title>&lt;%now%&gt;</title><link>javascript:alert(1)</link><description>&lt;img src=x onerror=y&gt;Hi</description>";
    const prose = proseOf(
      await read(`<rss version="2.0"><channel><title>t</title><item>${item}</item></channel></rss>`),
    );
    expect(prose).toContain("&lt;%now%&gt;");
    expect(prose).not.toMatch(/javascript:|<img/);
  });

  it("reports a failed fetch, or a reply that is no feed, and shows the rest", async () => {
    expect(messagesOf(await read())).toEqual([`${url} answered 404.`]);
    const page = await read("<html></html>");
    expect(messagesOf(page)).toEqual([expect.stringContaining("is not an RSS, Atom or JSON feed")]);
    expect(page.body).toContain("From elsewhere");
  });
});

describe("a redirect", () => {
  const outline = "New ::type=markdown\nOld\n  Page ::type=redirect ::url=/new";

  it("names its target, and is a forwarding page", async () => {
    const page = await pageOf(outline, "/old/page");
    expect(page.redirect).toBe("../new.html");
    expect(page.body).toContain('<meta http-equiv="refresh" content="0; url=../new.html">');
  });

  it("stays put in the preview", async () => {
    expect((await pageOf(outline, "/old/page", { audience: "author" })).body).not.toContain("refresh");
  });

  it("to itself is a problem, not a loop", async () => {
    const page = await pageOf("A ::type=redirect ::url=/a", "/a");
    expect([page.redirect, ...messagesOf(page)]).toEqual([
      undefined,
      "This redirect leads to itself. Correct its url.",
    ]);
  });
});

it.each([
  ["redirect", "url"],
  ["photo", "url"],
  ["rss", "xmlUrl"],
])("a %s page with no %s says what it lacks", async (type, attribute) => {
  expect(messagesOf(await pageOf(`A ::type=${type}\n  Text`, "/a"))).toEqual([
    expect.stringContaining(`${attribute} attribute`),
  ]);
});
