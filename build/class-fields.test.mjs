import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { assignFields } from "./class-fields.mjs";

test("every field of markdown-it's instances becomes a plain assignment", () => {
  const code = readFileSync(new URL("../node_modules/markdown-it/dist/markdown-it.mjs", import.meta.url), "utf8");
  const helperCall = /_defineProperty\(\s*this/;
  expect(helperCall.test(code), "markdown-it no longer needs this plugin").toBe(true);
  expect(helperCall.test(assignFields(code))).toBe(false);
  expect(assignFields('_defineProperty(this, /** A "b", c */ "level", 0);')).toBe("(this.level = 0);");
});
