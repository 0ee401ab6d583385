import { nameKey } from "../../shared/language/names";
import { BUILT_IN_TYPES } from "../../shared/language/types";
import type { Suggestion } from "./suggesting-input";

interface KnownAttribute {
  readonly hint: string;
  readonly values?: readonly string[];
}

const values = ["true", "false"];

/** The attributes that Wedge acts on, the most used first. */
const KNOWN: Record<string, KnownAttribute> = {
  type: { hint: "Makes it a page of this kind", values: Object.keys(BUILT_IN_TYPES) },
  name: { hint: "Its part of the address" },
  title: { hint: "The page's title, if not its text" },
  description: { hint: "For indexes, feeds and search engines" },
  created: { hint: "Its date, which orders a blog" },
  tags: { hint: "Separated by commas" },
  draft: { hint: "Shown in the preview only", values },
  url: { hint: "What it links to, includes or forwards to" },
  method: { hint: "How its lines become HTML", values: ["markdown", "outline", "html", "presentation", "rst"] },
  linkTitle: { hint: "A shorter title for lists" },
  crumb: { hint: "Its name in breadcrumbs" },
  section: { hint: "Its group in the index" },
  listed: { hint: "“false” keeps it out of lists", values },
  build: { hint: "“false” lists it without building it", values },
  target: { hint: "Where a page that is not built lives" },
  body: { hint: "The address of the headline to take content from" },
  lang: { hint: "Its language, such as “fr”" },
  domain: { hint: "Makes it the root of a site of its own" },
  contentType: { hint: "The media type to serve it with" },
  menuName: { hint: "The entry of #menus to show" },
  isFeedItem: { hint: "Puts it in the feed", values },
  isComment: { hint: "Private, with all below it", values },
  collapse: { hint: "Starts folded on the page", values },
  invisible: { hint: "Left out of the page", values },
  img: { hint: "An image beside the line" },
  image: { hint: "An image in the margin" },
  inlineImage: { hint: "An image in the text" },
  icon: { hint: "A Font Awesome icon" },
  flBulletedSubs: { hint: "Bullets its subs", values },
  flNumberedSubs: { hint: "Numbers its subs", values },
  flCodeSubs: { hint: "Sets its subs as code", values },
  language: { hint: "The language of a code page" },
  folder: { hint: "A gallery's images" },
  xmlUrl: { hint: "The feed of an rss page" },
  theme: { hint: "The look of slides" },
  transition: { hint: "How slides change", values: ["slide", "fade", "convex", "concave", "zoom", "none"] },
  bloghomeItemCount: { hint: "Posts to a page" },
  renderOutlineWith: { hint: "The entry of #renderers to use" },
  _note: { hint: "A note under the headline" },
  _complete: { hint: "Marked as done", values },
};

/** Wedge's own attributes, and then the values that the outline itself sets, which an attribute can override. */
export function nameSuggestions(valueNames: readonly string[]): Suggestion[] {
  const known = Object.entries(KNOWN).map(([value, { hint }]) => ({ value, hint }));
  const keys = new Set(known.map(({ value }) => nameKey(value)));
  return [...known, ...valueNames.filter((name) => !keys.has(nameKey(name))).map((value) => ({ value }))];
}

export function valueSuggestions(name: string): Suggestion[] {
  const [, known] = Object.entries(KNOWN).find(([spelling]) => nameKey(spelling) === nameKey(name)) ?? [];
  return known?.values?.map((value) => ({ value })) ?? [];
}
