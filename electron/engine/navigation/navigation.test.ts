import { describe, expect, it } from "vitest";
import { visibleText } from "../html/headline-html";
import { linksIn } from "../html/links";
import { bodyOf, exportOf, messagesOf, pageOf } from "../site.test-support";

const head = { title: "Site" };

/** What a tag gives at each address of an outline. */
function tagAt(tag, outline) {
  const templates = ["outline", "markdown", "index", "bloghome"].map((type) => `  ${type}\n    ${tag}`);
  const margin = /^\n*( *)/.exec(outline)[1];
  const lines = ["#templates", ...templates].join("\n").replace(/^/gm, margin);
  return async (address) => (await pageOf(`${lines}\n${outline}`, address, { head })).body.trim();
}

const GUIDE = `
  Welcome ::type=markdown
  The Long Guide ::name=guide ::crumb=Guide
    Start ::type=markdown ::linkTitle=First steps ::description=How to begin
      A plain line
    Hidden ::type=markdown ::listed=false
    Moved ::type=redirect ::url=/welcome ::listed=false
    Tuning ::type=markdown ::section=Advanced
      Caches ::type=markdown
    Finish ::type=markdown
  style.css ::type=html ::name=style.css
  Goodbye ::type=markdown`;

const folderOf = (count, name = "Folder") =>
  [name, ...Array.from({ length: count }, (_, index) => `  P${index} ::type=markdown`)].join("\n");

describe("breadcrumbs", () => {
  const at = tagAt("<%breadcrumbs%>", GUIDE);

  it("link each step above the page, by its crumb or its link title", async () => {
    expect(await at("/guide/start")).toContain(
      '<ol><li><a href="../index.html">Site</a></li><li><a href="index.html">Guide</a></li><li aria-current="page">First steps</li></ol>',
    );
  });

  it("end in a plain headline's own text, and are empty at the root", async () => {
    expect(visibleText(await at("/guide/start/aPlainLine"))).toBe("Site Guide First steps A plain line");
    expect(await at("/")).toBe("");
  });

  it("take a folder's crumb from its index page", async () => {
    const outline = "Folder\n  index ::type=markdown ::crumb=Short\n  Page ::type=markdown";
    expect(visibleText(await tagAt("<%breadcrumbs%>", outline)("/folder/page"))).toBe("Site Short Page");
    expect(visibleText(await tagAt("<%breadcrumbs%>", outline)("/folder"))).toBe("Site Short");
  });

  it("are bare list items from printCrumbs, with a divider between them", async () => {
    expect(await tagAt('<%printCrumbs ("/")%>', GUIDE)("/welcome")).toBe(
      '<li><a href="index.html">Site</a></li><li aria-hidden="true">/</li><li aria-current="page">Welcome</li>',
    );
  });
});

describe("previous and next", () => {
  it.each([
    ["/", "|welcome.html"],
    ["/welcome", "|guide/start.html"],
    ["/guide", "../welcome.html|start.html"],
    ["/guide/start", "../welcome.html|tuning/index.html"],
    ["/guide/tuning", "../start.html|caches.html"],
    ["/guide/tuning/caches", "index.html|../finish.html"],
    ["/guide/finish", "tuning/caches.html|../goodbye.html"],
    ["/goodbye", "guide/finish.html|"],
    ["/guide/hidden", "|"],
  ])("follow the listed pages in outline order from %s", async (address, expected) => {
    expect(await tagAt("<%urlPrev%>|<%urlNext%>", GUIDE)(address)).toBe(expected);
  });

  it("show the pages' titles, and stay within a language", async () => {
    const at = tagAt(
      "<%prevNextLinks ()%>",
      "en ::lang=en\n  One ::type=markdown\nfr ::lang=fr\n  Un ::type=markdown\n  Deux ::type=markdown",
    );
    expect(visibleText(await at("/fr/un"))).toBe("Suivant Deux");
    expect(await at("/en/one")).toBe("");
  });
});

