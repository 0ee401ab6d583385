/** How a dialog shows long work: a bar while it runs, and a note of how it went. */

import type { ComponentProps } from "react";
import "./progress.css";

interface ProgressBarProps {
  label: string;
  /** Without it the bar only shows that something is going on. */
  count?: { readonly done: number; readonly total: number };
  /** The count in words. */
  text?: string;
}

export function ProgressBar({ label, count, text }: ProgressBarProps) {
  return (
    <div className="progress-bar">
      <span>{label}…</span>
      <span>{text}</span>
      <progress aria-label={label} value={count?.done} max={count?.total} />
    </div>
  );
}

/** With the role `alert` it is a failure. */
export const Note = (props: ComponentProps<"p">) => <p className="dialog-note" {...props} />;
