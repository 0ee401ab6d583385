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
