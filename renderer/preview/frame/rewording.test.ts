import { expect, test } from "vitest";
import { rewording } from "./rewording";

const page = (line) => `<h1>Tides</h1><p data-headline="1">Low</p>\n${line}\n<footer>End</footer>`;

test("new words in one line give that line's element", () => {
  const line = (words) => page(`<div class="line" data-headline="2"><b>At</b> ${words}</div>`);
  expect(rewording(line("six"), line("six &amp; ten"))).toEqual({
    selector: 'div[data-headline="2"]',
    before: '<div class="line" data-headline="2"><b>At</b> six',
    after: '<div class="line" data-headline="2"><b>At</b> six &amp; ten',
  });
});

test.each([
  ["a new tag", '<p data-headline="2">a b</p>', '<p data-headline="2">a <i>b</i></p>'],
  ["a tag that is half typed", '<p data-headline="2">a b</p>', '<p data-headline="2">a <b</p>'],
  ["an attribute", '<p data-headline="2"><a href="a">b</a></p>', '<p data-headline="2"><a href="ab">b</a></p>'],
  ["the first word", '<p data-headline="2"> </p>', '<p data-headline="2"> a</p>'],
  ["the last word going", '<p data-headline="2">&#32;a</p>', '<p data-headline="2">&#32;</p>'],
  ["words after the element", '<p data-headline="2">a</p>b', '<p data-headline="2">a</p>bc'],
  ["two lines", '<p data-headline="2">a</p><p>a</p>', '<p data-headline="2">b</p><p>b</p>'],
  ["a headline's second element", '<p data-headline="1">Low</p>', '<p data-headline="1">Lower</p>'],
  ["an element that needs its parent", '<td data-headline="2">a</td>', '<td data-headline="2">b</td>'],
])("%s is no rewording", (_, before, after) => {
  expect(rewording(page(before), page(after))).toBeUndefined();
});

test("a page with no marks has no rewording", () => {
  expect(rewording("<p>a</p>", "<p>b</p>")).toBeUndefined();
});
