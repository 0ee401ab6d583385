import type { Tab } from "../workspace/store";

const FOCUSABLE = ":is(button:enabled, input:enabled, iframe, [tabindex]):not([tabindex='-1'])";

const entryOf = (pane: HTMLElement) => (pane.matches(FOCUSABLE) ? pane : pane.querySelector<HTMLElement>(FOCUSABLE));

/** Tab indents in the outline, so the window's parts are visited with a key of their own. */
export function focusNextPane({ editor }: Tab, step: 1 | -1): void {
  const isOutline = (pane: HTMLElement) => pane.dataset.pane === "outline";
  const panes = [...document.querySelectorAll<HTMLElement>("[data-pane], main > .banner, .site-panel")].filter(
    (pane) => isOutline(pane) || entryOf(pane),
  );
  const current = panes.findIndex((pane) => pane.contains(document.activeElement));
  const next = current === -1 ? panes.find(isOutline) : panes.at((current + step) % panes.length);
  if (!next || isOutline(next)) editor.focus();
  else entryOf(next)?.focus();
}
