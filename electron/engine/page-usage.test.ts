import { describe, expect, it } from "vitest";
import { applyEdit } from "../../shared/outline/edit";
import { createHeadline } from "../../shared/outline/headline";
import { sketch } from "../../shared/outline/sketch";
import { openSite } from "./site";
import { memoryHost, opml, pageOf } from "./site.test-support";

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="3"/>';

describe("a page records", () => {
  const outline = `
    #templates
      markdown
        <a href="c.html"><%mood%></a> <%bodytext%> <%prevNextLinks ()%>
    A ::type=markdown ::mood=calm
      [[Docs#Part|there]] ![](dot.png)
      [out](https://example.test/) [lost](/nowhere#x) <%include ("part.txt")%> <% page.colour %>
    B ::type=markdown
    C ::type=markdown
    Docs ::type=markdown
    Unrelated ::type=markdown ::size=large`;
  const used = async () => (await pageOf(outline, "/a", { files: { "dot.png": "1", "part.txt": "2" } })).used;

  it("the files that it links to, from its text, its template and its navigation", async () => {
    expect([...(await used()).links].sort()).toEqual(["b.html", "c.html", "docs.html", "dot.png"]);
  });

  it("the links that its author wrote, with their headlines", async () => {
    expect((await used()).writtenLinks).toEqual([
      { written: "[[Docs#Part]]", headlineId: 5, file: "docs.html" },
      { written: "dot.png", headlineId: 5, file: "dot.png" },
      { written: "/nowhere#x", headlineId: 6, file: undefined },
    ]);
  });

  it("the files that it read or looked for", async () => {
    expect(Object.fromEntries((await used()).inputs.files)).toEqual({
      "dot.png": "1",
      "part.txt": "2",
      nowhere: undefined,
      "nowhere.html": undefined,
      "nowhere/index.html": undefined,
    });
  });

  it("the values that its tags and scripts looked up, set or not", async () => {
    const { values } = await used();
    expect(["mood", "colour", "size"].filter((name) => values.has(name))).toEqual(["mood", "colour"]);
  });
});

describe("a rendered page", () => {
  /** Whether page `a` must be rendered again after `change`, which may alter the files and give a line to add to `b`. */
  async function isStale(page, change, setup = {}) {
    const files = { "dot.png": "1", "part.txt": "1", "look.css": "", "pics/one.svg": SVG, "more.opml": opml("x") };
    const options = { name: "site.opml", host: memoryHost({ files, ...setup }) };
    const outline = sketch(`b ::type=markdown\n  prose\ntrip ::type=gallery ::folder=pics\na ${page}`);
    const first = openSite(outline, options);
    const { used } = await (await first.planExport()).render("a.html");
    const line = change(files);
    const insert = line?.text ? [createHeadline(outline.nextId, line.text, line.attributes)] : [];
    const edited = applyEdit(outline, { kind: "splice", at: { parent: [0], index: 0 }, remove: 0, insert });
    const second = openSite(edited, options, first);
    await second.planExport();
    return second.changedSince(first, "a.html", used.inputs);
  }
  const markdown = (line) => `::type=markdown\n  ${line}`;
  const set = (path, text) => (files) => Object.assign(files, { [path]: text });
  const remove = (path) => (files) => delete files[path];
  const addLine = (text, attributes) => () => ({ text, attributes });

  it.each([
    ["an image", markdown("![](dot.png)"), remove("dot.png")],
    ["a missing image that HTML asks for", '::type=html\n  <img src="late.png">', set("late.png", "1")],
    ["an included file", markdown('<%include ("part.txt")%>'), set("part.txt", "2")],
    ["a file that a script looks for", markdown('<% file.exists ("late.txt") %>'), set("late.txt", "")],
    ["a linked style sheet", markdown("[look](look.css)"), set("look.css", "a { background: url(dot.png) }")],
    ["a gallery's folder", "::type=gallery ::folder=pics", set("pics/two.svg", SVG)],
    ["a gallery's image", "::type=gallery ::folder=pics", set("pics/one.svg", SVG.replace("4", "9"))],
    ["a gallery's missing folder", "::type=gallery ::folder=late", set("late/one.svg", SVG)],
    ["a link to a gallery's image", markdown("[one](trip/one.html)"), remove("pics/one.svg")],
    [
      "a template's link to a missing image's page",
      '::type=html\n  <a href="trip/two.html">',
      set("pics/two.svg", SVG),
    ],
    [
      "a linked outline, which must stop being exported once a comment includes it",
      markdown("[more](more.opml)"),
      addLine("More", { type: "include", url: "more.opml", isComment: "true" }),
    ],
  ])("is kept until there is a change to %s", async (_, page, change) => {
    expect(await isStale(page, addLine("Other words"))).toBe(false);
    expect(await isStale(page, set("other.txt", ""))).toBe(false);
    expect(await isStale(page, change)).toBe(true);
  });

  it.each(["[b](/b)", "[b](b.html)", "[trip](trip)", "[[/b]]"])("is kept when it links by %s", async (line) => {
    expect(await isStale(markdown(line), addLine("Other words"))).toBe(false);
  });

  it.each([
    ["the clock", "<%now%>"],
    ["the network", '<%includeHTTP ("https://example.test/")%>'],
    ["a link to a line of another page", "[there](/b/prose)"],
    ["a broken link, which a new line could mend", "[there](/b/later)"],
  ])("is never kept when it uses %s", async (_, line) => {
    expect(await isStale(markdown(line), () => {}, { replies: { "https://example.test/": "" } })).toBe(true);
  });
});
