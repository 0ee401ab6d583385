import { readFileSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { Scratch } from "../e2e/support/scratch";
import { missingDependencies } from "./dependencies.mjs";

it("finds locked packages that are absent or at another version, and leaves optional ones be", () => {
  const scratch = new Scratch();
  onTestFinished(() => scratch.remove());
  const packages = {
    "": { version: "0.1.0" },
    "node_modules/current": { version: "1.0.0" },
    "node_modules/old": { version: "2.0.0" },
    "node_modules/absent": { version: "1.0.0" },
    "node_modules/for-another-system": { version: "1.0.0", optional: true },
  };
  scratch.write("package-lock.json", JSON.stringify({ packages }));
  for (const name of ["current", "old"]) scratch.write(`node_modules/${name}/package.json`, '{"version":"1.0.0"}');
  expect(missingDependencies(scratch.folder)).toEqual(["node_modules/old", "node_modules/absent"]);
});

it("shares `entities` with the two parsers, because a second copy of its tables slows every start of the command", () => {
  const { packages } = JSON.parse(readFileSync(new URL("../package-lock.json", import.meta.url), "utf8"));
  for (const parser of ["markdown-it", "htmlparser2"]) {
    expect(packages[`node_modules/${parser}`].dependencies).toHaveProperty("entities");
    expect(packages[`node_modules/${parser}/node_modules/entities`], parser).toBeUndefined();
  }
});
