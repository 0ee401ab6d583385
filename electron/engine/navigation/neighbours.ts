/** Links to the previous and the next page, in outline order and within the page's language. */
import { word, wordAttribute } from "../fragments/words";
import type { ComputedValue, Macro, Named, PageContext } from "../page/context";
import { isGeneratedPage } from "../passes/generated-page";
import { entryOf, homeOf, hrefOf, labelOf, type NavEntry } from "./entry";

type Offset = -1 | 1;

const isStop = ({ place: { front } }: NavEntry) => front.kind === "page" && front.type !== "redirect";

/** The first page that a reader can go to among the branches from `position` on, or below them. */
function stopAmong(parent: NavEntry, position: number, direction: Offset): NavEntry | undefined {
  for (let at = position, entry = parent.branches[at]; entry; at += direction, entry = parent.branches[at]) {
    if (!entry.isListed) continue;
    if (direction > 0 && isStop(entry)) return entry;
    const below = stopAmong(entry, direction > 0 ? 0 : entry.branches.length - 1, direction);
    if (below || isStop(entry)) return below ?? entry;
  }
  return undefined;
}

function neighbour(page: PageContext, direction: Offset): NavEntry | undefined {
  const start = entryOf(page.site, page.place);
  if (isGeneratedPage(page) || page.place.kind === "plain" || (start.parent && !start.isListed)) return undefined;
  const home = homeOf(start);
  let found = direction > 0 ? stopAmong(start, 0, direction) : undefined;
  for (let entry = start; !found && entry !== home && entry.parent; entry = entry.parent) {
    found = stopAmong(entry.parent, entry.place.position + direction, direction);
    if (!found && direction < 0 && isStop(entry.parent)) found = entry.parent;
  }
  return found;
}

export interface PrevNextLink {
  /** Safe in an attribute. */
  readonly href: string;
  /** Says which way it goes, as HTML. */
  readonly hint: string;
  readonly label: string;
}

export function prevNextHtml(
  page: PageContext,
  previous: PrevNextLink | undefined,
  next: PrevNextLink | undefined,
): string {
  if (!previous && !next) return "";
  const link = (rel: string, step?: PrevNextLink) =>
    step ? `<a rel="${rel}" href="${step.href}"><small>${step.hint}</small> ${step.label}</a>` : "";
  const links = `${link("prev", previous)} ${link("next", next)}`;
  return `<nav class="prev-next" aria-label="${wordAttribute(page, "morePages")}">${links}</nav>`;
}

export const prevNextLinks: Macro = (page) => {
  const step = (direction: Offset, hint: string) => {
    const entry = neighbour(page, direction);
    return entry && { href: hrefOf(page, entry), hint, label: labelOf(entry) };
  };
  return prevNextHtml(page, step(-1, word(page, "previous")), step(1, word(page, "next")));
};

function neighbourUrl(page: PageContext, direction: Offset): string {
  const entry = neighbour(page, direction);
  return entry ? hrefOf(page, entry) : "";
}

export const NEIGHBOUR_VALUES: Named<ComputedValue> = {
  urlPrev: (page) => neighbourUrl(page, -1),
  urlNext: (page) => neighbourUrl(page, 1),
};
