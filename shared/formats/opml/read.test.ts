import { describe, expect, test } from "vitest";
import { LIMITS } from "../../limits";
import { headValue } from "../../outline/outline";
import { toSketch } from "../../outline/sketch";
import { readOpml } from "./read";
import { writeOpml } from "./write";

const opml = (body, head = "") => `<opml version="2.0">\n<head>${head}</head>\n<body>\n${body}\n</body>\n</opml>`;
const nested = (levels) => opml('<outline text="a">'.repeat(levels) + "</outline>".repeat(levels));

describe("sound OPML needs no repair", () => {
  test.each([
    ['<outline text="a"><outline text="b" type="x"/></outline><outline text="c"></outline>', "a\n  b ::type=x\nc"],
    [`<outline\n type = 'it "is"'\ttext='a' />`, 'a ::type=it "is"'],
    ['<outline text=" a&#10;b&#x1F600; &amp;lt; "/><outline text="007"/>', " a\nb😀 &lt; \n007"],
    ['<outline text="a > b /> c" x=">"/>', "a > b /> c ::x=>"],
    ['<outline text="&#55357;&#56832;"/>', "😀"],
    ['<outline text="" title="t"/><outline/>', "· ::title=t\n·"],
    ['<outline text="a" __proto__="p" constructor="c" größe="1"/>', "a ::__proto__=p ::constructor=c ::größe=1"],
  ])("%s", (body, expected) => {
    const { outline, repairs } = readOpml(opml(body));
    expect([toSketch(outline), repairs]).toEqual([expected, []]);
  });
});

describe("damage is mended, and named with its line", () => {
  test.each([
    ["bare &", '<outline text="A & B" url="?a=1&copy=2"/>', "A & B ::url=?a=1&copy=2"],
    ["HTML entity", '<outline text="caf&eacute;&hellip;"/>', "café…"],
    ["unescaped quotes", '<outline text="say "hi" ok" a=""b""/>', 'say "hi" ok ::a="b"'],
    ["unescaped quotes", '<outline text="12" nails, ">" and "x""/>', '12" nails, ">" and "x"'],
    ["unescaped quotes", "<outline text='it's Jo's'/>", "it's Jo's"],
    ["raw HTML", '<outline text="<a href="u" rel="r"><b>x</b></a>" n="1"/>', '<a href="u" rel="r"><b>x</b></a> ::n=1'],
    ["raw HTML", '<outline text="<img src="a.png"/><br/>"/>', '<img src="a.png"/><br/>'],
    ["raw HTML", '<outline text="<html><head></head><body>x</body>"/>', "<html><head></head><body>x</body>"],
    ["raw HTML", '<outline text="a < b, or the <outline> tag"/>', "a < b, or the <outline> tag"],
    ["raw line break", '<outline text="a\r\nb\rc"/>', "a\nb\nc"],
    ["NULs", '<outline text="a\0b\x1b"/>\0', "ab␛"],
    ["XML forbids", '<outline text="a&#0;&#11;b&#xD800;&#99999999;"/>', "a\nb\ufffd\ufffd"],
    ["another case", '<OUTLINE TEXT="a" XmlUrl="u"><Outline text="b"/></outLine>', "a ::XmlUrl=u\n  b"],
    ["took its title", '<outline title="a"/>', "a ::title=a"],
    ["no quotes", '<outline text="a" n=1 flag/><outline text=b/>', "a ::n=1 ::flag=\nb"],
    ["no space", '<outline text="a"n="1"/>', "a ::n=1"],
    ["no closing quote", '<outline text="a/>\n<outline text="b"/>', "a\nb"],
    ["no >", '<outline text="a" n="1"\n<outline text="b"/></outline>', "a ::n=1\n  b"],
    ["repeated attribute", '<outline text="a" text="b" n="1" n="2"/>', "a ::text_2=b ::n=1 ::n_2=2"],
    ["closes nothing", '<outline text="a"/></outline><outline text="b"/>', "a\nb"],
    ["never closed", '<outline text="a"><outline text="b"/></body>', "a\n  b"],
    ["kept as a note", '<outline text="a">more &amp; <![CDATA[<i>]]></outline>', "a ::_note=more & <i>"],
    ["kept as a note", '<outline text="a"><note by="me">n</note></outline>', 'a ::_note=<note by="me">n</note>'],
    ["kept as a note", "<outline>inside</outline> outside", "inside\noutside"],
    ["comments", '<!-- <outline text="off"/> --><outline text="on"/>', "on"],
  ])("%s: %j", (repair, body, expected) => {
    const { outline, repairs } = readOpml(opml(body));
    expect(toSketch(outline)).toBe(expected);
    expect(repairs).toContainEqual(expect.stringMatching(new RegExp(`^line 4: .*${repair}`)));
  });
});

