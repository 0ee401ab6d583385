import { expect, test } from "vitest";
import { check, checkRefused, stateOf } from "../checker.test-support";
import { countMatches, find, replace, replaceAll } from "./finding";

const tea = { text: "tea" };

test.each([
  ["looks inside folds", "|a ::folded\n  Tea", find(tea, "next"), "a\n  ‹Tea›"],
  ["looks in notes", "‹tea› ::_note=tea", find(tea, "next"), "tea ::_note=‹tea›"],
  ["goes round from the end", "tea\n‹tea›", find(tea, "next"), "‹tea›\ntea"],
  ["goes round within one headline", "‹tea› tea", find(tea, "previous"), "tea ‹tea›"],
  ["stays put as the query grows", "‹te›a tea", find(tea, "here"), "‹tea› tea"],
  ["can match case", "|Tea tea", find({ ...tea, matchesCase: true }, "next"), "Tea ‹tea›"],
  ["can match whole words in any script", "|teaé tea", find({ ...tea, wholeWords: true }, "next"), "teaé ‹tea›"],
  ["takes the query literally", "|ab a.", find({ text: "a." }, "next"), "ab ‹a.›"],
])("find %s", (_, before, command, after) => check(before, command, after));

test("find keeps to the hoisted headline", () => checkRefused("a| ::hoisted\ntea", find(tea, "next")));

test("replace shows a match before it changes one, and then moves on", () => {
  check("|a tea", replace(tea, "x"), "a ‹tea›");
  check("‹tea›\ntea", replace(tea, "teas"), "teas\n‹tea›");
  check("‹tea›", replace(tea, "x"), "x|");
});

test("replace all is one step, takes the replacement literally and keeps to the hoist", () =>
  check(
    "|tea ::hoisted\n  a ::_note=tea ::folded\n    tea tea\ntea",
    replaceAll(tea, "$&"),
    "|$& ::hoisted\n  a ::_note=$& ::folded\n    $& $&\ntea",
  ));

test("replace all works on more headlines than get an edit each", () =>
  check(`|${"tea\n".repeat(150)}`, replaceAll(tea, "x"), `|${"x\n".repeat(150)}`));

test("the count says which match is selected", () => {
  expect(countMatches(stateOf("tea\n  tea ‹tea› ::_note=tea"), tea)).toEqual({ total: 4, position: 3 });
});
