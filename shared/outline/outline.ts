/**
 * An outline is a whole OPML document: its head, and its tree of headlines. The top-level headlines are its summits.
 */

import { type Attributes, createHeadline, forEachHeadline, type Headline, type HeadlineId } from "./headline";

/** An element of the OPML head, known to Wedge or not. */
export interface HeadElement {
  readonly name: string;
  readonly attributes: Attributes;
  readonly children: readonly (HeadElement | string)[];
}

export interface Outline {
  /** The attributes of `<opml>`: its version and any namespaces. */
  readonly attributes: Attributes;
  readonly head: readonly HeadElement[];
  /** Stands for `<body>`: it has the body's attributes, and the summits as its subs. */
  readonly root: Headline;
  /** No headline has had this id or a higher one. */
  readonly nextId: HeadlineId;
}

export const ROOT_ID: HeadlineId = 0;

export function createOutline(summits: readonly Headline[], head: readonly HeadElement[] = []): Outline {
  const root = createHeadline(ROOT_ID, "", {}, summits);
  return { attributes: { version: "2.0" }, head, root, nextId: idAfter([root]) };
}

/** The first id above all those in and below the given headlines. */
export function idAfter(headlines: readonly Headline[]): HeadlineId {
  let highest = ROOT_ID;
  for (const headline of headlines) {
    forEachHeadline(headline, ({ id }) => {
      if (id > highest) highest = id;
    });
  }
  return highest + 1;
}

/** An element's own text, without that of nested elements. */
export function textOf(element: HeadElement): string {
  return element.children.filter((child) => typeof child === "string").join("");
}

const isNamed = (element: HeadElement, name: string) => element.name.toLowerCase() === name.toLowerCase();

export function headValue(head: readonly HeadElement[], name: string): string | undefined {
  const element = head.find((candidate) => isNamed(candidate, name));
  return element && textOf(element);
}

/** The head with one element's text set in place, or the element removed when `value` is undefined. */
export function withHeadValue(head: readonly HeadElement[], name: string, value: string | undefined): HeadElement[] {
  if (value === undefined) return head.filter((element) => !isNamed(element, name));
  const children = value ? [value] : [];
  const existing = head.find((element) => isNamed(element, name));
  if (!existing) return [...head, { name, attributes: {}, children }];
  return head.map((element) => (element === existing ? { ...element, children } : element));
}
