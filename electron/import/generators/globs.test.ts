import { expect, test } from "vitest";
import { globMatcher } from "./globs";

test.each([
  ["drafts", ["drafts", "drafts/a/b.md"], ["drafts.md", "a/drafts", ""]],
  ["./drafts/", ["drafts/a.md"], ["a.md"]],
  ["*.sh", ["a.sh", "bin/a.sh"], ["a.shtml"]],
  ["**/README.md", ["README.md", "a/b/README.md"], ["OLD-README.md"]],
  ["/blog/**", ["blog/a", "blog/a/b"], ["blog", "blogs/a"]],
  ["{a/**,**/b}", ["a/x", "b", "x/b"], ["a", "xb"]],
  ["{page}", ["page"], ["section"]],
  ["*", ["", "a", ".a/b"], []],
  ["/", [""], ["a"]],
  ["file.???", ["file.txt"], ["file.js"]],
  ["*.py[cod]", ["a.pyc"], ["a.py", "a.pyx"]],
  ["f.[!j]xt", ["f.txt"], ["f.jxt"]],
  ["[my-drafts]", ["[my-drafts]/a.md"], ["my-drafts/a.md"]],
  ["C++ (old)/*.md", ["C++ (old)/a.md"], ["C++ old/a.md", "CC (old)/a.md"]],
  ["!a", ["!a"], ["b"]],
])("%s fits %j and not %j", (glob, fitting, others) => {
  expect([...fitting, ...others].filter(globMatcher([glob]))).toEqual(fitting);
});

test("with no patterns, nothing fits", () => {
  expect(["", "a"].filter(globMatcher([]))).toEqual([]);
});
