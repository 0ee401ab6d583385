/** Builds the `node` object of the script API: a headline and its subs as plain data. */
import { isRules, isRulesCloser } from "../../../shared/language/rules";
import { escapeHtml } from "../html/headline-html";
import { linkTo } from "../links/resolve";
import type { Content, PageContext } from "../page/context";
import { substituteLines } from "../substitution/substitute";
import { type Line, unescapeInstruction } from "../tree/lines";
import { partsOf } from "../tree/parts";

export type ScriptNode = {
  text: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: ScriptNode[];
  /** The link to it, if it is a page or a folder. */
  readonly href?: string;
};

interface NodeLine extends Line {
  readonly node: ScriptNode;
}

/** `lines` collects the page's own lines, and not those of the pages inside it. */
function build(page: PageContext, { headline, place }: Content, lines?: NodeLine[]): ScriptNode {
  const node: ScriptNode = {
    text: unescapeInstruction(place?.headline === headline ? place.text : headline.text),
    attributes: headline.attributes,
    children: [],
    href: place && place.kind !== "plain" ? escapeHtml(linkTo(page, place)) : undefined,
  };
  lines?.push({ text: node.text, headline, node });
  for (const sub of partsOf(headline).content) {
    if (isRules(sub.text) || isRulesCloser(sub.text)) continue;
    const below = place?.branchOf(sub);
    node.children.push(build(page, { headline: sub, place: below }, below?.kind === "page" ? undefined : lines));
  }
  return node;
}

/** The node with its text as the author wrote it. */
export const writtenNode = (page: PageContext, content: Content): ScriptNode => build(page, content);

/**
 * The node with the glossary and macros applied. When a tag spans several lines, those after the first are left empty.
 */
export function substitutedNode(page: PageContext, content: Content): ScriptNode {
  const lines: NodeLine[] = [];
  const top = build(page, content, lines);
  const body = lines.slice(1);
  const substituted = substituteLines(page, body);
  for (const { node } of body) node.text = "";
  for (const { node, text } of substituted) node.text = text;
  return top;
}
