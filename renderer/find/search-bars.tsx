import { useEffect } from "react";
import { useStore } from "zustand";
import { filterPattern, findPattern } from "../../shared/editor/query";
import type { Editor } from "../editor/editor";
import { FilterBar } from "./filter-bar";
import { FindBar } from "./find-bar";
import { highlightMatches } from "./highlights";
import { searchOf } from "./search";

export function SearchBars({ editor }: { editor: Editor }) {
  const { bar, query } = useStore(searchOf(editor));
  const filter = useStore(editor.store, (state) => state.filter?.query);
  const isFinding = bar === "find" || bar === "replace";
  useEffect(() => {
    const pattern = (isFinding ? findPattern(query) : undefined) ?? filterPattern(filter ?? "");
    return pattern && highlightMatches(editor, pattern);
  }, [editor, isFinding, query, filter]);
  return (
    <div className="bars">
      {(bar === "filter" || filter !== undefined) && <FilterBar editor={editor} />}
      {isFinding && <FindBar editor={editor} />}
    </div>
  );
}
