import { describe, expect, it } from "vitest";
import { sketch } from "../../shared/outline/sketch";
import { openSite } from "./site";
import { memoryHost, siteOf } from "./site.test-support";

describe("the page at a headline", () => {
  const site = siteOf(
    `
    #glossary
      key
        value
    Docs
      index ::type=markdown
      Guide ::type=outline
        #mood calm
        Part
          Detail
        Aside ::isComment=true`,
    { audience: "author" },
  );

  it.each([
    ["a folder's index", [1], "docs/index.html"],
    ["the page that a line is in", [1, 1, 1, 0], "docs/guide.html"],
    ["the page that a directive is in", [1, 1, 0], "docs/guide.html"],
    ["none in a table", [0, 0, 0], undefined],
    ["none in a comment", [1, 1, 2], undefined],
  ])("is %s", async (_, path, file) => {
    expect((await site.renderAt(path))?.file).toBe(file);
  });

  it("can be the headline alone", async () => {
    const page = await site.renderAt([1, 1, 1], { alone: true });
    expect(page).toMatchObject({ file: "docs/guide/part.html", exported: false });
    expect(page.body).toContain('data-headline="9">Detail');
  });

  it("has segments", async () => {
    expect(await site.segmentsAlong([1, 1, 1])).toEqual(["docs", "guide", "part"]);
  });

  it("has a vocabulary", async () => {
    const { values, macros, pageTitles } = await site.vocabulary([1, 1]);
    expect(values).toEqual(expect.arrayContaining(["mood", "title", "httpHost"]));
    expect(macros).toContain("includeHTTP");
    expect(pageTitles).toEqual(["site", "Docs", "Guide"]);
  });
});

describe("a later version", () => {
  const before = sketch("#mood calm\n<rules>\na ::type=markdown\n  one\nb ::type=markdown\n  two");
  const options = { name: "site.opml", host: memoryHost({}) };

  function retyped(headline, id, text) {
    if (headline.id === id) return { ...headline, text };
    const subs = headline.subs.map((sub) => retyped(sub, id, text));
    return subs.some((sub, index) => sub !== headline.subs[index]) ? { ...headline, subs } : headline;
  }

  it.each([
    ["prose", 4, "changed", ["index.html", "a.html"]],
    ["a page's title", 3, "A", ["index.html", "a.html", "b.html"]],
    ["a directive", 1, "#mood wild", ["index.html", "a.html", "b.html"]],
    ["rules above the pages", 2, "<rules><color>red</color>", ["index.html", "a.html", "b.html"]],
  ])("knows which files an edit of %s can change", async (_, id, text, expected) => {
    const first = openSite(before, options);
    const plan = await first.planExport();
    const pages = await Promise.all(plan.files.map((file) => plan.render(file)));
    const second = openSite({ ...before, root: retyped(before.root, id, text) }, options, first);
    await second.planExport();
    const changed = pages.filter(({ file, used }) => second.changedSince(first, file, used.inputs));
    expect(changed.map(({ file }) => file)).toEqual(expected);
  });

  it("is checked as a fresh one is, when an edit breaks the link of a page that has not changed", async () => {
    const linked = sketch("a ::type=markdown\n  ## Here\nb ::type=markdown\n  [x](/a#here) <%nope%>");
    const first = openSite(linked, options);
    expect(await first.check()).toHaveLength(1);
    const edited = { ...linked, root: retyped(linked.root, 2, "## There") };
    const problems = await openSite(edited, options, first).check();
    expect(problems).toHaveLength(2);
    expect(problems).toEqual(await openSite(edited, options).check());
  });
});

describe("the worst shapes", () => {
  it.each(["outline", "markdown", "html"])("nest a thousand levels in %s", async (type) => {
    const lines = Array.from({ length: 998 }, (_, level) => `${"  ".repeat(level + 1)}level ${level}`);
    const page = await siteOf(`a ::type=${type}\n${lines.join("\n")}`).render("/a");
    expect([page.body.includes("level 997"), page.problems]).toEqual([true, []]);
  });

  it.each(["<%", "<", "<a ", '<a "', "<!--", "[[", "<style>", "*a ", "url("])(
    "hold a long run of %s",
    async (piece) => {
      const page = await siteOf(`a ::type=outline\n  x ${piece.repeat(30_000)}`).render("/a");
      expect(page.problems).toEqual([]);
    },
  );
});