describe("the sidebar", () => {
  it("shows a small site by section, and marks the page", async () => {
    const html = await tagAt("<%sidebar%>", GUIDE)("/guide/start");
    expect(visibleText(html)).toBe("Site Welcome The Long Guide First steps Finish Advanced Tuning Goodbye");
    expect(html.match(/<a [^>]*aria-current.*?>/g)).toEqual(['<a href="start.html" aria-current="page">']);
  });

  it("shows only the page's folder in a large site", async () => {
    const html = await tagAt("<%sidebar%>", `${folderOf(2, "Small")}\n${folderOf(70)}`)("/small/p0");
    expect(visibleText(html)).toBe("Site Small P0 P1");
  });

  it("shows as many pages of a folder of 2,000 as of 100, around the current one", async () => {
    const [some, many] = [
      await tagAt("<%sidebar%>", folderOf(100))("/folder/p50"),
      await tagAt("<%sidebar%>", folderOf(2000))("/folder/p50"),
    ];
    expect(linksIn(many)).toEqual(linksIn(some));
    expect(visibleText(many)).toMatch(/^Site Folder P43 .* P57 All pages \(2000\)$/);
  });

  it.each([
    ["in a guide", "A ::type=markdown\nB ::type=markdown", true],
    ["when it is switched off", '#sidebar "false"\nA ::type=markdown\nB ::type=markdown', false],
    ["beside the only page", "A ::type=markdown", false],
    ["in a blog", '#type "bloghome"\nA ::type=markdown\nB ::type=markdown', false],
    ["in a blog that asks for it", '#type "bloghome"\nA ::type=markdown ::sidebar=true', true],
  ])("is in the built-in theme only where it helps: %s", async (_, outline, shows) => {
    expect((await pageOf(outline, "/a")).body.includes('class="sidebar"')).toBe(shows);
  });

  it("has a one-line form, the minibar", async () => {
    expect(linksIn(await tagAt("<%minibar%>", GUIDE)("/welcome"))).toEqual([
      "welcome.html",
      "guide/index.html",
      "goodbye.html",
    ]);
  });
});

describe("printDetails", () => {
  it.each([
    ["<%printDetails%>", "First steps How to begin Finish Advanced Tuning Caches"],
    ['<%printDetails ("")%>', "First steps How to begin Finish"],
    ['<%printDetails ("advanced")%>', "Tuning Caches"],
  ])("%s lists the folder's pages", async (tag, expected) => {
    expect(visibleText(await tagAt(tag, GUIDE)("/guide/finish"))).toBe(expected);
  });

  it("passes through Markdown whole, and links a page that is built elsewhere to its target", async () => {
    const outline = `
      index ::type=markdown
        <%printDetails%>
      A ::type=markdown ::section=One ::description=*not* Markdown
      B ::type=markdown ::build=false ::target=https://example.com/b`;
    const page = await bodyOf(outline, "/");
    expect(linksIn(page.body)).toEqual(["https://example.com/b", "a.html"]);
    expect(page.body).toContain("*not* Markdown");
    expect(page.body).not.toMatch(/<p>|<pre>|&lt;/);
  });
});

describe("the table of contents", () => {
  const lines = "  ## One\n  ### Inner\n  #### Deep\n  ## Two & more";

  it("nests the headings that follow it, two levels deep unless told", async () => {
    const { body } = await bodyOf(`A ::type=markdown\n  <%tableOfContents%>\n  ·\n${lines}`, "/a");
    expect(body).toContain(
      '<ul><li><a href="#one">One</a><ul><li><a href="#inner">Inner</a></li></ul></li><li><a href="#two--more">Two &amp; more</a></li></ul>',
    );
    const deep = await bodyOf(`A ::type=outline\n  <%tableOfContents (3)%>\n${lines}`, "/a");
    expect(linksIn(deep.body)).toContain("#deep");
  });

  it.each([
    [lines, 1],
    [`  <%tableOfContents%>\n${lines}`, 1],
    [`  #tableOfContents "false"\n${lines}`, 0],
    ["  ## Alone", 0],
  ])("is in the built-in theme once at most, and only for several headings", async (subs, count) => {
    const { body } = await pageOf(`A ::type=markdown\n${subs}`, "/a");
    expect(body.split('class="contents"')).toHaveLength(count + 1);
  });
});

