/** The mutable headlines that a reader or an importer builds, before they get their ids and become an outline. */

import { DONE, NOTE } from "../../language/annotations";
import { type Attributes, createHeadline, type Headline, NO_ATTRIBUTES } from "../../outline/headline";
import { ROOT_ID } from "../../outline/outline";

/** A headline that a reader is still building. */
export interface HeadlineDraft {
  text: string;
  attributes: Attributes;
  readonly subs: HeadlineDraft[];
}

export const draft = (text: string, attributes = NO_ATTRIBUTES, subs: HeadlineDraft[] = []): HeadlineDraft => ({
  text,
  attributes,
  subs,
});

/** Gives the drafts their ids, in outline order. */
export function numbered(drafts: readonly HeadlineDraft[]): Headline[] {
  let id = ROOT_ID;
  const finish = ({ text, attributes, subs }: HeadlineDraft): Headline =>
    createHeadline(++id, text, attributes, subs.map(finish));
  return drafts.map(finish);
}

export const MARKED_DONE: Attributes = { [DONE]: "true" };

/** Adds a line to the headline's note. */
export function addToNote(headline: Pick<HeadlineDraft, "attributes">, line: string): void {
  const note = headline.attributes[NOTE];
  headline.attributes = { ...headline.attributes, [NOTE]: note === undefined ? line : `${note}\n${line}` };
}
