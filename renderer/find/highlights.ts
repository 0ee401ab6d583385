/** Colours the matches of a search or a filter in the outline, with the CSS Custom Highlight API. */

import { spanOf } from "../../shared/editor/selection";
import { editedField, rangeIn } from "../editor/caret";
import type { Editor } from "../editor/editor";

/** A row with more matches than this shows only the first ones. */
const MAX_PER_FIELD = 200;

/**
 * Marks the matches in the rows that are drawn, and keeps doing so until the returned function is called. Highlights
 * leave the document as it is, so the caret and an input method are not disturbed.
 */
export function highlightMatches(editor: Editor, pattern: RegExp): (() => void) | undefined {
  const { tree } = editor.viewport;
  if (!tree) return undefined;
  let frame = 0;
  const paint = () => {
    const ranges = [...tree.querySelectorAll("[data-field]")].flatMap((field) =>
      [...(field.textContent ?? "").matchAll(pattern)]
        .slice(0, MAX_PER_FIELD)
        .map(({ 0: text, index }) => rangeIn(field, index, index + text.length)),
    );
    const { selection } = editor.state;
    const field = editedField(tree);
    const span = selection.kind !== "headlines" && !editor.hasFocus() && spanOf(selection);
    CSS.highlights.set("match", new Highlight(...ranges));
    CSS.highlights.set("current-match", new Highlight(...(field && span ? [rangeIn(field, span.from, span.to)] : [])));
  };
  const schedule = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(paint);
  };
  const observer = new MutationObserver(schedule);
  observer.observe(tree, { childList: true, characterData: true, subtree: true });
  const unsubscribe = editor.store.subscribe(schedule);
  tree.addEventListener("focusin", schedule);
  paint();
  return () => {
    observer.disconnect();
    unsubscribe();
    tree.removeEventListener("focusin", schedule);
    cancelAnimationFrame(frame);
    CSS.highlights.clear();
  };
}
