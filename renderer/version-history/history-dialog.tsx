/**
 * The Version History dialog, which shows a file's earlier versions, marks what has changed since, and restores one.
 */

import { useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useRef, useState } from "react";
import { messageOf } from "../../shared/errors";
import { readContent } from "../../shared/ipc/content";
import type { Version } from "../../shared/ipc/documents";
import { forEachHeadline, type Headline } from "../../shared/outline/headline";
import { request } from "../ipc/bridge";
import { Button } from "../ui/button";
import { Dialog, showDialog, showError, tell } from "../ui/dialog";
import type { Tab } from "../workspace/tabs";
import "./history-dialog.css";

interface VersionLine {
  readonly text: string;
  readonly level: number;
  /** The outline as it is now has no headline with this text and these attributes. */
  readonly isGone: boolean;
}

const keyOf = ({ text, attributes }: Headline) => text + JSON.stringify(attributes);

/** An earlier version's headlines, and how many of the present ones it lacks. */
function compareVersions(earlier: Headline, present: Headline): { lines: VersionLine[]; added: number } {
  const unmatched = new Map<string, number>();
  let added = 0;
  for (const summit of present.subs) {
    forEachHeadline(summit, (headline) => {
      const key = keyOf(headline);
      unmatched.set(key, (unmatched.get(key) ?? 0) + 1);
      added++;
    });
  }
  const lines: VersionLine[] = [];
  const add = (headline: Headline, level: number) => {
    const key = keyOf(headline);
    const left = unmatched.get(key) ?? 0;
    if (left > 0) {
      unmatched.set(key, left - 1);
      added--;
    }
    lines.push({ text: headline.text, level, isGone: left === 0 });
    for (const sub of headline.subs) add(sub, level + 1);
  };
  for (const summit of earlier.subs) add(summit, 0);
  return { lines, added };
}

const LINE_HEIGHT = 24;
const INDENT = 20;
const DEEPEST_INDENT = 20;

/** A version's headlines, scrolled to the first that has changed since. */
function VersionView({ lines }: { lines: readonly VersionLine[] }) {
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

const REASONS: Readonly<Record<Version["reason"], string>> = {
  opened: "As it was opened",
  edited: "While you were editing",
  outside: "At a change by another program",
  replaced: "Before it was replaced",
  discarded: "Closed without saving",
};

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

type Comparison = ReturnType<typeof compareVersions>;

export async function showHistory(tab: Tab): Promise<void> {
  const versions = await request("document:versions", { id: tab.id });
  if (versions.length > 0) showDialog((close) => <HistoryDialog tab={tab} versions={versions} onClose={close} />);
  else await tell("Version History", `${tab.name} has no earlier versions yet. Wedge keeps them as you edit.`);
}

function useComparison({ id, editor }: Tab, time: number): Comparison | string | undefined {
  const [result, setResult] = useState<Comparison | string>();
  useEffect(() => {
    let isWanted = true;
    request("document:version", { id, time })
      .then((bytes) => compareVersions(readContent(bytes).outline.root, editor.store.getState().outline.root))
      .catch((error: unknown) => `This version cannot be read: ${messageOf(error)}`)
      .then((outcome) => isWanted && setResult(outcome));
    return () => {
      isWanted = false;
    };
  }, [id, editor, time]);
  return result;
}

function summaryOf({ lines, added }: Comparison): string {
  const gone = lines.filter(({ isGone }) => isGone).length;
  if (gone > 0)
    return `Marked: the ${gone === 1 ? "headline that has" : `${gone} headlines that have`} changed or gone since.`;
  return added > 0
    ? `${added} ${added === 1 ? "headline has" : "headlines have"} been added since.`
    : "It has the same headlines as now.";
}

function HistoryDialog({ tab, versions, onClose }: { tab: Tab; versions: readonly Version[]; onClose(): void }) {
  const [time, setTime] = useState(versions[0]?.time ?? 0);
  const comparison = useComparison(tab, time);
  const restore = () => {
    onClose();
    request("document:restore", { id: tab.id, time }).catch((error) => showError("It cannot be restored", error));
  };
  const actions = (
    <>
      <p className="history-summary">{typeof comparison === "object" ? summaryOf(comparison) : comparison}</p>
      <Button onClick={onClose}>Cancel</Button>
      <Button kind="primary" disabled={typeof comparison !== "object"} onClick={restore}>
        Restore
      </Button>
    </>
  );
  return (
    <Dialog title="Version History" description={tab.name} size="large" actions={actions} onClose={onClose}>
      <div className="history">
        <div className="history-versions" role="radiogroup" aria-label="Versions">
          {versions.map((version) => (
            <label key={version.time}>
              <input
                type="radio"
                name="version"
                checked={version.time === time}
                onChange={() => setTime(version.time)}
              />
              {WHEN.format(version.time)}
              <small>{REASONS[version.reason]}</small>
            </label>
          ))}
        </div>
        <VersionView lines={typeof comparison === "object" ? comparison.lines : NO_LINES} />
      </div>
    </Dialog>
  );
}

const NO_LINES: Comparison["lines"] = [];
