import { messageOf } from "../../shared/errors";
import { readContent, withFirstHeadline } from "../../shared/ipc/content";
import type { Outline } from "../../shared/outline/outline";
import { type Base, baseOf, type DiskCopy } from "./disk-copy";
import { matchIds } from "./merge/match";
import { type Merge, mergeOutlines } from "./merge/merge";
import { isSameOutline } from "./merge/sameness";

/** What the open outline would become by taking in a changed file, and its base after that. */
export interface Intake extends Merge {
  readonly base: Base;
  readonly reason: "reloaded" | "merged";
}

type ChangedFile = { readonly theirs: Base; readonly repairs: readonly string[] } | { readonly cause: string };

/** Half a file, as a sync program leaves for a moment, never stands in for a whole one. */
export function readChangedFile(copy: DiskCopy): ChangedFile {
  try {
    const reading = readContent(copy.bytes);
    if (reading.isCutShort) return { cause: "the file is cut short" };
    return { theirs: baseOf(copy, reading), repairs: reading.repairs };
  } catch (error) {
    return { cause: messageOf(error) };
  }
}

/** Takes the file as it is, keeping the ids of the headlines that are still there. */
export function reload(mine: Outline, theirs: Base): Intake {
  const outline = matchIds(mine, theirs.outline, mine.nextId);
  return { outline, conflicts: [], base: { ...theirs, outline }, reason: "reloaded" };
}

export function takeIn(base: Base, mine: Outline, theirs: Base): Intake {
  if (isSameOutline(mine, base.outline) || isSameOutline(mine, theirs.outline)) return reload(mine, theirs);
  const matched = matchIds(base.outline, theirs.outline, mine.nextId);
  const { outline, conflicts } = mergeOutlines(base.outline, mine, matched);
  return { outline: withFirstHeadline(outline), conflicts, base: { ...theirs, outline: matched }, reason: "merged" };
}
