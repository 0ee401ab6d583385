import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { DIST } from "./project.mjs";

it("no library's style sheet asks another site for anything", () => {
  const folder = path.join(DIST, "vendor");
  const sheets = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".css"));
  const remote = /(@import\s*|url\()["']?(https?:)?\/\//;
  expect(sheets).toContain(path.join("bootswatch/dist/flatly/bootstrap.min.css"));
  expect(sheets.filter((name) => remote.test(readFileSync(path.join(folder, name), "utf8")))).toEqual([]);
});
