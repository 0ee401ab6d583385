/**
 * The script that runs first in every previewed page: it applies updates from the window and reports clicks to it. It
 * shares the page's world and so has no privilege, and the window checks everything that it says.
 */

import { withChange } from "../../../shared/text/change";
import type { FromFrame, ToFrame } from "./messages";
import { patch } from "./patch";
import { rewording } from "./rewording";
import { scrollToHeadline, syncDeck } from "./scroll";

const CONTROLS = "button, input, select, textarea, label, audio, video, [contenteditable], [onclick]";

// A page's `var parent` would replace the global.
const app = window.parent;
const tell = (message: FromFrame) => app.postMessage(message, { targetOrigin: "*", includeUserActivation: true });

const parse = (html: string) => new DOMParser().parseFromString(html, "text/html");
const sole = <T>(list: ArrayLike<T>) => (list.length === 1 ? list[0] : undefined);
/** Undefined when the element ends before its source does, as a paragraph does at a `<div>`. */
const parseElement = (html: string) =>
  sole(Object.assign(document.createElement("template"), { innerHTML: html }).content.childNodes);

/** Elements that cannot be patched in place, so that a change to one reloads the page. */
const NEEDS_RELOAD = 'script:not([type$="json"]), template';

function reloadKeyOf(page: Document): string {
  const scripts = page.querySelectorAll(NEEDS_RELOAD);
  return [page.compatMode, ...[...scripts].map((script) => script.outerHTML)].join();
}

let shownHtml = document.currentScript?.dataset.source ?? "";
let shown: Document | undefined;
let isReloading = false;
document.currentScript?.remove();

/** Most keys change only the words of one line, which needs no parse of the whole page. False for any other change. */
function reword(page: Document, html: string): boolean {
  const change = rewording(shownHtml, html);
  if (!change) return false;
  // The element must be the only match, because a script may have copied it with its `data-headline`.
  const [live, old] = [document, page].map((root) => sole(root.querySelectorAll(change.selector)));
  const [before, after] = [change.before, change.after].map(parseElement);
  // An element that parses differently alone than in its page depends on what surrounds it, and needs the full parse.
  if (!live || !after || !before || !old?.isEqualNode(before) || old.querySelector(NEEDS_RELOAD)) return false;
  // What looked like words may be inside a tag, after a `>` in an attribute, and there can change what follows.
  if (before.textContent === after.textContent) return false;
  patch(live, before, after);
  old.replaceWith(after);
  return true;
}

/** False when the change cannot be made in place. */
function morphTo(html: string): boolean {
  if (html === shownHtml) return true;
  shown ??= parse(shownHtml);
  if (!reword(shown, html)) {
    const after = parse(html);
    if (reloadKeyOf(shown) !== reloadKeyOf(after)) return false;
    patch(document.documentElement, shown.documentElement, after.documentElement);
    shown = after;
  }
  shownHtml = html;
  syncDeck();
  // The scripts of tabs and diagrams listen for this.
  dispatchEvent(new Event("wedge-update"));
  return true;
}

function update({ change, url, reload }: Extract<ToFrame, { kind: "update" }>): void {
  if (new URL(url).pathname !== location.pathname) history.replaceState(history.state, "", url);
  isReloading = reload || !morphTo(withChange(shownHtml, change));
  tell({ kind: isReloading ? "reloading" : "updated" });
  if (isReloading) location.reload();
}

function onClick(event: MouseEvent): void {
  if (event.defaultPrevented || !(event.target instanceof Element)) return;
  const href = event.target.closest("a[href], area[href]")?.getAttribute("href");
  if (typeof href === "string") {
    if (/^\s*(#|javascript:)/i.test(href)) return;
    event.preventDefault();
    tell({ kind: "link", url: new URL(href, document.baseURI).href });
    return;
  }
  const marked = event.target.closest<HTMLElement>("[data-headline]");
  const isSelecting = getSelection()?.isCollapsed === false;
  if (!marked || isSelecting || event.target.closest(CONTROLS)) return;
  tell({ kind: "pick", id: Number(marked.dataset.headline) });
}

/** A page that focuses its search field as it loads would take the keys from the outline in the middle of a word. */
function keepFocusOutside(): void {
  const { focus } = HTMLElement.prototype;
  HTMLElement.prototype.focus = function (options) {
    if (document.hasFocus()) focus.call(this, options);
  };
  window.focus = () => {};
}

function connect(): void {
  keepFocusOutside();
  addEventListener("message", ({ source, data }: MessageEvent<ToFrame>) => {
    if (source !== app) return;
    if (data.kind === "update") update(data);
    else if (data.kind === "scroll") scrollToHeadline(data.ids);
    else location.replace(data.hash);
  });
  addEventListener("click", onClick);
  addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !event.defaultPrevented) tell({ kind: "leave" });
  });
  addEventListener("securitypolicyviolation", ({ blockedURI }) => tell({ kind: "refused", url: blockedURI }));
  // The window decides which page shows, so a script's or a meta tag's navigation counts as a link.
  navigation.addEventListener("navigate", (event) => {
    if (event.destination.sameDocument || isReloading) return;
    event.preventDefault();
    tell({ kind: "link", url: event.destination.url });
  });
  addEventListener("DOMContentLoaded", () => tell({ kind: "ready" }));
}

// A page of the site that another page embeds is left to itself.
if (app === window.top) connect();
