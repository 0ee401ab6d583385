import { useEffect, useState } from "react";
import { headlineAt } from "../../shared/outline/path";
import { counted } from "../../shared/wording";
import type { Editor } from "../editor/editor";
import { countWords } from "./words";

const PAUSE_MILLISECONDS = 300;
/** The longest that counting may keep a key press waiting. */
const SLICE_MILLISECONDS = 5;

/** Counts the hoisted part of the outline, while the window has nothing else to do. */
export function WordCount({ editor }: { editor: Editor }) {
  const [count, setCount] = useState<number>();
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let idle = 0;
    const work = () => {
      const { outline, hoist } = editor.store.getState();
      const end = performance.now() + SLICE_MILLISECONDS;
      const words = countWords(headlineAt(outline.root, hoist) ?? outline.root, () => performance.now() < end);
      if (words === undefined) idle = requestIdleCallback(work);
      else setCount(words);
    };
    const restart = () => {
      clearTimeout(timer);
      cancelIdleCallback(idle);
      timer = setTimeout(work, PAUSE_MILLISECONDS);
    };
    idle = requestIdleCallback(work);
    const unsubscribe = editor.store.subscribe(restart);
    return () => {
      unsubscribe();
      clearTimeout(timer);
      cancelIdleCallback(idle);
    };
  }, [editor]);

  const words = count === undefined ? "" : counted(count, "word");
  return <span className="status-item word-count">{words}</span>;
}
