// biome-ignore-all lint/suspicious/noControlCharactersInRegex: control characters are this file's subject

/** The body of a character class: the characters that XML cannot hold in any spelling, and the halves of pairs. */
export const SUSPECT_CHARACTERS = "\\0-\\x08\\x0b\\x0c\\x0e-\\x1f\\ud800-\\udfff\\ufffe\\uffff";

export const CONTROL_CHARACTER = /[\0-\x08\x0b\x0c\x0e-\x1f]/;
const UNSTORABLE = new RegExp(`[${SUSPECT_CHARACTERS}]`, "gu");
const CONTROL_PICTURES = 0x2400;

/** Text that XML can hold. NULs go, page and line separators become line breaks, other controls their symbols (␛). */
export function storable(text: string): string {
  return text.replace(UNSTORABLE, (character) => {
    const code = character.charCodeAt(0);
    if (code === 0) return "";
    if (character === "\v" || character === "\f") return "\n";
    return code < 0x20 ? String.fromCharCode(CONTROL_PICTURES + code) : "\ufffd";
  });
}
