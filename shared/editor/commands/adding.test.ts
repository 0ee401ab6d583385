import { test } from "vitest";
import { sourceHeadlines } from "../../formats/source-code";
import { sketch } from "../../outline/sketch";
import { check, checkRefused } from "../checker.test-support";
import { newPage, newPost } from "./adding";
import { insertHeadlines } from "./pasting";

const MARKDOWN = "::type=markdown ::autoParagraphs=true";
const PAGE = `‹New Page› ${MARKDOWN}`;

test.each([
  ["takes the place of a blank headline", "|", PAGE],
  ["follows the page that the cursor is in", "a\n  b ::type=html\n    c|", `a\n  b ::type=html\n    c\n  ${PAGE}`],
  [
    "never lands among posts",
    "a ::type=bloghome\n  b| ::type=blogpost",
    `a ::type=bloghome\n  b ::type=blogpost\n${PAGE}`,
  ],
  ["never lands in a table", "#glossary\n  a|", `#glossary\n  a\n${PAGE}`],
  ["goes under a hoisted folder", "a| ::hoisted\n  b", `a ::hoisted\n  b\n  ${PAGE}`],
])("a new page %s", (_, before, after) => check(before, newPage, after));

const now = new Date(2031, 2, 7, 12);
const CREATED = `::created=${now.toUTCString()}`;
const POST = `‹New Post› ::type=blogpost ::autoParagraphs=true ::method=markdown ${CREATED}`;
const BLOG = "Blog ::type=bloghome";

test.each([
  ["starts a blog where there is none", "|", `${BLOG}\n  2031\n    March ::name=03\n      ${POST}`],
  [
    "goes first in its month",
    `a|\n${BLOG}\n  2031\n    03\n      old`,
    `a\n${BLOG}\n  2031\n    03\n      ${POST}\n      old`,
  ],
  [
    "puts a new year before the others and after the directives",
    `${BLOG}\n  #lang "en"\n  2030\n    May|`,
    `${BLOG}\n  #lang "en"\n  2031\n    March ::name=03\n      ${POST}\n  2030\n    May`,
  ],
  [
    "takes a site of that type for the blog",
    '#type "bloghome"|',
    `#type "bloghome"\n2031\n  March ::name=03\n    ${POST}`,
  ],
  [
    "goes first in a blog that has no calendar",
    '#type "bloghome"|\nAbout ::type=markdown\nold ::type=markdown ::created=2030-01-02',
    `#type "bloghome"\nAbout ::type=markdown\n${POST}\nold ::type=markdown ::created=2030-01-02`,
  ],
  ["uses a calendar at the top level", "2031|\n  February", `2031\n  March ::name=03\n    ${POST}\n  February`],
  [
    "keeps to Drummer's months and days",
    "March 2031| ::type=calendarMonth\n  March 1",
    `March 2031 ::type=calendarMonth
  March 7 ${CREATED} ::name=07 ::type=calendarDay
    ‹New Post› ::type=outline ${CREATED}
  March 1`,
  ],
])("a new post %s", (_, before, after) => check(before, newPost(now), after));

const paste = insertHeadlines(sketch("x ::k=1\n  y").root.subs, () => false);

test.each([
  ["replace a blank headline", "a\n|", "a\nx ::k=1\n  y|"],
  ["go after the caret's headline", "a| ::folded\n  b", "a ::folded\n  b\nx ::k=1\n  y|"],
  ["go before it from its start", "|a", "x ::k=1\n  y|\na"],
  ["split it in the middle", "a‹b›c", "a\nx ::k=1\n  y|\nc"],
  ["never replace selected headlines", "▸ a\n▸ b", "a\nb\n▸ x ::k=1\n  y"],
  ["stay under the hoisted headline", "▸ a ::hoisted", "a ::hoisted\n  ▸ x ::k=1\n    y"],
])("pasted headlines %s", (_, before, after) => check(before, paste, after));

test("pasted code keeps its blank lines and whatever looks like a bullet", () =>
  check(
    "|",
    insertHeadlines(sourceHeadlines("/*\n * a\n */\n\nif (x) {\n\ty\n}"), () => false),
    "/*\n  * a\n  */\n·\nif (x) {\n  y\n}|",
  ));

test("pasting nothing is refused", () =>
  checkRefused(
    "a|",
    insertHeadlines([], () => false),
  ));
