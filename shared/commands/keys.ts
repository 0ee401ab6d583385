/**
 * Matches keyboard events against the key combinations of the command table, and spells those combinations for display.
 */

import type { CommandRow, Keys } from "./table";

/** The part of a DOM keyboard event that tells which keys are down. */
interface KeyPress {
  readonly key: string;
  readonly code: string;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
  readonly altKey: boolean;
  readonly shiftKey: boolean;
}

const PUNCTUATION: Readonly<Record<string, string>> = {
  Backquote: "`",
  Backslash: "\\",
  BracketLeft: "[",
  BracketRight: "]",
  Comma: ",",
  Equal: "=",
  Minus: "-",
  Period: ".",
  Quote: "'",
  Semicolon: ";",
  Slash: "/",
};

const ARROWS = { Up: "↑", Down: "↓", Left: "←", Right: "→" };
const SYMBOLS: Readonly<Record<string, string>> = { ...ARROWS, Mod: "Ctrl", PageUp: "PgUp", PageDown: "PgDn" };
const MAC_SYMBOLS: Readonly<Record<string, string>> = {
  ...SYMBOLS,
  Mod: "⌘",
  Ctrl: "⌃",
  Alt: "⌥",
  Shift: "⇧",
  Enter: "↩",
  Backspace: "⌫",
  Tab: "⇥",
};

export const keysOf = (row: CommandRow, isMac: boolean): readonly Keys[] =>
  (isMac ? row.macKeys : undefined) ?? row.keys ?? [];

/** What is printed on each key of the combination. */
export const keyCaps = (keys: Keys, isMac: boolean): string[] =>
  keys.split("+").map((name) => (isMac ? MAC_SYMBOLS : SYMBOLS)[name] ?? name);

/**
 * The table's name for the key that was pressed. It goes by the character that the key types, so Dvorak and AZERTY get
 * the keys as printed. If the table has no such character (Shift or Option changed it, or the layout is not Latin), it
 * goes by the key's position.
 */
function nameOf({ key, code }: KeyPress): string {
  if (/^[a-z0-9]$/i.test(key)) return key.toUpperCase();
  if (Object.values(PUNCTUATION).includes(key)) return key;
  if (key.length > 1 && key !== "Dead") return key.replace(/^Arrow/, "");
  return PUNCTUATION[code] ?? code.replace(/^(Key|Digit)/, "");
}

export function isPressed(keys: Keys, press: KeyPress, isMac: boolean): boolean {
  const names = keys.replace("Mod", isMac ? "Meta" : "Ctrl").split("+");
  return (
    names.at(-1) === nameOf(press) &&
    names.includes("Ctrl") === press.ctrlKey &&
    names.includes("Meta") === press.metaKey &&
    names.includes("Alt") === press.altKey &&
    names.includes("Shift") === press.shiftKey
  );
}
