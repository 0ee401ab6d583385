/** The attribute names and values that the Attributes dialog suggests. */

import { nameKey } from "../../shared/language/names";
import { BUILT_IN_TYPES } from "../../shared/language/types";
import type { Suggestion } from "./suggesting-input";

interface KnownAttribute {
  readonly description: string;
  readonly values?: readonly string[];
}

const values = ["true", "false"];

/** The attributes that Wedge acts on, the most used first. */
const KNOWN: Record<string, KnownAttribute> = {
  type: { description: "Makes it a page of this kind", values: Object.keys(BUILT_IN_TYPES) },
  name: { description: "Its part of the address" },
  title: { description: "The page's title, if not its text" },
  description: { description: "For indexes, feeds and search engines" },
  created: { description: "Its date, which orders a blog" },
  tags: { description: "Separated by commas" },
  draft: { description: "Shown in the preview only", values },
  cover: { description: "An image above the title, in lists and in link previews" },
  coverAlt: { description: "Its cover in words" },
  url: { description: "What it links to, includes or forwards to" },
  method: { description: "How its lines become HTML", values: ["markdown", "outline", "html", "presentation", "rst"] },
  linkTitle: { description: "A shorter title for lists" },
  crumb: { description: "Its name in breadcrumbs" },
  section: { description: "Its group in the index" },
  listed: { description: "“false” keeps it out of lists", values },
  build: { description: "“false” lists it without building it", values },
  target: { description: "Where a page that is not built lives" },
  body: { description: "The address of the headline to take content from" },
  lang: { description: "Its language, such as “fr”" },
  domain: { description: "Makes it the root of a site of its own" },
  contentType: { description: "The media type to serve it with" },
  menuName: { description: "The entry of #menus to show" },
  isFeedItem: { description: "Puts it in the feed", values },
  isComment: { description: "Private, with all below it", values },
  collapse: { description: "Starts folded on the page", values },
  invisible: { description: "Left out of the page", values },
  addressStyle: { description: "How titles become addresses", values: ["hyphens", "innerCase"] },
  inlineMarkdown: { description: "Reads Markdown in an outline page", values },
  linkify: { description: "Makes links of bare addresses", values },
  alt: { description: "Its image in words" },
  img: { description: "An image beside the line" },
  image: { description: "An image in the margin" },
  inlineImage: { description: "An image in the text" },
  icon: { description: "A Font Awesome icon" },
  flBulletedSubs: { description: "Bullets its subs", values },
  flNumberedSubs: { description: "Numbers its subs", values },
  flCodeSubs: { description: "Sets its subs as code", values },
  flTabbedSubs: { description: "Shows its subs as tabs", values },
  responsiveImages: { description: "“false” makes no smaller copies of its images", values },
  language: { description: "The language of a code page" },
  folder: { description: "A gallery's images" },
  xmlUrl: { description: "The feed of an rss page" },
  theme: { description: "The look of slides" },
  transition: { description: "How slides change", values: ["slide", "fade", "convex", "concave", "zoom", "none"] },
  bloghomeItemCount: { description: "Posts to a page" },
  renderOutlineWith: { description: "The entry of #renderers to use" },
  _note: { description: "A note under the headline" },
  _complete: { description: "Marked as done", values },
};

/** Wedge's own attributes, and then the values that the outline itself sets, which an attribute can override. */
export function nameSuggestions(valueNames: readonly string[]): Suggestion[] {
  const known = Object.entries(KNOWN).map(([value, { description }]) => ({ value, description }));
  const keys = new Set(known.map(({ value }) => nameKey(value)));
  return [...known, ...valueNames.filter((name) => !keys.has(nameKey(name))).map((value) => ({ value }))];
}

export function valueSuggestions(name: string): Suggestion[] {
  const [, known] = Object.entries(KNOWN).find(([spelling]) => nameKey(spelling) === nameKey(name)) ?? [];
  return known?.values?.map((value) => ({ value })) ?? [];
}
