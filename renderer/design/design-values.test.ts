import { decodeHTML } from "entities/decode";
import fc from "fast-check";
import { expect, test } from "vitest";
import { openSite } from "../../electron/engine";
import { memoryHost } from "../../electron/engine/site.test-support";
import { applyEdits } from "../../shared/outline/edit";
import { textOf } from "../../shared/outline/outline";
import { sketch, toSketch } from "../../shared/outline/sketch";
import { designEdits, designValue, htmlAsText, textAsHtml } from "./design-values";

const ELSEWHERE = [99];

const changed = (outline, name, value, { settings = {}, cursor = ELSEWHERE } = {}) =>
  applyEdits(outline, designEdits({ outline, settings }, name, value, cursor));

const siteOf = (outline, options = {}) => openSite(outline, { name: "site.opml", host: memoryHost({}), ...options });

const inForce = async (outline, name, options) =>
  (await siteOf(outline, options).pageTable([])).find(
    (entry) => entry.name.replace(/[-_]/g, "").toLowerCase() === name.toLowerCase(),
  )?.value ?? "";

test.each([
  ["nowhere", "Page", ""],
  ["in any spelling", "#ACCENT_color “teal”", "teal"],
  ["twice", "#accentColor red\nPage\n#accent-color 'teal'", "teal"],
  ["in a folder of #prefs", "#accentColor red\n#prefs\n  Look\n    #accentColor teal", "teal"],
  ["in a comment", "#accentColor teal\n#accentColor red ::isComment=true", "teal"],
  ["for one page", "Page ::type=markdown\n  #accentColor red", ""],
  ["in a draft", "#accentColor red\n#prefs ::draft=true\n  #accentColor teal", "teal"],
  ["only in a draft", "#accentColor teal ::draft=true", "teal"],
  ["in an outline that is a draft", "#draft\n#accentColor teal", "teal"],
  ["in the settings file", "Page", "teal", { accent_color: "teal" }],
  ["there and in the outline", "#accentColor teal", "teal", { accentColor: "red" }],
])(
  "a value that is set %s is read, changed and cleared as the engine sees it",
  async (_, lines, shown, settings = {}) => {
    const outline = sketch(lines);
    expect(designValue({ outline, settings }, "accentColor").value).toBe(shown);
    expect(await inForce(outline, "accentColor", { settings, audience: "author" })).toBe(shown);
    const isWithheld = await siteOf(outline).whyWithheld();
    for (const value of ["#123456", ""]) {
      const after = changed(outline, "accentColor", value, { settings });
      expect(await siteOf(after).whyWithheld()).toBe(isWithheld);
      for (const audience of isWithheld ? ["author"] : ["author", "public"]) {
        expect(await inForce(after, "accentColor", { settings, audience })).toBe(value);
      }
    }
  },
);

test("a directive is written once, beside the others, and keeps its spelling", () => {
  const once = changed(sketch("Page\n#prefs\n  #Site_Font Lora\nLast"), "siteTheme", "journal");
  const twice = changed(changed(once, "siteTheme", "manual"), "siteFont", '"My Font", serif');
  expect(toSketch(twice)).toBe('Page\n#prefs\n  #Site_Font "\\"My Font\\", serif"\n  #siteTheme "manual"\nLast');
  expect(designValue({ outline: twice, settings: {} }, "siteFont").value).toBe('"My Font", serif');
});

test.each([
  ["goes", "#logo a.png\nPage", ELSEWHERE, "Page"],
  ["that holds the cursor stays as a comment", "#logo a.png\nPage", [0], "#logo a.png ::isComment=true\nPage"],
  [
    "keeps its subs off the site",
    "#logo a.png\n  Note ::type=html",
    ELSEWHERE,
    "#logo a.png ::isComment=true\n  Note ::type=html",
  ],
])("a cleared directive %s", (_, before, cursor, after) => {
  expect(toSketch(changed(sketch(before), "logo", "", { cursor }))).toBe(after);
});

test("a value on the body's own element is read and cleared", async () => {
  const plain = sketch("Page");
  const outline = { ...plain, root: { ...plain.root, attributes: { SiteFont: "Lora", other: "kept" } } };
  expect(designValue({ outline, settings: {} }, "siteFont").value).toBe("Lora");
  expect(changed(outline, "siteFont", "").root.attributes).toEqual({ other: "kept" });
  expect(await inForce(changed(outline, "siteFont", "Inter"), "siteFont")).toBe("Inter");
});

const homeOf = async (outline, settings) => (await siteOf(outline, { settings }).render("/")).body;
const titleIn = (html) => decodeHTML(/<title>(.*)<\/title>/.exec(html)[1]);
const descriptionIn = (html) => decodeHTML(/<meta name="description" content="([^"]*)">/.exec(html)[1]);

test.each([
  ["the head", "", { title: "Old", description: "Old" }],
  ["a long title", "", { title: "Short", longTitle: "Old", description: "Old" }],
  ["directives", '#title "Old"\n#description Old', { title: "Head", description: "Head" }],
  ["#text", '#text "Old"', { title: "Head", description: "Old" }],
  ["the settings file", "", { title: "Head" }, { title: "Old", description: "Old" }],
])("a title and description from %s are changed where they take effect", async (_, lines, head, settings = {}) => {
  let outline = sketch(`${lines}\nPage ::type=markdown`, head);
  for (const name of ["title", "description"]) {
    expect(designValue({ outline, settings }, name).value).toBe("Old");
    const retyped = changed(changed(outline, name, "", { settings }), name, "Again", { settings });
    expect((name === "title" ? titleIn : descriptionIn)(await homeOf(retyped, settings))).toBe("Again");
    outline = changed(outline, name, `New ${name}`, { settings });
  }
  const home = await homeOf(outline, settings);
  expect([titleIn(home), descriptionIn(home)]).toEqual(["New title", "New description"]);
});

test("a long title that repeats the title changes with it", () => {
  const outline = changed(sketch("Page", { title: "Old", longTitle: "Old" }), "title", "New");
  expect(outline.head.map(textOf)).toEqual(["New", "New"]);
});

test("whatever is typed as a title or description shows as it was typed, and changes no address", async () => {
  const pieces = [
    '"',
    "'",
    "\\",
    "<",
    ">",
    "<b>",
    "</title>",
    "<%now%>",
    "&",
    "&amp;",
    "&copy",
    "&#60;",
    "{a}",
    "x",
    " y",
  ];
  const typed = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((chosen) => `A${chosen.join("")}`);
  const property = fc.asyncProperty(typed, fc.constantFrom("", "#title a\n#description b"), async (text, lines) => {
    const before = sketch(`${lines}\nPage ::type=markdown`);
    const outline = changed(changed(before, "title", textAsHtml(text)), "description", textAsHtml(text));
    const home = await homeOf(outline);
    expect([titleIn(home), descriptionIn(home)]).toEqual([text, text]);
    expect(home).not.toContain("<b>");
    expect(htmlAsText(designValue({ outline, settings: {} }, "title").value)).toBe(text);
    expect((await siteOf(outline).planExport()).files).toEqual((await siteOf(before).planExport()).files);
  });
  await fc.assert(property, { seed: 15, numRuns: 80 });
  expect(textAsHtml('Tom & "Jerry" R&D < 5')).toBe('Tom & "Jerry" R&D < 5');
});
