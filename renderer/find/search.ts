/** The state of each editor's find and filter bars, and the functions that open and close them. */

import { createStore, type StoreApi } from "zustand";
import { filterBy } from "../../shared/editor/commands/filtering";
import { find } from "../../shared/editor/commands/finding";
import type { Query } from "../../shared/editor/query";
import { fieldOf, spanOf } from "../../shared/editor/selection";
import { type EditorState, headlineIn } from "../../shared/editor/state";
import type { Editor } from "../editor/editor";

type Bar = "find" | "replace" | "filter";

/** What the find bar holds. The query lasts after it closes, for Find Next. */
export interface Search {
  readonly bar: Bar | undefined;
  readonly query: Query;
  readonly replacement: string;
  /** Counts the times that the bar was asked for, each of which gives it the focus. */
  readonly openings: number;
}

const searches = new WeakMap<Editor, StoreApi<Search>>();

export function searchOf(editor: Editor): StoreApi<Search> {
  const search =
    searches.get(editor) ??
    createStore<Search>(() => ({ bar: undefined, query: { text: "" }, replacement: "", openings: 0 }));
  searches.set(editor, search);
  return search;
}

function selectedText(state: EditorState): string {
  const { selection } = state;
  if (selection.kind === "headlines") return "";
  const { from, to } = spanOf(selection);
  return fieldOf(headlineIn(state, selection.path), selection.kind).slice(from, to);
}

export function openBar(editor: Editor, bar: Bar): void {
  const selected = bar !== "filter" && editor.hasFocus() ? selectedText(editor.state) : "";
  searchOf(editor).setState(({ query, openings }) => ({
    bar,
    openings: openings + 1,
    query: selected && !selected.includes("\n") ? { ...query, text: selected } : query,
  }));
}

export function closeFind(editor: Editor): void {
  searchOf(editor).setState({ bar: undefined });
  editor.focus();
}

export function closeFilter(editor: Editor): void {
  editor.run(filterBy(""));
  closeFind(editor);
}

/** Closes the find bar or else the filter, and says whether there was one. */
export function closeBar(editor: Editor): boolean {
  const { bar } = searchOf(editor).getState();
  if (bar === "find" || bar === "replace") closeFind(editor);
  else if (bar || editor.state.filter) closeFilter(editor);
  else return false;
  return true;
}

export function findAgain(editor: Editor, way: "next" | "previous"): void {
  const { query } = searchOf(editor).getState();
  if (!editor.run(find(query, way))) openBar(editor, "find");
}