test("one kind of damage is one repair, with a count", () => {
  expect(readOpml(opml('<outline text="&"/>\n<outline text="& &"/>')).repairs).toEqual([
    "line 4: a bare & was kept as text (3 places)",
  ]);
});

test("ids count from 1 in outline order", () => {
  const { root, nextId } = readOpml(opml("<outline><outline/></outline><outline/>")).outline;
  expect([root.subs[0].id, root.subs[0].subs[0].id, root.subs[1].id, nextId]).toEqual([1, 2, 3, 4]);
});

test("the declared encoding is used, even after space", () => {
  const file = `\n <?xml version="1.0" encoding='windows-1251'?>${opml('<outline text="\xec\xe8\xf0"/>')}`;
  expect(toSketch(readOpml(Buffer.from(file, "latin1")).outline)).toBe("мир");
});

test.each([
  ["<title>Tom & Jerry <3 </title>", "Tom & Jerry <3 "],
  ["<TITLE>a<br>b</Title>", "a<br>b"],
  ["<title><![CDATA[<b>&amp;]]></title>", "<b>&amp;"],
  ["<constructor>x</constructor><title>007</title>", "007"],
])("the head %s has the title %j", (head, title) => {
  expect(headValue(readOpml(opml("", head)).outline.head, "title")).toBe(title);
});

test("comments, instructions and text outside the outline are all in the saved file", () => {
  const file = `warning<?xml-stylesheet href="a"?><!--one-->${opml("<!--two-->", "<!--three-->loose")}tail`;
  const saved = writeOpml(readOpml(file).outline);
  for (const comment of ["warning", "one", "two", "three", "loose", "tail"])
    expect(saved).toContain(`<!--${comment}-->`);
  expect(saved).toContain('?>\n<?xml-stylesheet href="a"?>\n<opml');
});

test("headlines are found with no <head>, no <body> or no </head>", () => {
  for (const file of ['<opml><outline text="a"/></opml>', '<opml><head><x/><body><outline text="a"/></body></opml>']) {
    expect(toSketch(readOpml(file).outline)).toBe("a");
  }
});

test("no entity of a DTD is expanded", () => {
  const dtd = '<!DOCTYPE opml [<!ENTITY a "boom"><!ENTITY b SYSTEM "file:///secret">]>';
  const { outline, repairs } = readOpml(dtd + opml('<outline text="&a;&b;"/>', "<title>&a;&b;</title>"));
  expect([toSketch(outline), headValue(outline.head, "title")]).toEqual(["&a;&b;", "&a;&b;"]);
  expect(repairs[0]).toContain("DOCTYPE");
});

test("a file cut anywhere is refused or said to be cut short", () => {
  const file = opml('<outline text="a" n="1"><outline text="b"/></outline>', "<title>t</title>");
  const body = file.indexOf("<body>") + "<body".length;
  for (let length = 0; length < body; length++) expect(() => readOpml(file.slice(0, length))).toThrow();
  for (let length = body; length < file.length - 1; length++) {
    const { isCutShort, repairs } = readOpml(file.slice(0, length));
    expect([isCutShort, repairs.at(-1)]).toEqual([true, expect.stringContaining("cut short")]);
  }
  expect(toSketch(readOpml(file.slice(0, file.indexOf('b"') + 1)).outline)).toBe("a ::n=1\n  b");
});

test.each([
  [" \n", "the file is empty"],
  ["Not found.", 'this is not OPML: it has no <opml> tag, and begins "Not found."'],
  ["<!doctype html>\n<html></html>", "line 2: this is not OPML: its first tag is <html>"],
  ['x"/>\n\n<outline text="a"/></body></opml>', "line 3: the start of this OPML file is missing"],
])("%j is refused with the cause", (file, message) => {
  expect(() => readOpml(file)).toThrow(message);
});

test("nesting is read and written up to the limit, and refused past it", () => {
  expect(readOpml(writeOpml(readOpml(nested(LIMITS.nestingLevels)).outline)).outline.nextId).toBe(1001);
  expect(() => readOpml(nested(LIMITS.nestingLevels + 1))).toThrow(/line 4: .*1000 levels/);
  expect(() => readOpml(opml("", "<a>".repeat(5000) + "</a>".repeat(5000)))).toThrow("1000 levels");
});

test("a tag that repeats an attribute without end is refused", () => {
  expect(() => readOpml(opml(`<outline${' a="1"'.repeat(50_000)}/>`))).toThrow("line 4: a tag repeats");
});

test("a file past the size limit is refused", () => {
  expect(() => readOpml(new Uint8Array(LIMITS.outlineBytes + 1))).toThrow("256 MB");
});
