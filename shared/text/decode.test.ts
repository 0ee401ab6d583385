import { expect, test } from "vitest";
import { decode, decodeText } from "./decode";

const bytes = (text) => Buffer.from(text, "latin1");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

test.each([
  ["UTF-8 with a mark", Buffer.from("\ufeffcafé ☕😀")],
  ["UTF-16LE with a mark", Buffer.from("\ufeffcafé ☕😀", "utf16le")],
  ["UTF-16BE with a mark", Buffer.from("\ufeffcafé ☕😀", "utf16le").swap16()],
  ["UTF-32LE with a mark", utf32("\ufeffcafé ☕😀")],
  ["UTF-32BE with a mark", utf32("\ufeffcafé ☕😀").swap32()],
])("%s is read whatever is declared", (_, input) => {
  expect(decode(input, "koi8-r").text).toBe("café ☕😀");
});

test("UTF-16 is known without its mark", () => {
  expect(decodeText(Buffer.from("<opml>café ☕", "utf16le"))).toBe("<opml>café ☕");
  expect(decodeText(Buffer.from("<opml>café ☕", "utf16le").swap16())).toBe("<opml>café ☕");
});

test("valid UTF-8 wins over a declaration, and that is said only when it matters", () => {
  expect(decode(Buffer.from("café"), "ISO-8859-1")).toEqual({ text: "café", repair: expect.stringContaining("UTF-8") });
  expect(decode(Buffer.from("plain"), "ISO-8859-1")).toEqual({ text: "plain" });
});

test("Latin-1 and undeclared bytes are Windows-1252", () => {
  expect(decode(bytes("\x93caf\xe9\x94 \x80"), "ISO-8859-1")).toEqual({ text: "“café” €" });
  expect(decode(bytes("caf\xe9"))).toEqual({ text: "café", repair: expect.stringContaining("Windows-1252") });
});

test.each([
  ["windows-1251", "\xec\xe8\xf0", "мир"],
  ["Shift_JIS", "\x93\xfa\x96\x7b", "日本"],
  ["mac_roman", "caf\x8e", "café"],
  ["latin_1", "caf\xe9", "café"],
])("a file that declares %s is read in it", (encoding, input, text) => {
  expect(decode(bytes(input), encoding)).toEqual({ text });
});

test("an unknown encoding is named", () => {
  expect(decode(bytes("caf\xe9"), "martian").repair).toContain("martian");
});

test("a few stray bytes do not spoil the rest of a UTF-8 file", () => {
  const mixed = Buffer.concat([Buffer.from("naïve ☕ "), bytes("\x93caf\xe9\x94")]);
  expect(decodeText(mixed, "UTF-8")).toBe("naïve ☕ “café”");
  for (const declared of [undefined, "ISO-8859-1"]) {
    const decoded = decode(Buffer.concat([Buffer.from("naïve ☕ "), bytes("caf\xe9!")]), declared);
    expect(decoded).toEqual({ text: "naïve ☕ café!", repair: expect.stringContaining("some bytes") });
  }
});

test("a file cut inside its last character is still UTF-8", () => {
  expect(decodeText(Buffer.from("café ☕").subarray(0, -1))).toBe("café \ufffd");
});
