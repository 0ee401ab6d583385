import { useLayoutEffect, useRef } from "react";
import { useStore } from "zustand";
import type { Editor } from "../editor/editor";
import { searchOf } from "./search";

/** The ref for a bar's input, which is focused and selected each time that the bar is asked for. */
export function useBarFocus(editor: Editor, isAskedFor: boolean) {
  const input = useRef<HTMLInputElement>(null);
  const openings = useStore(searchOf(editor), (search) => search.openings);
  useLayoutEffect(() => {
    if (!isAskedFor || openings === 0) return;
    input.current?.focus();
    input.current?.select();
  }, [isAskedFor, openings]);
  return input;
}
