import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createParser } from "./parser";

/** The product's parser with the short cut, and the same without it. */
function parsers(plugin = () => {}) {
  return [createParser().use(plugin), createParser().use(plugin).disable("plain_inline")];
}

const takes = (markdown, text) =>
  markdown.parse(text, {}).some(({ children }) => children?.[0]?.type === "plain_inline");

const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
const PIECES = [
  ...[
    "a",
    "é",
    "7",
    "😀",
    "字",
    "字\n",
    "𠮷",
    "：",
    " ",
    " ",
    "\u00a0",
    "\t",
    "\n",
    ".",
    "!",
    "(",
    ")",
    '"',
    "&",
    "amp;",
    "#",
    "-",
  ],
  ...["*", "**", "`", "[", "]", "*a*", "**b c**", "*d.*", "`e`", "` f `", "[g](https://x.test/h_i?j=k#l)", "[m](n)"],
  ...[
    "_",
    "\\",
    "<",
    ">",
    "<kbd>",
    "</kbd>",
    "<a>",
    "<br>",
    "[[o]]",
    "^[p]",
    "~~q~~",
    "$r$",
    "==s==",
    "https://t.test",
  ],
];

it("takes ordinary prose in the product's parser, and leaves the rest", () => {
  const [markdown] = parsers();
  expect(takes(markdown, 'A *fine* "day" & `code`,\n[here](https://x.test/1).')).toBe(true);
  expect(takes(markdown, 'A *fine* "day" & [**no**](x)')).toBe(false);
});

it("gives the same HTML as the product's parser does without it", () => {
  const [fast, full] = parsers();
  const piece = fc.oneof({ arbitrary: fc.constantFrom(...PIECES), weight: 4 }, fc.constantFrom(...PRINTABLE));
  const samples = fc.sample(fc.array(piece, { maxLength: 7 }), { seed: 8, numRuns: 30_000 }).map((all) => all.join(""));
  // A fence would wait for the highlighter.
  const texts = samples.filter((text) => !/```|~~~/.test(text));
  expect(texts.filter((text) => takes(fast, text)).length).toBeGreaterThan(2000);
  expect(texts.filter((text) => fast.render(text) !== full.render(text))).toEqual([]);
  const linked = (markdown, text) => markdown.render(text, { linkify: true });
  const withAddress = texts.filter((text) => text.includes("://"));
  expect(withAddress.filter((text) => linked(fast, text) !== linked(full, text))).toEqual([]);
});

describe("yields to", () => {
  function dollar(state, silent) {
    if (state.src[state.pos] !== "$") return false;
    if (!silent) state.push("html_inline", "", 0).content = "<math>";
    state.pos++;
    return true;
  }
  function shout({ tokens }) {
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      if (token.type === "text") token.content = token.content.toUpperCase();
    }
  }
  const withoutEmphasis = (State) =>
    class extends State {
      scanDelims = () => ({ can_open: false, can_close: false, length: 1 });
    };

  it.each([
    ["a new inline rule", (markdown) => markdown.inline.ruler.push("maths", dollar)],
    ["a replaced inline rule", (markdown) => markdown.inline.ruler.at("entity", dollar)],
    ["a rule that is turned off", (markdown) => markdown.disable("emphasis")],
    ["a rule that rewrites text", (markdown) => markdown.core.ruler.push("shout", shout)],
    ["other rules for delimiters", ({ inline }) => Object.assign(inline, { State: withoutEmphasis(inline.State) })],
    ["a new renderer", ({ renderer }) => Object.assign(renderer.rules, { em_open: () => '<em class="x">' })],
    ["linkify", (markdown) => markdown.set({ linkify: true })],
    ["the typographer", (markdown) => markdown.set({ typographer: true })],
    ["hard breaks", (markdown) => markdown.set({ breaks: true })],
  ])("%s", (_, plugin) => {
    const text = '*a* $ "b"\nhttps://x.test';
    const [[usual], [fast, full]] = [parsers(), parsers(plugin)];
    expect(takes(usual, text)).toBe(true);
    expect(full.render(text)).not.toBe(usual.render(text));
    expect(fast.render(text)).toBe(full.render(text));
    plugin(usual);
    expect(usual.render(text), "added to a parser that is in use").toBe(full.render(text));
  });
});
