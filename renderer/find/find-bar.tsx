import { CaseSensitive, ChevronDown, ChevronUp, Replace, Search, WholeWord, X } from "lucide-react";
import { type KeyboardEvent, useEffect, useState } from "react";
import { useStore } from "zustand";
import { countMatches, find, replace, replaceAll } from "../../shared/editor/commands/finding";
import type { Query } from "../../shared/editor/query";
import type { Editor } from "../editor/editor";
import { Button, IconButton } from "../ui/button";
import { notify } from "../ui/toast";
import { useBarFocus } from "./bar-focus";
import { closeFind, searchOf } from "./search";
import "./bar.css";

/** Counting visits every headline, so it waits for a rest. */
const COUNT_MILLISECONDS = 80;

function useTally(editor: Editor, query: Query): string {
  const [tally, setTally] = useState("");
  const state = useStore(editor.store);
  useEffect(() => {
    const timer = setTimeout(() => {
      const { total, position } = countMatches(state, query);
      const count = total.toLocaleString("en");
      setTally(
        total === 0 ? "No matches" : position ? `${position.toLocaleString("en")} of ${count}` : `${count} found`,
      );
    }, COUNT_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [state, query]);
  return query.text ? tally : "";
}

export function FindBar({ editor }: { editor: Editor }) {
  const search = searchOf(editor);
  const { bar, query, replacement } = useStore(search);
  const input = useBarFocus(editor, true);
  const tally = useTally(editor, query);

  function ask(change: Partial<Query>): void {
    search.setState({ query: { ...query, ...change } });
    editor.run(find({ ...query, ...change }, "here"));
  }

  function replaceEvery(): void {
    const { total } = countMatches(editor.state, query);
    if (editor.runInPlace(replaceAll(query, replacement))) notify(`Replaced ${total.toLocaleString("en")}`);
  }

  const step = (way: "next" | "previous") => editor.run(find(query, way));
  const replaceOne = () => editor.run(replace(query, replacement));
  const onEnter = (action: (event: KeyboardEvent) => void) => (event: KeyboardEvent) => {
    if (event.key === "Enter" && !event.nativeEvent.isComposing) action(event);
  };

  return (
    // biome-ignore lint/a11y/useSemanticElements: Chromium 114 has no <search>
    <div
      className="bar"
      role="search"
      aria-label="Find"
      onKeyDown={({ key, nativeEvent }) => key === "Escape" && !nativeEvent.isComposing && closeFind(editor)}
    >
      <div className="bar-line">
        <Search aria-hidden />
        <input
          ref={input}
          aria-label="Find"
          placeholder="Find"
          spellCheck={false}
          value={query.text}
          onChange={({ target }) => ask({ text: target.value })}
          onKeyDown={onEnter(({ shiftKey }) => step(shiftKey ? "previous" : "next"))}
        />
        <output>{tally}</output>
        <IconButton
          label="Match case"
          icon={CaseSensitive}
          pressed={query.matchesCase ?? false}
          onClick={() => ask({ matchesCase: !query.matchesCase })}
        />
        <IconButton
          label="Whole words"
          icon={WholeWord}
          pressed={query.wholeWords ?? false}
          onClick={() => ask({ wholeWords: !query.wholeWords })}
        />
        <IconButton label="Previous match" icon={ChevronUp} onClick={() => step("previous")} />
        <IconButton label="Next match" icon={ChevronDown} onClick={() => step("next")} />
        <IconButton label="Close" icon={X} onClick={() => closeFind(editor)} />
      </div>
      {bar === "replace" && (
        <div className="bar-line">
          <Replace aria-hidden />
          <input
            aria-label="Replace with"
            placeholder="Replace with"
            spellCheck={false}
            value={replacement}
            onChange={({ target }) => search.setState({ replacement: target.value })}
            onKeyDown={onEnter(({ ctrlKey, metaKey }) => (ctrlKey || metaKey ? replaceEvery() : replaceOne()))}
          />
          <Button kind="quiet" onClick={replaceOne}>
            Replace
          </Button>
          <Button kind="quiet" onClick={replaceEvery}>
            Replace All
          </Button>
        </div>
      )}
    </div>
  );
}
