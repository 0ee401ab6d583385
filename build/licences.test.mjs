import { expect, it, onTestFinished } from "vitest";
import { Scratch } from "../e2e/support/scratch";
import { licenceNotice } from "./licences.mjs";

it("credits each package once, the innermost for a nested file, with its licence's text", () => {
  const scratch = new Scratch();
  onTestFinished(() => scratch.remove());
  const inner = "node_modules/outer/node_modules/@scope/inner";
  scratch.write(`${inner}/package.json`, '{"name":"@scope/inner","version":"1.2.3","license":"ISC"}');
  scratch.write(`${inner}/LICENCE.md`, "Use it freely.");
  const notice = licenceNotice(
    [`${inner}/a.js`, `${inner}/dist/node_modules/bundled/b.js`, "shared/own.ts"].map((file) => scratch.path(file)),
  );
  expect(notice.split(/\n+-+\n+/).slice(1)).toEqual(["@scope/inner 1.2.3 (ISC)\n\nUse it freely.\n"]);
});
