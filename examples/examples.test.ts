import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratch } from "../electron/files/scratch.test-support";

it.each(["tour", "blog", "docs", "talk"])("wedge check finds no problem in the %s example", (name) => {
  scratch();
  const [wedge, outline] = ["../dist/cli.cjs", `${name}/${name}.opml`].map((file) => join(import.meta.dirname, file));
  expect(execFileSync(process.execPath, [wedge, "check", outline], { encoding: "utf8" })).toMatch(/no problems/);
});
