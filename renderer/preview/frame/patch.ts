/**
 * Brings the live page from one source to the next. Only what differs between the two sources is touched, so whatever
 * the reader or the page's scripts did elsewhere (an open fold, a playing video, the current slide) stays.
 */

import { Idiomorph } from "idiomorph";

function isSameKind(one: Node, other: Node): boolean {
  if (one.nodeName !== other.nodeName) return false;
  if (!(one instanceof Element && other instanceof Element)) return true;
  return one.getAttribute("data-headline") === other.getAttribute("data-headline");
}

/** The live node for each source node, passing over those that scripts added. Undefined if scripts took one away. */
function counterparts(live: Element, sources: readonly ChildNode[]): ChildNode[] | undefined {
  if (live.childNodes.length !== sources.length) live.normalize();
  const found: ChildNode[] = [];
  let candidate = live.firstChild;
  for (const source of sources) {
    while (candidate && !isSameKind(candidate, source)) candidate = candidate.nextSibling;
    if (!candidate) return undefined;
    found.push(candidate);
    candidate = candidate.nextSibling;
  }
  return found;
}

function patchAttributes(live: Element, before: Element, after: Element): void {
  for (const { name } of before.attributes) if (!after.hasAttribute(name)) live.removeAttribute(name);
  for (const attribute of after.attributes) {
    if (before.getAttribute(attribute.name) === attribute.value) continue;
    // A copy of the node, because the parser accepts names that `setAttribute` refuses.
    live.setAttributeNode(document.importNode(attribute));
  }
}

function patchChildren(live: Element, before: Element, after: Element): void {
  const olds = [...before.childNodes];
  const news = [...after.childNodes];
  const lives = counterparts(live, olds);
  if (!lives) {
    const copies = news.map((node) => document.importNode(node, true));
    Idiomorph.morph(live, copies, { morphStyle: "innerHTML" });
    return;
  }
  const shortest = Math.min(olds.length, news.length);
  let start = 0;
  while (start < shortest && olds[start]?.isEqualNode(news[start] ?? null)) start++;
  let tail = 0;
  while (start + tail < shortest && olds.at(-1 - tail)?.isEqualNode(news.at(-1 - tail) ?? null)) tail++;

  const paired = shortest - tail;
  for (const node of lives.slice(paired, olds.length - tail)) node.remove();
  const next = lives[olds.length - tail] ?? null;
  for (const node of news.slice(paired, news.length - tail)) live.insertBefore(document.importNode(node, true), next);
  for (let index = start; index < paired; index++) {
    const [node, old, fresh] = [lives[index], olds[index], news[index]];
    if (node && old && fresh && !old.isEqualNode(fresh)) patch(node, old, fresh);
  }
}

/** Tabs and diagrams hold what their scripts added, so one of them is never patched into something else. */
const scriptedKindOf = (node: Node) =>
  node instanceof Element && /^wedge-(tabs?|diagram)$/.exec(node.getAttribute("class") ?? "")?.[0];

export function patch(live: ChildNode, before: Node, after: Node): void {
  if (before.nodeName !== after.nodeName || scriptedKindOf(before) !== scriptedKindOf(after)) {
    live.replaceWith(document.importNode(after, true));
  } else if (live instanceof Element && before instanceof Element && after instanceof Element) {
    patchAttributes(live, before, after);
    patchChildren(live, before, after);
  } else {
    live.nodeValue = after.nodeValue;
  }
}
