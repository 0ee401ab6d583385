import { ListFilter, X } from "lucide-react";
import { type KeyboardEvent, useEffect, useRef, useState } from "react";
import { useStore } from "zustand";
import { cancelFilter, filterBy } from "../../shared/editor/commands/filtering";
import type { Editor } from "../editor/editor";
import { IconButton } from "../ui/button";
import { useBarFocus } from "./bar-focus";
import { closeFilter, searchOf } from "./search";
import "./bar.css";

/** Shown for as long as a filter is on, so that hidden headlines are never a mystery. */
export function FilterBar({ editor }: { editor: Editor }) {
  const search = searchOf(editor);
  const query = useStore(editor.store, ({ filter }) => filter?.query);
  const matchCount = useStore(editor.store, ({ filter }) => filter?.matchCount);
  const input = useBarFocus(
    editor,
    useStore(search, ({ bar }) => bar === "filter"),
  );
  /** What is typed before it amounts to a query, such as an opening quote. */
  const [draft, setDraft] = useState("");
  /** How things stood before the filter, for as long as the focus has not left the bar. */
  const start = useRef(editor.state.filter ? undefined : editor.state);

  function returnToStart(): void {
    if (start.current?.outline === editor.state.outline) editor.run(cancelFilter(start.current.selection));
  }

  function close(): void {
    returnToStart();
    closeFilter(editor);
  }

  useEffect(
    () =>
      editor.store.subscribe(({ filter }, before) => {
        const hasEndedElsewhere = before.filter && !filter && document.activeElement !== input.current;
        if (hasEndedElsewhere && search.getState().bar === "filter") search.setState({ bar: undefined });
      }),
    [editor, search, input],
  );

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Escape") close();
    if (event.target === input.current && (event.key === "Enter" || event.key === "ArrowDown")) {
      event.preventDefault();
      editor.focus();
    }
  }

  return (
    // biome-ignore lint/a11y/useSemanticElements: Chromium 114 has no <search>
    <div
      className={matchCount === 0 ? "bar is-fruitless" : "bar"}
      role="search"
      aria-label="Filter"
      onKeyDown={onKeyDown}
      onBlur={({ currentTarget, relatedTarget }) => {
        if (!currentTarget.contains(relatedTarget)) start.current = undefined;
      }}
    >
      <div className="bar-line">
        <ListFilter aria-hidden />
        <input
          ref={input}
          aria-label="Filter"
          placeholder='Filter by words, "a phrase", #tag or -word'
          spellCheck={false}
          value={query ?? draft}
          onChange={({ target }) => {
            search.setState({ bar: "filter" });
            setDraft(target.value);
            if (!target.value) returnToStart();
            editor.run(filterBy(target.value));
          }}
        />
        <output>{matchCount === 0 ? "No matches" : matchCount && `${matchCount.toLocaleString("en")} found`}</output>
        <IconButton label="Clear filter" icon={X} onClick={close} />
      </div>
    </div>
  );
}
