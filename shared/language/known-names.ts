/** The names of the values that Wedge itself acts on. Any other name is the author's own. */
import { TABLES } from "./directive";
import { EDITION, EDITION_VALUES } from "./edition";
import { isOneLetterAway, nameKey } from "./names";

const words = (text: string) => text.trim().split(/\s+/);

/** The values that are only ever on or off. */
const SWITCHES = words(`
  archiveByYear autoParagraphs braceMacros build clayCompatibility excerpts flBulletedSubs flCodeSubs flDisqusComments
  flNumberedSubs  flProcessHtmlText flTabbedSubs inlineMarkdown isFeedItem keepLocation linkify listed maths pagesAsFolders
  publishSource responsiveImages`);

/** The built-in values and macros that stand for a part of a page, which a switch of the same name turns off. */
const PAGE_PARTS = words(`
  breadcrumbs byline comments disqusComments googleAnalytics menu metaTags minibar pageHeading prevNextLinks printCrumbs
  printDetails rssLink search sidebar siteFooter siteMenu tableOfContents tagLinks translations useBootstrap
  useFontAwesome useJQuery useRules useSlides useTheme colorSwitch tagMenu`);

const OTHERS = words(`
  access alt author blogHomeDescription blogHomeTitle bloghomeItemCount body bootstrapTheme category collapse contentType
  copyright created crumb dateFormat description disqusGroupName disqusUrl domain draft emoticonUrl favicon folder
  googleAnalyticsId icon image img inlineImage invisible isComment lang language languageName linkTitle menuName
  menuTitle method modified name ogImage opmlFeed password renderOutlineWith section siteTimeZone siteUrl staticFolder
  tagAddressStyle tags target texMacros text theme thumbnailSize thumbUrl title transition type url windowTitle xmlUrl`);

const DESIGN = words("accentColor colorScheme cover coverAlt headingFont logo siteFont siteTheme");

const keysOf = (names: readonly string[]) => new Map(names.map((name) => [nameKey(name), name]));
const [SWITCH_KEYS, PART_KEYS] = [keysOf(SWITCHES), keysOf(PAGE_PARTS)];
const KNOWN = keysOf([...SWITCHES, ...PAGE_PARTS, ...OTHERS, ...DESIGN, ...EDITION_VALUES, EDITION, ...TABLES]);

/** The theme's words, such as `wordNext`, and the elements of the head, such as `opmlTitle`. */
const KNOWN_FAMILY = /^(word|opml)[A-Z_-]/;

export const isKnownName = (name: string): boolean => KNOWN.has(nameKey(name)) || KNOWN_FAMILY.test(name);
export const isSwitchName = (name: string): boolean => SWITCH_KEYS.has(nameKey(name));
export const isPagePart = (name: string): boolean => PART_KEYS.has(nameKey(name));

/** Shorter names are a letter away from too many words. */
const MIN_MISSPELT_LENGTH = 4;

/** The known name that an unknown one is a letter away from. */
export function nearestKnownName(name: string): string | undefined {
  const key = nameKey(name);
  if (isKnownName(name)) return undefined;
  for (const [known, spelling] of KNOWN) {
    if (known.length >= MIN_MISSPELT_LENGTH && isOneLetterAway(known, key)) return spelling;
  }
  return undefined;
}

/**
 * Whether the line is a directive only while `inlineMarkdown` is off: one bare word after a name that Wedge does not
 * know, as in `#urgent today`. Pass the name that `parseDirective` read from it.
 */
export const isLooseDirective = (text: string, name: string): boolean =>
  !isKnownName(name) && !/^#\S+\s+["“”'‘]/.test(text);
