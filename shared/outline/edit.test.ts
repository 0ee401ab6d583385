import { expect, test } from "vitest";
import { applyEdit, applyWithInverse, EditError } from "./edit";
import { createHeadline } from "./headline";
import { findPath } from "./path";
import { sketch, toSketch } from "./sketch";

const outline = sketch(`
  a
    a1
    a2
  b
    b1`);

test.each([
  [{ kind: "text", path: [0, 1], from: 1, to: 2, insert: "two" }, "a\n  a1\n  atwo\nb\n  b1"],
  [{ kind: "attributes", path: [1], attributes: { type: "html" } }, "a\n  a1\n  a2\nb ::type=html\n  b1"],
  [{ kind: "splice", at: { parent: [0], index: 0 }, remove: 2, insert: [createHeadline(9, "x")] }, "a\n  x\nb\n  b1"],
  [
    { kind: "move", from: { parent: [], index: 0 }, count: 1, to: { parent: [0], index: 1 } },
    "b\n  b1\n  a\n    a1\n    a2",
  ],
])("an edit applies, and its inverse leads back: %j", (edit, expected) => {
  const done = applyWithInverse(outline, [edit]);
  expect(toSketch(done.outline)).toBe(expected);
  expect(applyWithInverse(done.outline, done.inverse).outline.root).toEqual(outline.root);
});

test("an edit shares the subtrees that it does not touch", () => {
  const { root } = applyEdit(outline, { kind: "text", path: [0, 1], from: 0, to: 0, insert: "x" });
  expect(root.subs[1]).toBe(outline.root.subs[1]);
  expect(root.subs[0].subs[0]).toBe(outline.root.subs[0].subs[0]);
});

test("an id is never handed out twice, even after its headline is removed", () => {
  const at = { parent: [], index: 0 };
  const added = applyEdit(outline, { kind: "splice", at, remove: 0, insert: [createHeadline(9, "x")] });
  expect(applyEdit(added, { kind: "splice", at, remove: 1, insert: [] }).nextId).toBe(10);
});

test.each([
  { kind: "text", path: [5], from: 0, to: 0, insert: "x" },
  { kind: "text", path: [0], from: 0, to: 9, insert: "x" },
  { kind: "splice", at: { parent: [1], index: 1 }, remove: 1, insert: [] },
])("an edit made for another version is refused: %j", (edit) => {
  expect(() => applyEdit(outline, edit)).toThrow(EditError);
});

test("a headline is found by id when its last known path is stale", () => {
  expect(findPath(outline.root, 5, [0, 0])).toEqual([1, 0]);
  expect(findPath(outline.root, 99)).toBeUndefined();
});
