import { decodeHTML } from "entities/decode";
import { expect, test } from "vitest";
import { openSite } from "../../electron/engine";
import { memoryHost } from "../../electron/engine/site.test-support";
import { applyEdits } from "../../shared/outline/edit";
import { sketch, toSketch } from "../../shared/outline/sketch";
import {
  addItem,
  linkItem,
  moveItem,
  outsideAddress,
  ownBrandId,
  pageItem,
  readMenu,
  removeItem,
  renameItem,
} from "./menu-edits";

const ELSEWHERE = [99];

const siteOf = (outline) => openSite(outline, { name: "site.opml", host: memoryHost({}) });
const menuOf = (outline) => readMenu(outline, "default");
const labelsOf = (outline) => menuOf(outline).items.map(({ label }) => label);
const adding = (outline, item) => applyEdits(outline, addItem(outline, menuOf(outline), item));

/** The links of the menu as the page at that address has them: their text, and the file that each leads to. */
async function linksAt(outline, address) {
  const { body, problems } = await siteOf(outline).render(address);
  expect(problems).toEqual([]);
  const links = body.matchAll(/<a class="nav-link" href="([^"]*)"[^>]*>([^<]*)<\/a>/g);
  return [...links].map(([, href, label]) => [decodeHTML(label), new URL(href, `http://site.test${address}`).pathname]);
}

const MIXED = `
#prefs
  #menus
    other
      Brand
        Unused
    Default
      An old brand ::isComment=true
      <b>Brand</b> ::url=/about
        [[About|Who &amp; why]] ::icon=user
        #draft false
        Gone ::isComment=true
        More
          Code ::url=https://example.com/
        -
        <%search%>
      Months ::type=archive
      Plain
About ::type=markdown`;

test("a typed menu is read in the order that the page shows it", () => {
  expect(menuOf(sketch(MIXED)).items.map(({ kind, label, canRename }) => [kind, label, canRename])).toEqual([
    ["link", "Who & why", true],
    ["dropDown", "More", true],
    ["divider", "-", false],
    ["other", "<%search%>", false],
    ["archive", "Months", true],
    ["text", "Plain", true],
  ]);
});

test("any item moves to any place, whole, under the brand or beside it", () => {
  const outline = sketch(MIXED);
  const { items } = menuOf(outline);
  const lines = (version) =>
    toSketch(version)
      .split("\n")
      .map((line) => line.trim())
      .sort();
  for (const [from, item] of items.entries()) {
    for (const to of items.keys()) {
      const moved = applyEdits(outline, moveItem(menuOf(outline), from, to));
      const expected = items.toSpliced(from, 1).toSpliced(to, 0, item);
      expect(menuOf(moved).items.map(({ headline }) => headline)).toEqual(expected.map(({ headline }) => headline));
      expect(lines(moved)).toEqual(lines(outline));
    }
  }
});

test("every page can be linked from every page, although titles repeat or look like markup", async () => {
  let outline = sketch(`
    About ::type=markdown
    Tea
      Notes ::type=markdown
    Coffee
      Notes! ::type=markdown
    a|b [c] #d &lt;%now%> ::type=markdown ::name=50% off
    ??? ::type=markdown`);
  const pages = await siteOf(outline).pages();
  for (const page of pages) outline = adding(outline, pageItem(page, pages));
  expect(toSketch(outline)).toContain(
    "#menus\n  default\n    <%menuTitle%>\n      Home ::type=link ::url=/\n      [[About]]\n",
  );
  const expected = pages.map(({ title, file }, index) => [index ? title : "Home", `/${encodeURI(file)}`]);
  expect(expected).toHaveLength(8);
  for (const address of ["/index.html", "/coffee/notes.html"])
    expect(await linksAt(outline, address)).toEqual(expected);
});

test.each(['"Us" & <b>them</b>', "<%now%>", "{now}", "[[Other]]", "a]]b|c", "#draft", '#lang "fr"', "--", "&lt;"])(
  "the label %s stays text, and its item still links",
  async (label) => {
    let outline = sketch('#braceMacros "true"\nAbout ::type=markdown');
    outline = adding(adding(outline, { text: "[[About]]" }), linkItem("Old", "/about"));
    for (const index of [0, 1]) outline = applyEdits(outline, renameItem(menuOf(outline).items[index], label));
    expect(labelsOf(outline)).toEqual([label, label]);
    expect(await linksAt(outline, "/index.html")).toEqual([0, 1].map(() => [label, "/about.html"]));
  },
);

test("the last item takes the frame that was made for it along, and nothing of the author's", () => {
  const removing = (outline, cursor = ELSEWHERE) =>
    toSketch(applyEdits(outline, removeItem(menuOf(outline), menuOf(outline).items[0], cursor)));
  const added = adding(sketch("Page"), { text: "[[Page]]" });
  expect(removing(added)).toBe("Page");
  expect(removing(added, [1, 0])).toBe("Page\n#menus\n  default");
  expect(removing(sketch("#menus\n  default\n    My brand\n      Item"))).toBe("#menus\n  default\n    My brand");
  expect(removing(adding(sketch("#menus\n  other"), { text: "Item" }))).toBe("#menus\n  other");
});

test("a blog's first menu keeps the archive, and a brand that is not the title is pointed out", () => {
  const blog = sketch('#type "bloghome"');
  const first = applyEdits(blog, addItem(blog, menuOf(blog), { text: "One" }, true));
  const second = applyEdits(first, addItem(first, menuOf(first), { text: "Two" }, true));
  expect(labelsOf(second)).toEqual(["One", "Archive", "Two"]);
  const outlines = [second, sketch("#menus\n  default\n    Mine"), sketch("#menuTitle Mine")];
  expect(outlines.map((outline) => ownBrandId({ outline, settings: {} }))).toEqual([undefined, 3, 1]);
});

test("a new menu stays out of a draft, and one from another outline is left to that", () => {
  const added = adding(sketch("#menus ::draft=true\n  other"), { text: "Item" });
  expect(toSketch(added)).toBe("#menus ::draft=true\n  other\n#menus\n  default\n    <%menuTitle%>\n      Item");
  expect(menuOf(sketch("#menus ::type=include ::url=menus.opml")).include?.id).toBe(1);
});

test.each([
  ["example.com/shop", "https://example.com/shop"],
  ["example.com:8080", "https://example.com:8080/"],
  [" http://example.com ", "http://example.com/"],
  ["kim@example.com", "mailto:kim@example.com"],
  ["example.com/@kim", "https://example.com/@kim"],
  ["tel:5550100", "tel:5550100"],
  ['https://example.com/?a={b}&c=<%now%>"', "https://example.com/?a=%7Bb%7D&c=%3C%now%%3E%22"],
  ["javascript:alert(1)", undefined],
  ["my shop", undefined],
  ["shop", undefined],
  ["", undefined],
])("the address %s is read as %s", (typed, address) => {
  expect(outsideAddress(typed)).toBe(address);
});
