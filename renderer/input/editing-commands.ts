/** What each editing command of the command table does to an editor. */

import type { EditingCommandId } from "../../shared/commands/table";
import { newPage, newPost } from "../../shared/editor/commands/adding";
import { fold, foldAll, foldToLevel, toggleFold, unfold, unfoldAll } from "../../shared/editor/commands/folding";
import { format, linkTo } from "../../shared/editor/commands/formatting";
import { deleteHeadlines, duplicate, sort, toggleComment, toggleDone } from "../../shared/editor/commands/headlines";
import { dehoist, hoist } from "../../shared/editor/commands/hoisting";
import { demote, indent, moveDown, moveUp, outdent, promote } from "../../shared/editor/commands/moving";
import { selectAll } from "../../shared/editor/commands/selecting";
import { editNote } from "../../shared/editor/commands/typing";
import type { Command } from "../../shared/editor/state";
import type { Editor } from "../editor/editor";
import { canFollow, follow, includeAtCursor } from "../editor/follow";
import { showGoToHeadline } from "../find/go-to-headline";
import { findAgain, openBar } from "../find/search";

interface EditorHandler {
  can?(editor: Editor): boolean;
  /** Left out where the browser carries the command out. */
  run?(editor: Editor): void;
}

const handler = (commandFor: (editor: Editor) => Command): EditorHandler => ({
  can: (editor) => commandFor(editor)(editor.state),
  run(editor) {
    editor.run(commandFor(editor));
    editor.focus();
  },
});

const of = (command: Command) => handler(() => command);

const undoHandler = (way: "undo" | "redo"): EditorHandler => ({
  can: (editor) => editor.canUndoOrRedo(way),
  run: (editor) => editor.undoOrRedo(way),
});

/** An include has no subs of its own, so opening it opens its file. */
const orOpenInclude = (command: Command): EditorHandler => ({
  can: ({ state }) => command(state) || includeAtCursor(state) !== undefined,
  run(editor) {
    if (!editor.run(command) && includeAtCursor(editor.state)) follow(editor);
  },
});

const HANDLERS: Record<EditingCommandId, EditorHandler> = {
  undo: undoHandler("undo"),
  redo: undoHandler("redo"),
  cut: {},
  copy: {},
  paste: {},
  selectAll: { run: (editor) => editor.runInPlace(selectAll) },
  find: { run: (editor) => openBar(editor, "find") },
  replace: { run: (editor) => openBar(editor, "replace") },
  findNext: { run: (editor) => findAgain(editor, "next") },
  findPrevious: { run: (editor) => findAgain(editor, "previous") },
  filter: { run: (editor) => openBar(editor, "filter") },
  newPage: of(newPage),
  newPost: handler(() => newPost(new Date())),
  indent: of(indent),
  outdent: of(outdent),
  moveUp: of(moveUp),
  moveDown: of(moveDown),
  promote: of(promote),
  demote: of(demote),
  toggleDone: of(toggleDone),
  editNote: of(editNote),
  toggleComment: of(toggleComment),
  duplicate: of(duplicate),
  sort: of(sort),
  deleteHeadlines: of(deleteHeadlines),
  fold: of(fold),
  unfold: orOpenInclude(unfold),
  toggleFold: orOpenInclude(toggleFold),
  foldAll: of(foldAll),
  unfoldAll: of(unfoldAll),
  foldToLevel2: of(foldToLevel(2)),
  foldToLevel3: of(foldToLevel(3)),
  foldToLevel4: of(foldToLevel(4)),
  bold: of(format("bold")),
  italic: of(format("italic")),
  code: of(format("code")),
  link: of(linkTo()),
  goToHeadline: { run: showGoToHeadline },
  follow: { can: canFollow, run: follow },
  hoist: handler(({ backForward }) => backForward.leaving(hoist)),
  dehoist: handler(({ backForward }) => backForward.leaving(dehoist)),
  back: handler(({ backForward }) => backForward.step("back")),
  forward: handler(({ backForward }) => backForward.step("forward")),
};

/** Whether the command applies. The menus ask often, so this is cheap at any size of outline. */
export const canRunEditingCommand = (editor: Editor, id: EditingCommandId): boolean =>
  HANDLERS[id].can?.(editor) ?? true;

export function runEditingCommand(editor: Editor, id: EditingCommandId): void {
  HANDLERS[id].run?.(editor);
}
