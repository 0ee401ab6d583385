import { expect, test } from "vitest";
import { check, checkRefused, stateOf } from "../checker.test-support";
import { editNote, insertText, joinBackward, joinForward, split, typed } from "./typing";

test.each([
  ["splits at the caret", "wed|ge", "wed\n|ge"],
  ["replaces selected text", "a‹b›c", "a\n|c"],
  ["keeps a text that is selected whole", "‹a›", "a\n|"],
  ["leaves folded subs and attributes with the first half", "a|b ::x=1 ::folded\n  c", "a ::x=1 ::folded\n  c\n|b"],
  ["starts a first sub where subs show", "a|\n  b", "a\n  |\n  b"],
  ["opens a line above at the very start", "|a ::x=1\n  b", "·\n|a ::x=1\n  b"],
  ["goes into an empty page", "Home| ::type=markdown", "Home ::type=markdown\n  |"],
  ["goes into an empty table", "#glossary|", "#glossary\n  |"],
  ["stays inside the hoisted headline", "a| ::hoisted\nb", "a ::hoisted\n  |\nb"],
])("Enter %s", (_, before, after) => check(before, split, after));

test.each([
  ["joins with the row above", "a\n|b", "a|b"],
  ["keeps the folded subs of both", "a ::folded\n  a1\n|b ::folded\n  b1", "a|b ::folded\n  a1\n  b1"],
  ["keeps the lower one's subs folded", "a\n|b ::folded\n  b1", "a|b ::folded\n  b1"],
  ["puts a first sub's subs in its place", "a\n  |b\n    c\n  d", "a|b\n  c\n  d"],
  ["joins with the last row that shows", "a\n  b\n|c", "a\n  b|c"],
  ["keeps both notes and all attributes", "a ::_note=x\n|b ::_note=y ::k=1", "a|b ::_note=x⏎y ::k=1"],
  ["removes a blank line above and leaves the headline whole", "·\n|b ::k=1", "|b ::k=1"],
  ["removes a blank first line", "|\nb", "|b"],
  ["leaves an empty note", "a ::_note=|", "a|"],
])("Backspace %s", (_, before, after) => check(before, joinBackward, after));

test.each([
  ["joins with the row below", "a|\nb", "a|b"],
  ["passes over folded subs", "a| ::folded\n  a1\nb", "a|b ::folded\n  a1"],
  ["on a blank line leaves the next headline whole", "|\nb ::k=1 ::folded\n  c", "|b ::k=1 ::folded\n  c"],
])("Delete %s", (_, before, after) => check(before, joinForward, after));

test("nothing joins within a text, at the ends of the outline or across the hoist", () => {
  checkRefused("a\nb|c", joinBackward);
  checkRefused("|a", joinBackward);
  checkRefused("a\n|b ::hoisted", joinBackward);
  checkRefused("a|", joinForward);
  checkRefused("a| ::hoisted\nb", joinForward);
});

test("typing on selected headlines adds to the cursor's, and wipes none", () =>
  check("▸ a\n▸ b", insertText("!"), "a\nb!|"));

test("a line break stays inside the headline", () => check("a|b", insertText("\n"), "a⏎|b"));

test("a note exists only while it has text", () => {
  check("a|", [editNote, typed("why", 3), editNote], "a| ::_note=why");
  check("a ::_note=x|", [typed("", 0), editNote], "a|");
});

test("one emoji for another is never sent as half a character", () => {
  const edits = [];
  typed("😁", 2)(stateOf("😀|"), (change) => edits.push(...change.edits));
  expect(edits).toEqual([{ kind: "text", path: [0], from: 0, to: 2, insert: "😁" }]);
});
