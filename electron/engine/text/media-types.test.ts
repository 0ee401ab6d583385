import { expect, it } from "vitest";
import { hasFileExtension, mediaTypeOf } from "./media-types";

it.each([
  ["a.HTML", "text/html; charset=utf-8"],
  ["a.js", "text/javascript; charset=utf-8"],
  ["a.opml", "text/x-opml; charset=utf-8"],
  ["a.svg", "image/svg+xml; charset=utf-8"],
  ["a.js.map", "application/json; charset=utf-8"],
  ["favicon.ico", "image/x-icon"],
  ["a.epub", "application/epub+zip"],
  ["a.unheard", undefined],
  ["png", undefined],
])("%s is %s", (file, type) => {
  expect(mediaTypeOf(file)).toBe(type);
});

it("takes no name for a file's just because its ending has a media type", () => {
  expect(["look.css", "wikipedia.org", "index.php"].map(hasFileExtension)).toEqual([true, false, false]);
});
