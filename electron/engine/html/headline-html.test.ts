import { describe, expect, it } from "vitest";
import { headlineHtml, withoutMarkup } from "./headline-html";

describe("a tag that would hide the rest of the page", () => {
  it.each(["title", "script", "style", "textarea", "iframe", "select"])(
    "stays text when <%s> is only mentioned",
    (name) => {
      expect(headlineHtml(`The <${name}> tag`)).toBe(`The &lt;${name}> tag`);
      expect(withoutMarkup(`The <${name}> tag`)).toBe(`The <${name}> tag`);
    },
  );

  it.each(["Say <textarea>this</textarea>", 'See <iframe src="a.html">', "<noscript>"])("stays a tag in %s", (html) => {
    expect(headlineHtml(html)).toBe(html);
  });
});
