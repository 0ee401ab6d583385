import { describe, expect, it } from "vitest";
import { visibleText } from "../html/headline-html";
import { linksIn } from "../html/links";
import { exportOf, messagesOf, pageOf, siteOf } from "../site.test-support";

const titlesOf = ({ body }) => [...body.matchAll(/<header><h2><a [^>]*>(.*?)<\/a>/g)].map(([, title]) => title);
const archiveOf = ({ body }) => linksIn(/<ul class="dropdown-menu.*?<\/ul>/.exec(body)[0]);

const BLOG = `
  #type "bloghome"
  #bloghomeItemCount "2"
  Words above the posts
  Undated ::type=markdown
  January ::type=markdown ::created=2024-01-31T23:00:00Z
    In *full*, with [a link](/undated).
  March ::type=blogpost ::created=2024-03-01 ::description=Only this
    Not this
  February ::type=thread ::created=2024-02-10
  Page ::type=html ::name=whole ::created=2023-12-01
    <html>A whole page</html>
  About ::type=markdown ::listed=false
  Away ::type=redirect ::url=https://example.com/`;

describe("a blog's home", () => {
  it("has the posts newest first, so many to a page, and undated ones last", async () => {
    const pages = await exportOf(BLOG);
    expect(["index.html", "page/2.html", "page/3.html"].map((file) => titlesOf(pages[file]))).toEqual([
      ["March", "February"],
      ["January", "Page"],
      ["Undated"],
    ]);
    expect(pages["page/4.html"]).toBeUndefined();
    expect(pages["page/2.html"].body).toMatch(/rel="prev" href="..\/index.html".*rel="next" href="3.html"/);
    expect(await siteOf(BLOG).check()).toEqual([]);
  });

  it("shows its own prose, and each post's description or else its body", async () => {
    const [first, second] = [await pageOf(BLOG, "/"), await pageOf(BLOG, "/page/2")];
    expect(first.body).toMatch(/Words above the posts.*Only this/s);
    expect(first.body).not.toContain("Not this");
    expect(second.body).toContain('In <em>full</em>, with <a href="../undated.html">a link</a>.');
    expect(second.body).not.toContain("A whole page");
    expect(first.used.inputs.volatile).toBe(true);
  });

  it("has ten posts to a page unless told, and reports a count that is none", async () => {
    const posts = Array.from({ length: 11 }, (_, index) => `  P${index} ::type=markdown`).join("\n");
    expect(titlesOf(await pageOf(`Blog ::type=bloghome\n${posts}`, "/blog"))).toHaveLength(10);
    const odd = await pageOf(`Blog ::type=bloghome ::bloghomeItemCount=0\n${posts}`, "/blog/page/2");
    expect(titlesOf(odd)).toEqual(["P10"]);
    expect(messagesOf(await pageOf("Blog ::type=bloghome ::bloghomeItemCount=0", "/blog"))).toHaveLength(1);
  });

  it("may be a folder's index page", async () => {
    expect(titlesOf(await pageOf("News\n  index ::type=bloghome\n  One ::type=markdown", "/news"))).toEqual(["One"]);
  });
});

describe("the archive", () => {
  it("has a page for each month, in the site's time zone", async () => {
    const pages = await exportOf(`  #siteTimeZone "2"${BLOG}`);
    expect(archiveOf(pages["index.html"])).toEqual([
      "archive/2024-03.html",
      "archive/2024-02.html",
      "archive/2023-12.html",
    ]);
    expect(visibleText(pages["archive/2024-02.html"].body)).toContain(
      "February February 10, 2024 January February 1, 2024",
    );
  });

  it("uses the author's month folders", async () => {
    const pages = await exportOf(`
      #type "bloghome"
      2024
        May ::name=05
          B ::type=markdown ::created=2024-05-02
        April ::name=04
          A ::type=markdown ::created=2024-04-02`);
    expect(archiveOf(pages["index.html"])).toEqual(["2024/05/index.html", "2024/04/index.html"]);
    expect(titlesOf(pages["2024/04/index.html"])).toEqual(["A"]);
    expect(Object.keys(pages).filter((file) => file.startsWith("archive/"))).toEqual([]);
  });

  it("keeps a long-running blog's menu short, and lists every month on a page", async () => {
    const posts = Array.from({ length: 40 }, (_, index) => `P${index} ::type=markdown ::created=${1980 + index}-01-01`);
    const pages = await exportOf(`#type "bloghome"\n${posts.join("\n")}`);
    expect(archiveOf(pages["p0.html"])).toHaveLength(25);
    expect(archiveOf(pages["p0.html"]).at(-1)).toBe("archive/index.html");
    expect(pages["archive/index.html"].body).toContain('href="1980-01.html"');
  });

  it("covers the whole site when a menu asks for it and there is no blog", async () => {
    const outline = "#menus\n  default\n    Site\n      Months ::type=archive\nA ::type=thread ::created=2012-03-14";
    const pages = await exportOf(outline);
    expect(pages[archiveOf(pages["a.html"])[0]].body).toContain('href="../a.html"');
  });
});

it("a calendar blog shows each day in full, and its titled items once", async () => {
  const home = await pageOf(
    `
    May 2023 ::type=calendarMonth ::name=may2023
      May 1 ::type=calendarDay ::name=01 ::created=2023-05-01
        An older remark ::type=outline
      May 2 ::type=calendarDay ::name=02 ::created=2023-05-02
        A remark ::type=outline
        A title ::type=outline ::created=2023-05-02
          Its paragraph`,
    "/",
  );
  expect(titlesOf(home)).toEqual(["May 2", "May 1"]);
  expect(home.body.match(/A remark|Its paragraph|An older remark/g)).toEqual([
    "A remark",
    "Its paragraph",
    "An older remark",
  ]);
  expect(linksIn(home.body)).toContain("may2023/02/aTitle.html");
});

describe("<!--more-->", () => {
  const homeOf = async (post) => (await pageOf(`#type "bloghome"\n#autoParagraphs "true"\n${post}`, "/")).body;

  it.each([
    "A ::type=markdown\n  Opening.\n  <!--more-->\n  Remainder.",
    "A ::type=markdown ::description=Described\n  Opening. <!-- More --> Remainder.",
    "A ::type=markdown\n  - Opening.\n    - <!--more-->\n  - Remainder.",
    "A ::type=blogpost\n  Opening.\n    <!--more-->\n  Remainder.",
  ])("ends the excerpt, with its elements closed and a link to the rest: %j", async (post) => {
    const [article] = /<article.*<\/article>/s.exec(await homeOf(post));
    expect(article).toMatch(/Opening\..*<a href="a.html">Read more/s);
    expect(article).not.toMatch(/Remainder|Described/);
    const count = (pattern) => article.match(pattern).length;
    expect(count(/<\//g)).toBe(count(/<\w/g));
  });

  it.each(["`<!--more-->`", "<!-- more photos to come -->", "<!--more-info-->"])("is not %s", async (line) => {
    expect(await homeOf(`A ::type=markdown\n  ${line}\n  Remainder.`)).toContain("Remainder.");
  });

  it("counts in a borrowed body", async () => {
    const source = "B ::type=markdown ::listed=false\n  Opening.\n  <!--more-->\n  Remainder.";
    expect(await homeOf(`A ::type=markdown ::body=/b ::description=Described\n${source}`)).toContain("Opening.");
  });

  it("leaves no link to a footnote that the home page lacks", async () => {
    const post = "A ::type=markdown\n  Opening.[^1]\n  <!--more-->\n  [^1]: Note.";
    expect(await homeOf(post)).toContain('<sup class="footnote-ref"><a href="a.html"');
    expect(await siteOf(`#type "bloghome"\n#autoParagraphs "true"\n${post}`).check()).toEqual([]);
  });
});

describe("with excerpts, a post shows", () => {
  const files = { "a.svg": "<svg/>", "b.svg": "<svg/>" };
  const homeOf = (...lines) =>
    pageOf(
      `#type "bloghome"\n#excerpts "true"\n#autoParagraphs "true"\nA ::type=markdown\n  ${lines.join("\n  ")}`,
      "/",
      { files },
    );
  const excerptOf = async (...lines) => /<p class="description">(.*?)<\/p>/.exec((await homeOf(...lines)).body)?.[1];

  it("its opening words as text, less headings, code and the marks of notes", async () => {
    const lines = [
      "## Title",
      "> [!TIP] Title",
      "Tea &lt;b&gt; *and*[^1] `<cake>`.",
      "```",
      "code",
      "```",
      "More.",
      "[^1]: A note.",
    ];
    expect(await excerptOf(...lines)).toBe("Tea &lt;b&gt; and &lt;cake&gt;. More.");
  });

  it("nothing that is hidden, and no formula that plain text would falsify", async () => {
    const hidden = '<span hidden><span>a</span>b</span><template>c</template><i style="display: none">d</i>';
    expect(await excerptOf('#maths "true"', `If $x=1$,${hidden} half is $\\frac12$.`)).toBe("If x=1, half is […].");
  });

  it("whole sentences if it can, else whole words", async () => {
    expect(await excerptOf("One two three. ".repeat(40))).toBe("One two three. ".repeat(14).trim());
    expect(await excerptOf("word ".repeat(100))).toBe(`${"word ".repeat(44).trim()}…`);
    expect(await excerptOf(`a${"𠮷".repeat(200)}`)).toBe(`a${"𠮷".repeat(109)}…`);
  });

  it("its first image as its cover, and brings no other file to the home page", async () => {
    const { body, assets } = await homeOf("![One](a.svg) ![Two](b.svg)");
    expect(body.match(/<img[^>]*>/g)).toEqual(['<img class="card-cover" src="a.svg" alt="">']);
    expect(assets.map(({ file }) => file).filter((file) => file.endsWith(".svg"))).toEqual(["a.svg"]);
  });
});

describe("an archive by year", () => {
  const blogOf = (count) =>
    `#type "bloghome"\n${Array.from({ length: count }, (_, n) => `P${n} ::type=markdown ::created=${2023 + (n % 2)}-03-09`).join("\n")}`;
  const overrides = { siteTheme: "journal" };

  it("lists every post, is in the menu, and takes no address away", async () => {
    const [classic, journal] = [await exportOf(blogOf(2)), await exportOf(blogOf(2), { overrides })];
    expect(Object.keys(journal).sort()).toEqual([...Object.keys(classic), "archive/index.html"].sort());
    expect(journal["archive/index.html"].body).toMatch(/>2024<.*>P1<.*>Mar 9<.*>2023<.*>P0</s);
    expect(journal["p0.html"].body).toContain('<a class="nav-link" href="archive/index.html">Archive</a>');
  });

  it("has a page for each year of a large blog", async () => {
    const site = siteOf(blogOf(302), { overrides });
    const [latest, older] = [await site.render("/archive/"), await site.render("/archive/2023.html")];
    expect([latest, older].map(({ body }) => body.match(/<time/g).length)).toEqual([151, 151]);
    expect(latest.body).toContain('<a href="2023.html">2023</a>');
  });
});

it("a year whose only post is a draft leaves no trace on the home page", async () => {
  const outline = '#type "bloghome"\nWelcome\n2031\n  March ::name=03\n    A ::type=markdown ::draft=true';
  const { body } = await pageOf(outline, "/");
  expect(body).toContain("Welcome");
  expect(body).not.toMatch(/2031|March/);
});
