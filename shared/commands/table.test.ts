import { expect, test } from "vitest";
import { isPressed, keysOf } from "./keys";
import { COMMANDS } from "./table";

const repeated = (items: string[]) => items.filter((item, index) => items.indexOf(item) !== index);

test("no two commands have one id", () => {
  expect(repeated(COMMANDS.map(({ id }) => id))).toEqual([]);
});

test.each([
  ["macOS", true],
  ["other systems", false],
])("no two commands have the same keys on %s", (_, isMac) => {
  const normal = (keys: string) =>
    keys
      .replace("Mod", isMac ? "Cmd" : "Ctrl")
      .split("+")
      .sort()
      .join("+");
  expect(repeated(COMMANDS.flatMap((row) => keysOf(row, isMac).map(normal)))).toEqual([]);
});

test.each([
  ["pastes plain text", "Mod+Shift+V"],
  ["enters a character by its number on Linux", "Mod+Shift+U"],
  ["moves by a word", "Mod+Left"],
  ["selects a word", "Mod+Shift+Right"],
  ["deletes a word", "Mod+Backspace"],
])("no command takes the key that %s", (_, keys) => {
  expect(COMMANDS.flatMap((row) => keysOf(row, false))).not.toContain(keys);
});

const NONE = { ctrlKey: false, metaKey: false, altKey: false, shiftKey: false };

test.each([
  ["Dvorak", "Mod+S", { key: "s", code: "Semicolon", ctrlKey: true }, false],
  ["Russian", "Mod+S", { key: "ы", code: "KeyS", ctrlKey: true }, false],
  ["shifted punctuation", "Mod+Shift+.", { key: ">", code: "Period", ctrlKey: true, shiftKey: true }, false],
  ["Option on macOS", "Mod+Alt+F", { key: "ƒ", code: "KeyF", metaKey: true, altKey: true }, true],
])("keys are recognised with %s", (_, keys, press, isMac) => {
  expect(isPressed(keys, { ...NONE, ...press }, isMac)).toBe(true);
});

test("AltGr, which Windows reports as Ctrl and Alt, types its character", () => {
  expect(isPressed("Mod+\\", { ...NONE, key: "\\", code: "Minus", ctrlKey: true, altKey: true }, false)).toBe(false);
});
