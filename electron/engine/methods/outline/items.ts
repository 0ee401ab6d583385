/**
 * The first half of the outline, howto and presentation methods: makes each headline an item, which says what kind of
 * line it is, which rules apply to it and what its text is after the glossary and macros.
 */
import { isKnownName } from "../../../../shared/language/known-names";
import { attributeOf, isTrue, nameKey } from "../../../../shared/language/names";
import { isRules, isRulesCloser } from "../../../../shared/language/rules";
import { typeOf } from "../../../../shared/language/types";
import type { Headline } from "../../../../shared/outline/headline";
import { isShownInParent, withClay } from "../../fragments/headline";
import type { Place } from "../../map/place";
import type { Content, PageContext } from "../../page/context";
import { substituteProse } from "../../substitution/substitute";
import type { Line } from "../../tree/lines";
import { partsOf } from "../../tree/parts";
import { gatherBlock } from "./blocks";
import { type LevelRule, type Properties, propertiesAt, readRules, rulesReaching } from "./rules";

/**
 * - `line`: a headline with its subs as items
 * - `subpage`: a page, shown as a link
 * - `raw`: `<style>` or `<script>`, which passes through with its subs
 * - `code`, `method`: a line whose subs are source code, or are for another method
 */
type ItemKind = "line" | "subpage" | "raw" | "code" | "method";

export interface OutlineItem extends Content {
  readonly kind: ItemKind;
  /** 1 for a sub of the page. */
  readonly level: number;
  /** After the glossary and macros. Undefined when a tag that began on an earlier line took this one in. */
  text: string | undefined;
  readonly properties: Properties;
  readonly subs: readonly OutlineItem[];
}

const RAW_OPENER = /^\s*<(style|script)[\s>]/i;
const STRAY_HASH = /^#(\p{L}[\p{L}\p{N}_-]*)/u;

export const rawTagOf = (text: string): string | undefined => RAW_OPENER.exec(text)?.[1]?.toLowerCase();

function kindOf({ headline, place }: Content, parent: Headline): ItemKind {
  if (place?.kind === "page" && typeOf(parent) !== "calendarday") return "subpage";
  if (rawTagOf(headline.text)) return "raw";
  if (headline.subs.length === 0) return "line";
  if (isTrue(attributeOf(headline, "flCodeSubs"))) return "code";
  return nameKey(attributeOf(headline, "method") ?? "outline") === "outline" ? "line" : "method";
}

/** An unclosed `<style>` or `<script>` takes in the siblings up to its closing tag, as subs. */
function gatherRaw(
  siblings: readonly Headline[],
  headline: Headline,
  index: number,
): { headline: Headline; last: number } {
  const closes = ({ text, subs }: Headline): boolean =>
    text.toLowerCase().includes(`</${rawTagOf(headline.text)}`) || subs.some(closes);
  if (closes(headline)) return { headline, last: index };
  const reach = headline.subs.length > 0 ? index + 2 : siblings.length;
  const count = siblings.slice(index + 1, reach).findIndex((sibling) => closes(sibling) && !rawTagOf(sibling.text)) + 1;
  const subs = [...headline.subs, ...siblings.slice(index + 1, index + 1 + count)];
  return { headline: { ...headline, subs }, last: index + count };
}

/** Applies the glossary and macros to text in which Markdown, bare addresses or TeX may then be read. */
export function substituteInOutline<L extends Line>(page: PageContext, lines: readonly L[]): readonly L[] {
  const before = page.writingMarkdown;
  page.writingMarkdown = page.flag("inlineMarkdown") || page.flag("linkify") || page.flag("maths");
  try {
    return substituteProse(page, lines);
  } finally {
    page.writingMarkdown = before;
  }
}

export function outlineItems(page: PageContext, content: Content): OutlineItem[] {
  const lines: (Line & { item: OutlineItem })[] = [];

  function itemsOf(parent: Content, level: number, outerRules: readonly LevelRule[]): OutlineItem[] {
    const items: OutlineItem[] = [];
    const siblings = partsOf(parent.headline).shown;
    let rules = outerRules;
    let properties = propertiesAt(rules, level);
    let taken = -1;
    for (const [index, written] of siblings.entries()) {
      const place = parent.place?.branchOf(written);
      if (index <= taken || isHidden(page, written, place)) continue;
      const block = place ? undefined : gatherBlock(page, siblings, index, level);
      const headline = block?.headline ?? written;
      if (isRules(headline.text)) {
        rules = [...rules, ...readRules(page, headline, level)];
        properties = propertiesAt(rules, level);
        continue;
      }
      const kind = kindOf({ headline, place }, parent.headline);
      const raw = kind === "raw" ? gatherRaw(siblings, headline, index) : undefined;
      taken = (raw ?? block)?.last ?? taken;
      const subs: OutlineItem[] = [];
      const item: OutlineItem = {
        kind,
        level,
        headline: raw?.headline ?? headline,
        place,
        properties,
        subs,
        text: undefined,
      };
      items.push(item);
      if (kind === "subpage" || kind === "raw") continue;
      lines.push({ text: withClay(page, headline.text.replace(/^\\#/, "#")), headline, item });
      if (kind === "line" && headline.subs.length > 0)
        for (const sub of itemsOf(item, level + 1, rules)) subs.push(sub);
    }
    return items;
  }

  const items = itemsOf(content, 1, rulesReaching(page));
  for (const { item, text } of substituteInOutline(page, lines)) item.text = text;
  return items;
}

function isHidden(page: PageContext, headline: Headline, place: Place | undefined): boolean {
  if (place ? !isShownInParent(place) : isRulesCloser(headline.text)) return true;
  const name = place?.kind === "page" ? undefined : STRAY_HASH.exec(headline.text)?.[1];
  if (name === undefined) return false;
  // `#draft the letter` is a sentence. Any other known name is taken for a directive that lacks its quotes.
  const isHashtag = !isKnownName(name) || nameKey(name) === "draft";
  if (isHashtag && page.flag("inlineMarkdown")) return false;
  const remedy = isHashtag ? "put \\ before the #, or upgrade the outline to edition 2" : "put \\ before the #";
  page.report(
    `This line starts with # but is no directive, so it is left out. To keep it as text, ${remedy}. ` +
      'A directive is written #name "value".',
    headline,
  );
  return true;
}
