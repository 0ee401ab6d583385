import { useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useRef } from "react";
import type { Line } from "./lines";

const LINE_HEIGHT = 24;
const INDENT = 20;
const DEEPEST_INDENT = 20;

/** A version's headlines, scrolled to the first that has changed since. */
export function VersionView({ lines }: { lines: readonly Line[] }) {
  const ref = useRef<HTMLElement>(null);
  const rows = useVirtualizer({
    count: lines.length,
    getScrollElement: () => ref.current,
    estimateSize: () => LINE_HEIGHT,
    overscan: 10,
    paddingStart: 8,
    paddingEnd: 8,
  });
  useEffect(() => {
    const first = lines.findIndex(({ isGone }) => isGone);
    rows.scrollToIndex(Math.max(first, 0), { align: "center" });
  }, [lines, rows]);

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section ref={ref} className="version-view" aria-label="The outline in this version" tabIndex={0}>
      <div style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const { text, level = 0, isGone } = lines[index] ?? {};
          const style = { top: start, paddingLeft: Math.min(level, DEEPEST_INDENT) * INDENT };
          return (
            <p key={index} ref={rows.measureElement} data-index={index} style={style}>
              {isGone ? <mark>{text}</mark> : <span>{text}</span>}
            </p>
          );
        })}
      </div>
    </section>
  );
}