describe("tags", () => {
  const outline = `
    Old ::type=markdown ::tags=Green tea, C++ ::created=2020-01-01
    New ::type=markdown ::tags=green TEA, C#, <b> ::category=/Drinks/Hot ::created=2021-01-01
    Hidden ::type=markdown ::tags=Secret, C++ ::listed=false`;

  it("and categories get a page each, whatever their case or characters", async () => {
    const pages = await exportOf(outline);
    expect(Object.keys(pages).filter((file) => file.startsWith("tags/"))).toEqual(
      ["index", "b", "c-2", "c", "drinksHot", "greenTea"].map((name) => `tags/${name}.html`),
    );
    expect(pages["tags/b.html"].body).toContain("<h1>&lt;b&gt;</h1>");
    expect(visibleText(pages["tags/index.html"].body)).toContain("C++ 1 Drinks/Hot 1 Green tea 2");
  });

  it("list their listed pages, newest first", async () => {
    expect(linksIn(await tagAt("<%bodytext%>", outline)("/tags/greenTea"))).toEqual(["../new.html", "../old.html"]);
    expect(linksIn(await tagAt("<%bodytext%>", outline)("/tags/c"))).toEqual(["../old.html"]);
  });

  it("are linked from their pages", async () => {
    expect(linksIn(await tagAt("<%tagLinks%>", outline)("/old"))).toEqual(["tags/greenTea.html", "tags/c.html"]);
  });
});

describe("translations", () => {
  const outline = `
    en ::lang=en
      Home ::type=markdown
      Only ::type=markdown
    fr ::lang=fr
      Accueil ::type=markdown ::body=/en/home
    de ::lang=de ::languageName=DE
      Home ::type=markdown`;
  const at = tagAt("<%translations%>", outline);

  it("link the pages that share a body or an address, each in its own language", async () => {
    const html = await at("/fr/accueil");
    expect(linksIn(html)).toEqual(["../en/home.html", "accueil.html", "../de/home.html"]);
    expect(visibleText(html)).toBe("English Français DE");
    expect(html).toContain('hreflang="fr" lang="fr" aria-current="page"');
  });

  it("link the languages' folders, and nothing from a page with no counterpart", async () => {
    expect(linksIn(await at("/de"))).toEqual(["../en/index.html", "../fr/index.html", "index.html"]);
    expect(await at("/en/only")).toBe("");
  });

  it("work when one language is at the root", async () => {
    const html = await tagAt(
      "<%translations%>",
      "About ::type=markdown\nfr ::lang=fr\n  Propos ::type=markdown ::body=/about",
    )("/about");
    expect(linksIn(html)).toEqual(["about.html", "fr/propos.html"]);
  });

  it("are named in the head by their whole addresses", async () => {
    const { body } = await pageOf(outline, "/en/home", { head: { link: "https://example.com/" } });
    expect(body).toContain('<link rel="alternate" hreflang="fr" href="https://example.com/fr/accueil.html">');
  });
});

describe("menus", () => {
  const outline = `
    #menus
      default
        <%menuTitle%>
          About <%year%> ::url=/about
          [[Post|Latest]]
          More
            Away ::url=https://example.com/?a&b
            -
            Just text
          <i class="icon-rss"></i> ::url=https://example.com/feed
          Archive ::type=archive
      Other-Menu
        Second ::url=/about
    #year "2024"
    About ::type=markdown
    Blog ::type=bloghome
      Post ::type=markdown ::created=2024-02-03
      Odd ::type=markdown ::menuName=other_menu`;
  const at = tagAt("<%menu%>", outline);

  it("have a brand, links, drop-downs, dividers and the blog's months", async () => {
    const html = await at("/blog/post");
    expect(visibleText(html)).toBe("Site About 2024 Latest More Away Just text Archive February 2024");
    expect(linksIn(html)).toEqual([
      "../index.html",
      "../about.html",
      "post.html",
      "https://example.com/?a&b",
      "https://example.com/feed",
      "archive/2024-02.html",
    ]);
    expect(html).toMatch(/class="navbar .*navbar-brand.*dropdown-menu.*dropdown-divider/);
  });

  it("mark the current page, and name an item that is only an icon", async () => {
    const html = await at("/about");
    expect(html).toContain('href="about.html" aria-current="page"');
    expect(html).toContain('aria-label="rss"');
  });

  it("are picked by menuName, and an unknown name is a problem", async () => {
    expect(await at("/blog/odd")).toContain('href="../about.html">Second</a>');
    expect(messagesOf(await pageOf("A ::type=markdown ::menuName=nope", "/a"))).toEqual([
      'There is no menu "nope". Add it to #menus, or correct menuName.',
    ]);
  });

  it("are empty when there are none, and may mention themselves", async () => {
    expect(await tagAt("<%menu%>", "A ::type=markdown")("/a")).toBe("");
    expect(visibleText(await tagAt("<%menu%>", "#menus\n  default\n    Me <%menu%>")("/"))).toBe("Me");
  });
});
