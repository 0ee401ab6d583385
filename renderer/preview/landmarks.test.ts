import { expect, test } from "vitest";
import { sketch } from "../../shared/outline/sketch";
import { landmarksOf } from "./landmarks";

test("landmarks run from the headline back through its elder siblings and ancestors", () => {
  const { root } = sketch(`
    1
    2
      3
        4
      5
      6`);
  expect(landmarksOf(root, [1, 1])).toEqual([5, 3, 2, 1]);
});
