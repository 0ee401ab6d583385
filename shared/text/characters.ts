/** The characters that an OPML file cannot hold, and what they are replaced with. */
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: control characters are this file's subject

/**
 * For use inside a regular expression's `[]`: the characters that XML forbids even as references, and surrogates, which
 * it allows only in pairs.
 */
export const SUSPECT_CHARACTERS = "\\0-\\x08\\x0b\\x0c\\x0e-\\x1f\\ud800-\\udfff\\ufffe\\uffff";

export const CONTROL_CHARACTER = /[\0-\x08\x0b\x0c\x0e-\x1f]/;
const UNSTORABLE = new RegExp(`[${SUSPECT_CHARACTERS}]`, "gu");
const CONTROL_PICTURES = 0x2400;

/**
 * Makes text that XML can hold. NULs are removed, form feeds and vertical tabs become line breaks, other control
 * characters become their symbols (␛), and the rest become U+FFFD.
 */
export function storable(text: string): string {
  return text.replace(UNSTORABLE, (character) => {
    const code = character.charCodeAt(0);
    if (code === 0) return "";
    if (character === "\v" || character === "\f") return "\n";
    return code < 0x20 ? String.fromCharCode(CONTROL_PICTURES + code) : "\ufffd";
  });
}
