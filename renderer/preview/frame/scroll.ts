/** Brings a headline into view inside the previewed page, by scrolling, opening folds and tabs, or going to its slide. */

import type { HeadlineId } from "../../../shared/outline/headline";

/** The part of reveal.js that the preview drives. */
interface Deck {
  isReady(): boolean;
  on(event: "ready", listener: () => void): void;
  sync(): void;
  getIndices(slide?: Element): { h?: number; v?: number };
  slide(h: number, v?: number): void;
}

declare global {
  interface Window {
    Reveal?: Deck;
  }
}

/** How far down the frame a line comes to rest, so that what leads up to it shows too. */
const RESTING_HEIGHT = 0.3;
/** A line nearer the top may lie under a sticky header. */
const TOP_MARGIN = 56;
const LINE_HEIGHT = 32;

function showSlide(deck: Deck, slide?: Element): void {
  const { h, v } = deck.getIndices(slide);
  // A deck that started with no slides has no position yet.
  deck.slide(h ?? 0, v ?? 0);
}

/** Tells reveal.js, if the page is a presentation, that slides may have been added or removed. */
export function syncDeck(): void {
  const deck = window.Reveal;
  if (!deck?.isReady()) return;
  deck.sync();
  showSlide(deck);
}

function scrollToElement(element: Element): void {
  element.dispatchEvent(new Event("wedge-reveal", { bubbles: true }));
  const deck = window.Reveal;
  const slide = element.closest(".slides section");
  if (deck && slide) {
    if (deck.isReady()) showSlide(deck, slide);
    else deck.on("ready", () => showSlide(deck, slide));
    return;
  }
  for (let above = element.parentElement; above; above = above.parentElement) {
    const hidesIt = above instanceof HTMLDetailsElement && !above.querySelector("summary")?.contains(element);
    if (hidesIt) above.toggleAttribute("open", true);
  }
  const { top } = element.getBoundingClientRect();
  if (top >= Math.min(TOP_MARGIN, scrollY) && top + LINE_HEIGHT <= innerHeight) return;
  scrollBy({ top: top - innerHeight * RESTING_HEIGHT, behavior: "instant" });
}

export function scrollToHeadline(ids: readonly HeadlineId[]): void {
  for (const id of ids) {
    const element = document.querySelector(`[data-headline="${id}"]`);
    if (!element) continue;
    scrollToElement(element);
    return;
  }
}
