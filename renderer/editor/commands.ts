/** What each row of the command table's editing part does. */
import type { EditingCommandId } from "../../shared/commands/editing";
import { newPage, newPost } from "../../shared/outline/commands/adding";
import { fold, foldAll, foldToLevel, toggleFold, unfold, unfoldAll } from "../../shared/outline/commands/folding";
import { format, linkTo } from "../../shared/outline/commands/formatting";
import { deleteHeadlines, duplicate, sort, toggleComment, toggleDone } from "../../shared/outline/commands/headlines";
import { dehoist, hoist } from "../../shared/outline/commands/hoisting";
import { demote, indent, moveDown, moveUp, outdent, promote } from "../../shared/outline/commands/moving";
import { selectAll } from "../../shared/outline/commands/selecting";
import { editNote } from "../../shared/outline/commands/typing";
import type { Command } from "../../shared/outline/state";
import { showGoToHeadline } from "../find/go-to-headline";
import { findAgain, openBar } from "../find/search";
import type { Editor } from "./editor";
import { canFollow, follow, includeAtCursor } from "./follow";

interface Handler {
  can?(editor: Editor): boolean;
  /** Left out where the browser carries the command out. */
  run?(editor: Editor): void;
}

const handler = (commandFor: (editor: Editor) => Command): Handler => ({
  can: (editor) => commandFor(editor)(editor.state),
  run(editor) {
    editor.run(commandFor(editor));
    editor.focus();
  },
});

const of = (command: Command) => handler(() => command);

const traveling = (way: "undo" | "redo"): Handler => ({
  can: (editor) => editor.canTravel(way),
  run: (editor) => editor.travel(way),
});

/** An include has no subs of its own, so opening it opens its file. */
const orOpenInclude = (command: Command): Handler => ({
  can: ({ state }) => command(state) || includeAtCursor(state) !== undefined,
  run(editor) {
    if (!editor.run(command) && includeAtCursor(editor.state)) follow(editor);
  },
});

const HANDLERS: Record<EditingCommandId, Handler> = {
  undo: traveling("undo"),
  redo: traveling("redo"),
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
  hoist: handler(({ trail }) => trail.leaving(hoist)),
  dehoist: handler(({ trail }) => trail.leaving(dehoist)),
  back: handler(({ trail }) => trail.step("back")),
  forward: handler(({ trail }) => trail.step("forward")),
};

/** Cheap at any size of outline. */
export const canRunEditingCommand = (editor: Editor, id: EditingCommandId): boolean =>
  HANDLERS[id].can?.(editor) ?? true;

export function runEditingCommand(editor: Editor, id: EditingCommandId): void {
  HANDLERS[id].run?.(editor);
}
