/** Pages whose scripts are slow, served by the built command with its real threads. */
import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { PHOTO } from "../../site/photos/photos.test-support";
import { opml, shell } from "../shell.test-support";

const MACROS = `#macros
  forever
    while (true) {}
  slowly (text)
    for (let step = 0; step < 2e6; step++) {}
    return text;
  double (n)
    return 2 * n;
`;
const looping = (name, more = "") => `${name} ::type=html\n  before <%forever%> after ${more}\n`;
const HEALTHY = `plain ::type=markdown
  words ![](dot.gif)
scripted ::type=html
  <%double (21)%>
`;

async function serve(outline, files = {}) {
  const disk = shell({ "site.opml": opml(MACROS + outline), "dot.gif": "dot", ...files });
  const { url, stderr } = await disk.serve("wedge serve site.opml");
  const answered = [];
  async function get(path, headers = {}) {
    const reply = await fetch(url + path, { headers });
    const result = `${reply.status} ${(await reply.text()).trim()}`;
    answered.push(path);
    return result;
  }
  return { ...disk, get, answered, stderr };
}

test("other pages and files are answered before the pages that loop, however often those are asked for", async () => {
  const loops = ["one", "two", "three", "four", "five"];
  const { get, answered, stderr } = await serve(loops.map((name) => looping(name)).join("") + HEALTHY);
  const slow = loops.flatMap((name) => [1, 2, 3, 4].map((visitor) => get(`${name}.html?${visitor}`)));
  // The file comes first, so the server has to look for a page that names it.
  const healthy = ["dot.gif", "plain.html", "scripted.html", "nothing.html"];
  const replies = [];
  for (const path of healthy) replies.push(await get(path));
  expect(replies).toEqual(["200 dot", expect.stringContaining("words"), "200 42", expect.stringMatching(/^404/)]);
  expect(new Set(await Promise.all(slow))).toEqual(new Set(["200 before  after"]));
  expect(answered.slice(0, healthy.length)).toEqual(healthy);
  await expect.poll(stderr).toContain('The macro "forever" ran past the limit of 2 seconds');
});

test("a page that ran out of time is made once for all visitors, until the outline changes", async () => {
  const { get, write } = await serve(looping("loop", "<% Date.now () %>"));
  const [first, ...others] = await Promise.all(["loop.html", "loop.html?a", "Loop"].map((path) => get(path)));
  expect([...others, await get("loop.html?later")]).toEqual([first, first, first]);
  write("site.opml", opml("loop ::type=html\n  mended"));
  await expect.poll(() => get("loop.html")).toBe("200 mended");
});

test("a slow page that reads a header is not shared between visitors", async () => {
  const { get } = await serve("a ::type=html\n  <% slowly (page.httpCookie) %>");
  const replies = await Promise.all(["kim", "lee", "kim"].map((cookie) => get("a.html", { cookie })));
  expect(replies).toEqual(["200 kim", "200 lee", "200 kim"]);
});

test("a slow page follows a file that it reads, and its own files are served", async () => {
  const outline = `a ::type=html\n  <% slowly ("") + file.readWholeFile ("note.txt") %> <img src="dot.gif">`;
  const { get, write } = await serve(outline, { "note.txt": "first" });
  expect([await get("dot.gif"), await get("a.html")]).toEqual(["200 dot", expect.stringContaining("200 first")]);
  write("note.txt", "the second");
  await expect.poll(() => get("a.html"), { timeout: 30_000 }).toContain("200 the second");
});

test("a photograph loses its location for a slow page, although a quick one would keep it", async () => {
  const shown = '<img src="a.jpg">';
  const outline = `a ::type=html ::keepLocation=true\n  ${shown}\nb ::type=html\n  <%slowly ("")%> ${shown}`;
  const { get } = await serve(outline, { "a.jpg": PHOTO });
  const reply = await get("a.jpg");
  expect([reply.slice(0, 3), reply.includes("SECRET")]).toEqual(["200", false]);
});

test("a slow page is that of the host's own site", async () => {
  const { serve: start } = shell({
    "kim.opml": opml(`${MACROS}index ::type=html\n  <%slowly ("kim")%>`),
    "index.opml": opml(
      `${MACROS}index ::type=html\n  <%slowly ("all")%>\nB ::domain=b.test\n  index ::type=html\n    <%slowly ("b")%>`,
    ),
  });
  const { url } = await start("wedge serve .");
  for (const [host, expected] of [
    ["kim.test", "kim"],
    ["b.test", "b"],
    ["other.test", "all"],
  ]) {
    const [reply] = await once(request(url, { headers: { host } }).end(), "response");
    expect((await text(reply)).trim()).toBe(expected);
  }
});

test.each([
  ["the not-found page", looping("404"), "a/b.html", "404 before  after"],
  [
    "a plugin",
    '#plugins\n  stuck\n    start\n      while (true) {}\n  list\n    end\n      site.write ("list.txt", "listed");\n',
    "list.txt",
    "200 listed",
  ],
  [
    "a page of the search index",
    `#search "true"\nloop ::type=markdown\n  <%forever%>\n`,
    "wedge-assets/search-index.js",
    "200 window",
  ],
])("a loop in %s holds up no other page", async (_, outline, path, expected) => {
  const { get, answered } = await serve(outline + HEALTHY);
  const slow = get(path);
  for (const healthy of ["plain.html", "dot.gif", "scripted.html"]) await get(healthy);
  expect(await slow).toContain(expected);
  expect(answered.at(-1)).toBe(path);
});
