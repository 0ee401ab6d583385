import { expect, test } from "vitest";
import { EXAMPLES } from "../../../shared/examples";
import { shell } from "../shell.test-support";

test.each(EXAMPLES)("the %s example starts a site that has no problems", (example) => {
  const { run } = shell();
  expect(run(`wedge new 'my sites/first' --example ${example}`).stdout).toContain("site.opml");
  expect(run("wedge check 'my sites/first/site.opml'")).toMatchObject({ status: 0, stderr: "" });
});

test("the blog is the default, and may join other files", () => {
  const { run, read, tree } = shell({ "a/notes.txt": "Mine." });
  run("wedge new a");
  run("wedge new b --example blog");
  expect(read("a/site.opml")).toContain("<opml");
  expect(tree("a")).toEqual({ ...tree("b"), "notes.txt": "Mine." });
});

test.each(["site.opml", "images"])("nothing is made if %s is in the way", (name) => {
  const { run, tree } = shell({ [`a/${name}`]: "Mine." });
  expect(run("wedge new a")).toMatchObject({ status: 1, stderr: expect.stringContaining(`${name} is there already`) });
  expect(tree("a")).toEqual({ [name]: "Mine." });
});

test("an unknown example is wrong usage, and the known ones are listed", () => {
  expect(shell().run("wedge new a --example ../shop")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("blog, docs, magazine, talk, tour"),
  });
});
