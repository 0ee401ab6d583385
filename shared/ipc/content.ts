/** Turns the content of an opened document, as it is sent between the processes, into an outline. */

import { type OpmlReading, readOpml } from "../formats/opml/read";
import { createHeadline } from "../outline/headline";
import type { Outline } from "../outline/outline";

/** An open outline always has a headline for the cursor to be in. */
export function withFirstHeadline(outline: Outline): Outline {
  if (outline.root.subs.length > 0) return outline;
  const subs = [createHeadline(outline.nextId, "")];
  return { ...outline, root: { ...outline.root, subs }, nextId: outline.nextId + 1 };
}

/** Reads an opened document's content. Both processes use this, so they start from the same tree with the same ids. */
export function readContent(content: Uint8Array | string): OpmlReading {
  if (typeof content === "string") return { outline: JSON.parse(content), repairs: [], isCutShort: false };
  const reading = readOpml(content);
  return { ...reading, outline: withFirstHeadline(reading.outline) };
}
