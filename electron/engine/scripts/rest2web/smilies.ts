/** Each emoji, and the codes by which phpBB's sets know it. */
const CODES = {
  "🙂": ":) :-) :smile:",
  "😀": ":d :-d :grin: :biggrin:",
  "🙁": ":( :-( :sad:",
  "😮": ":o :-o :eek: :surprised:",
  "😳": ":oops: :shock: 8o 8-o",
  "😕": ":? :-? :???: :confused:",
  "😎": "8) 8-) :cool:",
  "😆": ":lol:",
  "😠": ":x :-x :mad:",
  "😛": ":p :-p :razz:",
  "😢": ":cry: :'(",
  "👿": ":evil:",
  "😈": ":twisted:",
  "🙄": ":roll:",
  "😉": ";) ;-) :wink:",
  "❗": ":!: :exclaim:",
  "❓": ":?: :question:",
  "💡": ":idea:",
  "➡️": ":arrow:",
  "😐": ":| :-| :neutral:",
  "😁": ":mrgreen:",
};

/** By code, in lower case. */
export const SMILIES: ReadonlyMap<string, string> = new Map(
  Object.entries(CODES).flatMap(([emoji, codes]) => codes.split(" ").map((code) => [code, emoji] as const)),
);
