import { expect, test } from "vitest";
import { previewResponse } from "./preview-scheme";

const page = (body: string) => ({ contentType: "text/html", body });
const policyOf = (response: Response) => response.headers.get("Content-Security-Policy");

test.each([
  ["<!DOCTYPE html><p>", "<!DOCTYPE html><script "],
  [
    '<?xml version="1.0"?>\n<!-- a -> b -->\n<!doctype html><p>',
    '<?xml version="1.0"?>\n<!-- a -> b -->\n<!doctype html><script ',
  ],
  ["<script>first()</script>", '<script src="/.wedge/frame.js"'],
])("the frame's script runs first in %j and leaves its doctype in place", async (html, start) => {
  expect((await previewResponse(page(html), false).text()).slice(0, start.length)).toBe(start);
});

test("the page's source cannot break out of the attribute that carries it", async () => {
  expect(await previewResponse(page('"&amp;'), false).text()).toContain('data-source="&quot;&amp;amp;"></script>');
});

test("other files are sent as they are, under the same policy as a page", async () => {
  const response = previewResponse({ contentType: "image/svg+xml", body: Buffer.from("<svg/>") }, false);
  expect(await response.text()).toBe("<svg/>");
  expect(policyOf(response)).toBe(policyOf(previewResponse(page(""), false)));
});

test("the policy names the network only once it is allowed", () => {
  expect(policyOf(previewResponse(page(""), false))).not.toMatch(/http|ws:|\*/);
  expect(policyOf(previewResponse(page(""), true))).toContain("https:");
});

test.each([false, true])("the policy lets no form be sent when the network's permission is %s", (allowsNetwork) => {
  expect(policyOf(previewResponse(page(""), allowsNetwork))).toContain("form-action 'none'");
});
