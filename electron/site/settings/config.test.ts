import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED, textFrom } from "../../../shared/formats/reading/outlines.test-support";
import { parseConfig } from "./config";
import { withEntry } from "./config-edit";
import { readSettings } from "./schema";

const plain = ({ entries, sections }) => ({
  ...Object.fromEntries([...entries].map(([key, { value }]) => [key, value])),
  ...Object.fromEntries([...sections].map(([name, section]) => [name, plain(section)])),
});

test.each([
  ["a = two words # comment", "two words"],
  ["a = it's = so", "it's = so"],
  [`"a" = ' x, #y ' # comment`, " x, #y "],
  ["a =", ""],
  ["a = # comment", ""],
  [`a = x, "y, z", 'w'`, ["x", "y, z", "w"]],
  ["a = x, # one member", ["x"]],
  ["a = , # none", []],
  [`a = """both ' and "quotes"""" # comment`, `both ' and "quotes"`],
  ["a = '''one\r\n # two\r\n[three]'''", "one\n # two\n[three]"],
])("%j is read", (text, value) => {
  const { root, faults } = parseConfig(text);
  expect([plain(root), faults]).toEqual([{ a: value }, []]);
});

test("brackets give the nesting, whatever the indentation", () => {
  const { root } = parseConfig('k = 0\n  [ a ] # c\n[ [ "b c" ] ]\n[[[d]]]\nk = 1\n[[e]]\n    [f]\nk = 2');
  expect(plain(root)).toEqual({ k: "0", a: { "b c": { d: { k: "1" } }, e: {} }, f: { k: "2" } });
});

test("every faulty line is named", () => {
  const lines = ["words", "[[deep]]", "[odd]]", "[open", "a = 1", "a = 2", 'b = "open', "c = 1,,2", "d = '''open"];
  expect(parseConfig(lines.join("\n")).faults.map(({ message }) => message)).toEqual(
    [
      /^line 1: .*not a name = value/,
      /^line 2: .*too deeply/,
      /^line 3: .*do not match/,
      /^line 4: .*square brackets/,
      /^line 6: .*twice.*line 5/,
      /^line 7: .*quote is not closed/,
      /^line 8: .*empty member/,
      /^line 9: .*never closed/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("a change leaves comments, order, spacing and line ends alone", () => {
  const before = "# top\r\n[a]\r\n\tx='''1\r\n2'''  # why\r\n\r\n# about b\r\n[b]\r\n# end\r\n";
  const after = withEntry(withEntry(withEntry(before, ["a"], "x", "3"), ["a"], "y", "4"), ["a", "c"], "z", "5");
  expect(after).toBe(
    "# top\r\n[a]\r\n\tx=3  # why\r\n\ty = 4\r\n\t[[c]]\r\n\t\tz = 5\r\n\r\n# about b\r\n[b]\r\n# end\r\n",
  );
});

test("damaged text gives settings, or faults that each name one of its lines", () => {
  const line = textFrom(..."a =\"'#,[]$%(){}", "[values]", "[profiles]", "[[p]]", "[hosts]", "target = ", "'''", "$a");
  const property = fc.property(fc.array(line, { maxLength: 6 }), (lines) => {
    const { faults } = readSettings(lines.join("\n"), "/site");
    expect(faults.filter((fault) => !(fault.line >= 1 && fault.line <= lines.length))).toEqual([]);
  });
  fc.assert(property, SEEDED);
});

test("any name and value that is set is read back", () => {
  const name = textFrom(..."a '#=[],").filter(Boolean);
  const value = textFrom(..."a \n\"'#=,[").filter((text) => !text.includes("'''"));
  const property = fc.property(name, name, value, value, (section, key, first, second) => {
    const { root, faults } = parseConfig(withEntry(withEntry("", [section], key, first), [section], key, second));
    expect([plain(root), faults]).toEqual([{ [section]: { [key]: second } }, []]);
  });
  fc.assert(property, SEEDED);
});
