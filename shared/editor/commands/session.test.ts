import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { editsSchema } from "../../ipc/edits";
import { applyEdits } from "../../outline/edit";
import { forEachHeadline } from "../../outline/headline";
import { sketch } from "../../outline/sketch";
import { changeBy, stateOf } from "../checker.test-support";
import { countRows, firstRow, pathOf, rowAtIndex, rowsBeside } from "../rows";
import { caretAt, END } from "../selection";
import { applyChange } from "../state";
import { EMPTY_UNDO_HISTORY, recordChange, undoOrRedo } from "../undo";
import { newPage, newPost } from "./adding";
import { filterBy } from "./filtering";
import { find, replace, replaceAll } from "./finding";
import * as folding from "./folding";
import { format, linkTo } from "./formatting";
import * as headlines from "./headlines";
import { dehoist, hoist } from "./hoisting";
import { demote, indent, moveDown, moveUp, outdent, promote } from "./moving";
import { insertHeadlines } from "./pasting";
import * as selecting from "./selecting";
import { editNote, insertText, joinBackward, joinForward, split, typed } from "./typing";

const START = `
  a| ::type=markdown
    b ::_note=a
      c
    ab ::folded
      d
  ·
  e ::k=1
    f
    g a`;

const rowsOf = (state) => [firstRow(state), ...rowsBeside(state, firstRow(state), 1, END)];
const atRow = (commandAt) => (n) => (state, dispatch) =>
  commandAt(pathOf(rowAtIndex(state, n % rowsOf(state).length)), n)(state, dispatch);

const PLAIN = {
  ...headlines,
  ...{ split, joinBackward, joinForward, editNote, indent, outdent, moveUp, moveDown, promote, demote },
  ...{ hoist, dehoist, newPage, fold: folding.fold, foldAll: folding.foldAll, unfoldAll: folding.unfoldAll },
  ...{ selectAll: selecting.selectAll, escape: selecting.toggleSelection, bold: format("bold"), link: linkTo() },
  newPost: newPost(new Date(0)),
  insert: insertText("😀\n"),
  paste: insertHeadlines(sketch("x\n  a\ny").root.subs, () => true),
  replace: replace({ text: "a" }, "b"),
  replaceAll: replaceAll({ text: "b" }, "aa"),
};

/** Each makes a command from a random number. */
const COMMANDS = {
  ...Object.fromEntries(Object.entries(PLAIN).map(([name, command]) => [name, () => command])),
  type: (n) => typed(`a${n}`, 1),
  extend: (n) => selecting.extendSelection(n % 2 ? 1 : -1),
  filter: (n) => filterBy(["", "a", "b", "zz"][n % 4]),
  find: (n) => find({ text: "a" }, n % 2 ? "next" : "previous"),
  click: atRow((path, n) => selecting.select(caretAt(path, [0, 1, END][n % 3]))),
  shiftClick: atRow(selecting.selectThrough),
  clickWedge: atRow((path, n) => folding.toggleFoldAt(path, n % 2 === 0)),
};

const steps = fc.array(
  fc.tuple(fc.constantFrom(...Object.keys(COMMANDS), "click", "click", "undo", "redo"), fc.nat(99)),
  {
    maxLength: 40,
    size: "max",
  },
);

function expectSound(state) {
  const ids = [];
  forEachHeadline(state.outline.root, ({ id }) => ids.push(id));
  expect(new Set(ids).size, "distinct ids").toBe(ids.length);
  const rows = rowsOf(state);
  const index = rows.findIndex((row) => String(pathOf(row)) === String(state.selection.path));
  expect(index, "the cursor's row").toBeGreaterThanOrEqual(0);
  expect([countRows(state, rows[index], -1), countRows(state, rows[index], 1)]).toEqual([
    index,
    rows.length - index - 1,
  ]);
  expect(rowAtIndex(state, index).headline).toBe(rows[index].headline);
}

test("after any commands the window and the main process hold the same tree, and undo leads back to the start", () => {
  const session = (steps) => {
    const start = stateOf(START);
    let [state, history, mainProcessCopy] = [start, EMPTY_UNDO_HISTORY, structuredClone(start.outline)];
    const commit = (outcome) => {
      state = outcome.state;
      mainProcessCopy = applyEdits(mainProcessCopy, v.parse(editsSchema, JSON.parse(JSON.stringify(outcome.edits))));
      expect(JSON.stringify(mainProcessCopy)).toBe(JSON.stringify(state.outline));
      expectSound(state);
    };
    const go = (way) => {
      const step = undoOrRedo(history, state, way);
      if (!step) return;
      history = step.history;
      commit(step.outcome);
    };
    for (const [name, n] of steps) {
      const change = name in COMMANDS ? changeBy(COMMANDS[name](n), state) : go(name);
      if (!change) continue;
      const outcome = applyChange(state, change);
      history = recordChange(history, state, outcome, change.typing ? 0 : undefined);
      commit(outcome);
    }
    while (history.undo) go("undo");
    expect(state.outline.root).toEqual(start.outline.root);
  };
  fc.assert(fc.property(steps, session), { seed: 4, numRuns: 200 });
});
