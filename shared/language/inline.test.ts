import fc from "fast-check";
import { expect, test } from "vitest";
import { inlinePieces, localImages, shownText } from "./inline";

const drawn = (text, dialect) =>
  inlinePieces(text, dialect)
    .map(({ text, styles }) => (styles.length > 0 ? `{${styles.join("+")}:${text}}` : text))
    .join("");

test.each([
  ["markdown", "a **b *c* d** `*e*`", "a {bold:b }{bold+italic:c}{bold: d} {code:*e*}"],
  ["markdown", "***both***", "{bold+italic:both}"],
  ["markdown", "snake_case_name, 2 * 3 * 4, \\*a\\*", "snake_case_name, 2 * 3 * 4, *a*"],
  ["markdown", "[a **b**](/x_(y)) ![cat](c.png)", "{link:a }{link+bold:b} {image:cat}"],
  ["markdown", "![](a/cat.png)", "{image:cat.png}"],
  ["markdown", "[[About|me]] <%title%> #todo a#b", "{link:me} {macro:<%title%>} {tag:#todo} a#b"],
  ["outline", "**a** <B>b</b> &amp; &nope;", "**a** {bold:b} & &nope;"],
  ["outline", "see https://a.example/x.", "see {link:https://a.example/x}."],
  ["outline", "a < b <script>go()</script>", "a < b {markup:<script>}go(){markup:</script>}"],
  ["outline", '<img src="a/cat.png" onerror="go()">', "{image:cat.png}"],
  ["rst", "``a`` `b <https://a.example>`_", "{code:a} {link:b}"],
  ["html", "<b>a</b>", "<b>a</b>"],
])("in %s, %s shows as %s", (dialect, text, expected) => expect(drawn(text, dialect)).toBe(expected));

test("a link knows where it leads and which part of the source it is", () => {
  const links = inlinePieces('a <a href="https://a.example">b</a> [[Home|c]]', "notes").flatMap(
    ({ link }) => link ?? [],
  );
  expect(links).toEqual([
    { target: "https://a.example", from: 2, to: 35 },
    { target: "[[Home", from: 36, to: 46 },
  ]);
});

test.each([
  ['![a](a.png) <img alt="" src="b/c.png"> [![](d.png)](/x) ![again](a.png)', ["a.png", "b/c.png", "d.png"]],
  ['![a](https://a.example/a.png) <img src="//a.example/a.png"> ![a](/a.png) ![a](data:x)', []],
  ["`![a](a.png)` [a](a.png)", []],
])("the images beside the outline in %s are %j", (text, addresses) =>
  expect(localImages(text, "markdown")).toEqual(addresses),
);

test("every piece is found in the source where it says, in order", () => {
  const parts = fc.constantFrom(..."* ** _ ` ~~ [ ] ( ) [[ ]] | ! \\ <b> </b> <% %> # a 😀".split(" "), " ");
  const holds = (list) => {
    const text = list.join("");
    let end = 0;
    for (const piece of inlinePieces(text, "notes")) {
      expect(piece.from).toBeGreaterThanOrEqual(end);
      end = piece.from + piece.text.length;
      expect(text.slice(piece.from, end)).toBe(piece.text);
    }
  };
  fc.assert(fc.property(fc.array(parts, { maxLength: 30, size: "max" }), holds), { seed: 1, numRuns: 2000 });
});

test.each(["*a ", "**a ", "[a", "[[a", "<b>", "<a href=a ", "<img src=a/", "`a``", "[a](", "![](a/", "_a "])(
  "a long run of unclosed %j is read to its end",
  (unit) => expect(shownText(`${unit.repeat(4990 / unit.length)}end`)).toMatch(/end$/),
);
