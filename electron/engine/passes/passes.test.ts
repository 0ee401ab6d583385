import { describe, expect, it } from "vitest";
import { bodyOf, messagesOf, pageOf } from "../site.test-support";

describe("types, methods and templates", () => {
  const templates = "#templates\n  Green-Room\n    green(<%bodytext%>)\n  outline\n    outline(<%bodytext%>)\n";
  const body = async (lines) => (await pageOf(templates + lines, "/f/a")).body.replaceAll("\n", "");

  it("pick the template by the type, and outline's for an unknown one", async () => {
    expect(await body("f\n  a ::type=greenRoom")).toBe("green()");
    expect(await body("f\n  a ::type=unheardOf")).toBe("outline()");
  });

  it("use the outline method unless a method is inherited", async () => {
    expect(await body("f\n  a ::type=greenRoom\n    *x*")).toMatch(/^green\(<ul class="outline">.*\*x\*/);
    expect(await body("f ::method=markdown\n  a ::type=greenRoom\n    *x*")).toBe("green(<p><em>x</em></p>)");
  });

  it("keep a template's directives off the page, unless they are escaped", async () => {
    const { body } = await pageOf('#templates\n  t\n    #mood "calm"\n    \\#pragma once\na ::type=t', "/a");
    expect(body).toBe("#pragma once\n");
  });

  it("give an html page no template, whatever the method", async () => {
    expect(await body("f ::method=markdown\n  a ::type=html\n    *x*\n      y")).toBe("*x*y");
  });

  it("report an unknown method where it is set, and fall back to the outline", async () => {
    const page = await bodyOf('#method "nope"\na ::type=outline\n  line', "/a");
    expect(page.body).toContain("line");
    expect(page.problems).toMatchObject([{ trail: ['#method "nope"'] }]);
  });

  it.each(["html", "markdown", "outline"])("show a page inside a page of %s as a link", async (type) => {
    const { body } = await bodyOf(`a ::type=${type}\n  Inner ::type=html ::description=More\n    inside`, "/a");
    expect(body).toContain('<a class="page-link" href="inner.html">Inner</a> <span class="description">More</span>');
    expect(body).not.toContain("inside");
  });
});

describe("an html page", () => {
  it("turns blank lines into paragraph breaks with autoParagraphs, but not inside code", async () => {
    const lines = ["one", "two", "·", "three", "·", "<pre>a", "·", "b</pre>"].join("\n  ");
    const { body } = await pageOf(`#autoParagraphs true\na ::type=html\n  ${lines}`, "/a");
    expect(body).toBe("<p>one\ntwo</p>\n<p>three</p>\n<pre>a\n\nb</pre>\n");
  });

  it.each(["html", "markdown", "outline"])(
    "sets *** lines in bold with clayCompatibility, as %s does",
    async (type) => {
      const outline = `a ::type=${type}\n  ***Loud`;
      expect((await bodyOf(`#clayCompatibility true\n${outline}`, "/a")).body).toContain("<b>Loud</b>");
      expect((await bodyOf(outline, "/a")).body).toContain("***Loud");
    },
  );
});

describe("body", () => {
  it("takes another headline's content and renders it with this page's values", async () => {
    const outline = "en ::word=Hello\n  a ::type=html\n    <%word%>\nfr ::word=Bonjour\n  a ::type=html ::body=/en/a";
    expect(await pageOf(outline, "/fr/a")).toMatchObject({ body: "Bonjour\n", used: { inputs: { volatile: true } } });
  });

  it.each([
    ["a ::type=html ::body=/gone\n  own", "leads to no headline"],
    ["a ::type=html ::body=/a\n  own", "leads in a circle"],
  ])("that leads nowhere is a problem", async (outline, cause) => {
    const page = await pageOf(outline, "/a");
    expect([page.body, messagesOf(page)]).toEqual(["own\n", [expect.stringContaining(cause)]]);
  });
});

describe("a site whose method is markdown", () => {
  it("keeps its blog, with the blog's own lines and its posts in Markdown", async () => {
    const outline = `
      #type bloghome
      #method markdown
      #bloghomeItemCount 1
      My *blog*
      Old ::type=blogpost ::created=2020-01-01
      New ::type=blogpost ::created=2021-01-01
        **News**`;
    const { body, problems } = await pageOf(outline, "/");
    expect(body).toMatch(/<em>blog<\/em>.*<strong>News<\/strong>.*href="page\/2.html"/s);
    expect(problems).toEqual([]);
  });

  it("cuts a presentation into slides at its horizontal rules", async () => {
    const { body } = await pageOf("#method markdown\nTalk ::type=presentation\n  One\n  ***\n  Two", "/talk");
    expect(body.replaceAll("\n", "")).toContain("<section><p>One</p></section><section><p>Two</p></section>");
  });
});

describe("a blog that is made by its method", () => {
  it("shows its posts, although they inherit that method", async () => {
    const { body } = await pageOf("Blog ::type=card ::method=bloghome\n  Post ::type=blogpost\n    The news", "/blog");
    expect(body).toMatch(/<article.*The news.*<\/article>/s);
  });
});
