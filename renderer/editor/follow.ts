/** Opens what a headline points to. */

import { filterBy } from "../../shared/editor/commands/filtering";
import { contextOf } from "../../shared/editor/row-context";
import { pathOf, type Row, rowAt } from "../../shared/editor/rows";
import { fieldOf } from "../../shared/editor/selection";
import type { EditorState } from "../../shared/editor/state";
import { messageOf } from "../../shared/errors";
import { inlinePieces, shownText } from "../../shared/language/inline";
import { attributeOf } from "../../shared/language/names";
import { includedUrl } from "../../shared/language/types";
import { notify } from "../ui/toast";
import type { Editor } from "./editor";

async function goToPage(editor: Editor, row: Row, written: string): Promise<void> {
  // Outside Markdown a headline is HTML, where a link may spell a title with entities.
  const target = contextOf(row).dialect === "markdown" ? written : shownText(written);
  const id = await editor.options.findLinked({ id: row.headline.id, path: pathOf(row) }, target);
  if (id === undefined) notify(`No page is titled “${target}”`);
  else editor.reveal(id);
}

/** `target` is that of a link or a tag in `row`. */
export function openTarget(editor: Editor, row: Row, target: string): void {
  if (target.startsWith("[[")) {
    goToPage(editor, row, target.slice(2)).catch((error) => notify(messageOf(error)));
  } else if (target.startsWith("#")) {
    editor.run(filterBy(target));
  } else if (/^(https?|mailto):/i.test(target)) {
    editor.options.openLink(target);
  } else {
    notify("Only web and mail links open from the outline");
  }
}

/** The link at the caret, or else the headline's `url`, or else the first link in its text. */
function targetAtCursor(state: EditorState): string | undefined {
  const { selection } = state;
  const row = rowAt(state, selection.path);
  const text = fieldOf(row.headline, selection.kind === "note" ? "note" : "text");
  const links = inlinePieces(text, contextOf(row).dialect).flatMap(({ link }) => link ?? []);
  const caret = selection.kind === "headlines" ? -1 : selection.head;
  const atCaret = links.find(({ from, to }) => from <= caret && caret <= to);
  return atCaret?.target ?? attributeOf(row.headline, "url") ?? links[0]?.target;
}

export const includeAtCursor = (state: EditorState) => includedUrl(rowAt(state, state.selection.path).headline);

export const canFollow = ({ state }: Editor): boolean => targetAtCursor(state) !== undefined;

export function follow(editor: Editor): void {
  const url = includeAtCursor(editor.state);
  const target = targetAtCursor(editor.state);
  if (url) editor.options.openInclude(url);
  else if (target) openTarget(editor, rowAt(editor.state, editor.state.selection.path), target);
}
