import { test } from "vitest";
import { check, checkRefused } from "../checker.test-support";
import { format, linkTo } from "./formatting";

const [bold, italic, code] = [format("bold"), format("italic"), format("code")];
const inPage = (type, line) => `Page ::type=${type}\n  ${line}`;

test.each([
  ["markdown", "a ‹b ›c", bold, "a **‹b›** c"],
  ["markdown", "a **‹b›** c", bold, "a ‹b› c"],
  ["markdown", "a ‹**b**› c", bold, "a ‹b› c"],
  ["markdown", "a **‹b›** c", italic, "a ***‹b›*** c"],
  ["markdown", "a ***‹b›*** c", italic, "a **‹b›** c"],
  ["markdown", "wo|rd", code, "`wo|rd`"],
  ["markdown", "a |", bold, "a **|**"],
  ["markdown", "a **|**", bold, "a |"],
  ["markdown", "a **b|**", bold, "a **b**|"],
  ["markdown", "‹- item›", bold, "- **‹item›**"],
  ["markdown", "‹site›", linkTo(), "[site](|)"],
  ["markdown", "‹https://a.example›", linkTo(), "[|](https://a.example)"],
  ["markdown", "‹site›", linkTo("https://a.example/(x)"), "[site](https://a.example/%28x%29)|"],
  ["outline", "‹b›", bold, "<b>‹b›</b>"],
  ["outline", "<i>wo|rd</i>", italic, "wo|rd"],
  ["outline", "‹site›", linkTo(), '<a href="|">site</a>'],
  ["html", "‹b›", code, "<code>‹b›</code>"],
  ["markdown", "[si|te](/a) x", linkTo(), "[site](‹/a›) x"],
  ["markdown", "[‹site›](/a)", linkTo("https://b.example"), "[site](https://b.example|)"],
  ["outline", '<a href="/a">si|te</a>', linkTo(), '<a href="‹/a›">site</a>'],
  ["rst", "‹b›", code, "``‹b›``"],
  ["rst", "‹site›", linkTo(), "`site <|>`_"],
])("in a page of type %s, formatting %s", (type, before, command, after) =>
  check(inPage(type, before), command, inPage(type, after)),
);

test("a #method directive decides how its page is formatted", () =>
  check(inPage("blogpost", '#method "markdown"\n  ‹b›'), bold, inPage("blogpost", '#method "markdown"\n  **‹b›**')));

test("selected headlines are all formatted, or else all cleared", () => {
  check("▸ a\n▸ <b>b</b>", bold, "▸ <b>a</b>\n▸ <b>b</b>");
  check("▸ <b>a</b>\n▸ <b>b</b>", bold, "▸ a\n▸ b");
});

test("scripts and fenced code take no formatting", () => {
  checkRefused("#macros\n  greet\n    return ‹1›", bold);
  checkRefused(inPage("markdown", "```\n  ‹x›\n  ```"), linkTo());
});
