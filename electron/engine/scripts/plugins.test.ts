import { describe, expect, it } from "vitest";
import { siteOf } from "../site.test-support";
import { table } from "./scripts.test-support";

const plugin = (name, parts) =>
  table("x", parts)
    .replace("#x", name)
    .replace(/^(?=.)/gm, "  ");

async function exported(outline) {
  const plan = await siteOf(outline).planExport();
  const pages = [];
  for (const file of plan.files) pages.push(await plan.render(file));
  const { assets, problems, log } = await plan.finish();
  const byPlugins = assets.filter(({ file, yields }) => !yields && !file.startsWith("wedge-assets/"));
  const written = Object.fromEntries(byPlugins.map(({ file, source }) => [file, source.text]));
  return { plan, pages, written, log, problems: [...pages.flatMap((page) => page.problems), ...problems] };
}

const PAGES = "a ::type=markdown\n  ```js\n  1\n  ```\nb ::type=html\n  B";

describe("a plugin", () => {
  it("starts once, sees each page once and ends once, with one state", async () => {
    const parts = {
      start: 'state.titles = new Set (); state.count = 0; print ("start");',
      page: "state.titles.add (page.title); state.count++;",
      end: 'site.write ("/list/all.txt", [...state.titles, state.count]);',
    };
    const { plan, written, log, problems } = await exported(`#plugins\n${plugin("p", parts)}${PAGES}`);
    expect([plan.sequential, written, log, problems]).toEqual([true, { "list/all.txt": "site,a,b,3" }, ["start"], []]);
  });

  it("may change the finished page", async () => {
    const { pages } = await exported(`#plugins\n${plugin("p", { page: 'page.renderedText += "!";' })}${PAGES}`);
    expect(pages.at(-1).body).toBe("B\n!");
  });

  it("keeps nothing but its state between pages, and shares that with no other plugin", async () => {
    const page =
      "print (typeof leak, [].leak, page.n, Math.abs (-1), state.n);\nleak = Array.prototype.leak = page.n = Math.abs = state.n = 1;";
    const { pages } = await exported(
      `#plugins\n${plugin("p", { page })}${plugin("q", { page: "print (state.n);" })}${PAGES}`,
    );
    expect(pages.at(-1).log).toEqual(["undefined undefined undefined 1 1", "undefined"]);
  });

  it("in a folder sees that folder's pages", async () => {
    const inner = `#plugins\n${plugin("p", { page: "site.write (title + '.txt', 1);" })}`.replace(/^(?=.)/gm, "  ");
    expect(Object.keys((await exported(`f\n${inner}  c ::type=html\n${PAGES}`)).written)).toEqual(["f.txt", "c.txt"]);
  });

  it.each([
    ['site.write ("../out.txt", "x");', "inside the site"],
    ['site.write ("b.html", "x");', "one of the site's pages"],
    ['include ("a.txt");', "not for plugins"],
  ])("that tries %s has a problem at that line", async (line, cause) => {
    const { written, problems } = await exported(`#plugins\n${plugin("p", { end: line })}${PAGES}`);
    expect([written, problems]).toMatchObject([
      {},
      [{ trail: ["#plugins", "p", "end", line], message: expect.stringContaining(cause) }],
    ]);
  });

  it("that passes a limit is not called again", async () => {
    const page = "state.a = []; for (;;) state.a.push (new ArrayBuffer (1e7));";
    expect((await exported(`#plugins\n${plugin("p", { page })}${PAGES}`)).problems).toHaveLength(1);
  });

  it("reports a sub that is none of its parts", async () => {
    expect((await exported("#plugins\n  p\n    state.a = 1;")).problems).toMatchObject([
      { trail: ["#plugins", "p", "state.a = 1;"] },
    ]);
  });

  it("does not run for a single page", async () => {
    expect((await siteOf(`#plugins\n${plugin("p", { page: "print (1);" })}${PAGES}`).render("/b")).log).toEqual([]);
  });
});
