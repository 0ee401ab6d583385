import { attributeOf, isTrue } from "../language/names";
import { type Attributes, createHeadline, type Headline, NO_ATTRIBUTES } from "../outline/headline";
import { ROOT_ID } from "../outline/outline";

/** A headline that a reader is still building. */
export interface Draft {
  text: string;
  attributes: Attributes;
  readonly subs: Draft[];
}

export const draft = (text: string, attributes = NO_ATTRIBUTES, subs: Draft[] = []): Draft => ({
  text,
  attributes,
  subs,
});

/** Gives the drafts their ids, in outline order. */
export function numbered(drafts: readonly Draft[]): Headline[] {
  let id = ROOT_ID;
  const finish = ({ text, attributes, subs }: Draft): Headline =>
    createHeadline(++id, text, attributes, subs.map(finish));
  return drafts.map(finish);
}

export const DONE: Attributes = { _complete: "true" };
export const isDone = (headline: Headline): boolean => isTrue(attributeOf(headline, "_complete"));
export const noteOf = (headline: Pick<Headline, "attributes">): string => attributeOf(headline, "_note") ?? "";

/** Adds a line to the headline's note. */
export function addToNote(headline: Pick<Draft, "attributes">, line: string): void {
  const { _note: note } = headline.attributes;
  headline.attributes = { ...headline.attributes, _note: note === undefined ? line : `${note}\n${line}` };
}
