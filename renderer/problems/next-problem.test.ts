import { expect, test } from "vitest";
import { sketch } from "../../shared/outline/sketch";
import { problemAfter } from "./next-problem";

const { root } = sketch("1\n  2\n  3\n4\n5");
const problems = [4, 2].map((headlineId) => ({ headlineId, message: "", file: "", trail: [] }));

test.each([
  [1, 2],
  [2, 4],
  [4, 2],
  [5, 2],
])("the problem after headline %i is that of headline %i", (from, to) => {
  expect(problemAfter(root, from, problems)?.headlineId).toBe(to);
});
