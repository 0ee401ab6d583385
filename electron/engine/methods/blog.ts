/** The bloghome method: a blog's home page, and the pages of older posts that follow it. */

import { attributeOf } from "../../../shared/language/names";
import { isTextMethod, methodFor } from "../../../shared/language/types";
import type { Headline } from "../../../shared/outline/headline";
import { timeHtml } from "../fragments/heading";
import { cardCoverHtml, coverOf } from "../fragments/pictures";
import { word } from "../fragments/words";
import { escapeHtml, headlineHtml } from "../html/headline-html";
import { linkTo } from "../links/resolve";
import { blogsOf, isDay, postsOf } from "../navigation/blog-posts";
import { entryOf, hrefOf, labelOf, type NavEntry } from "../navigation/entry";
import { beforeMore, imagesIn, mayHoldMore, openingWords } from "../navigation/excerpt";
import { prevNextHtml } from "../navigation/neighbours";
import { entryTagsHtml } from "../navigation/tags";
import { type Content, type FileGenerator, type GeneratedFile, type Method, PageContext } from "../page/context";
import { PageOutput } from "../page/output";
import { renderGeneratedPage } from "../passes/generated-page";
import { renderBody, renderBy } from "../passes/passes";
import { pathFrom, splitLink } from "../text/hrefs";
import { folderItems, proseHtml } from "./folder";

const USUAL_COUNT = 10;
/** The methods whose bodies cannot stand inside another page. */
const WHOLE_PAGES = new Set(["html", "presentation", "gallery"]);

function countOf({ place }: NavEntry): number | undefined {
  const count = Number(place.front.values.get("bloghomeItemCount"));
  return Number.isInteger(count) && count > 0 ? count : undefined;
}

const pageCountOf = (blog: NavEntry) => Math.ceil(postsOf(blog).length / (countOf(blog) ?? USUAL_COUNT));
const fileOf = ({ place }: NavEntry, number: number) =>
  number === 1 ? place.file : `${place.folder}page/${number}.html`;

/** How many characters of a post are shown with `excerpts`. */
const EXCERPT_LENGTH = 220;

function bodyOf(inner: PageContext): string {
  const isBlog = inner.method === "bloghome" && inner.place.branches.length > 0;
  return inner.place.isBuilt && !isBlog && !WHOLE_PAGES.has(inner.method) ? renderBody(inner) : "";
}

interface Summary {
  readonly html: string;
  /** The link to the post's first image, when `html` shows none of the post's. */
  readonly image?: string;
}

const descriptionHtml = (html: string) => html && `<p class="description">${html}</p>`;

/** The post is rendered aside, so that the home page gets none of its styles, scripts or files but one image. */
function excerptOf(inner: PageContext, description: string): Summary {
  const { language, site, place, output } = inner;
  const aside = new PageOutput(output.file, output.options);
  const body = bodyOf(new PageContext(language, site, place, aside, inner));
  const asset = imagesIn(body)
    .map((source) => aside.assets.get(pathFrom(output.file, splitLink(source).path) ?? ""))
    .find(Boolean);
  return {
    html: descriptionHtml(description || escapeHtml(openingWords(body, EXCERPT_LENGTH))),
    image: asset && output.addAsset(asset),
  };
}

/** A post shows up to its `<!--more-->`, else its description. Any other shows in full or, with `excerpts`, its start. */
function summaryOf(page: PageContext, post: NavEntry): Summary {
  const inner = page.embed(page.site.current(post.place).front);
  if (isDay(post)) return { html: bodyOf(inner) };
  const description = headlineHtml(post.own("description") ?? "");
  const isShort = page.flag("excerpts");
  if (mayHoldMore(inner.place.headline) || inner.place.own("body") || !(description || isShort)) {
    const body = bodyOf(inner);
    const opening = beforeMore(body, linkTo(page, post.place));
    const name = `${word(page, "readMore")}<span class="wedge-unseen">: ${labelOf(post)}</span>`;
    const link = `<p class="read-more"><a href="${hrefOf(page, post)}">${name}</a></p>`;
    if (opening !== undefined) return { html: opening + link };
    if (!(description || isShort)) return { html: body };
  }
  return isShort ? excerptOf(inner, description) : { html: descriptionHtml(description) };
}

function postHtml(page: PageContext, post: NavEntry, position: number): string {
  const { created, timeZone, headline } = post.place.front;
  const date = created
    ? `<p class="byline">${timeHtml(page, created, timeZone, isDay(post) ? "%Y" : undefined)}</p>`
    : "";
  const title = `<h2${page.mark(headline)}><a href="${hrefOf(page, post)}">${labelOf(post)}</a></h2>`;
  const { html, image } = summaryOf(page, post);
  const cover = cardCoverHtml(page, coverOf(page, post.place)?.href ?? image, position === 0);
  const content = `${cover}<header>${title}${date}</header>\n${html}${entryTagsHtml(page, post)}`;
  return `<article class="post${isDay(post) ? " day" : ""}">\n${content}\n</article>\n`;
}

function postsHtml(page: PageContext, blog: NavEntry, number: number): string {
  const count = countOf(blog) ?? USUAL_COUNT;
  const posts = postsOf(blog).slice((number - 1) * count, number * count);
  const step = (to: number, label: string) =>
    to >= 1 && to <= pageCountOf(blog)
      ? { href: page.output.hrefTo(fileOf(blog, to)), hint: `${word(page, "page")} ${to}`, label }
      : undefined;
  const paging = prevNextHtml(page, step(number - 1, word(page, "newer")), step(number + 1, word(page, "older")));
  return posts.map((post, position) => postHtml(page, post, position)).join("") + paging;
}

/** A year with nothing but months as New Post makes them. It is no folder while all its posts are drafts. */
const isEmptyYear = ({ text, subs }: Headline) =>
  /^\d{4}$/.test(text) &&
  subs.length > 0 &&
  subs.every((month) => month.subs.length === 0 && /^\d\d$/.test(attributeOf(month, "name") ?? ""));

/** The lines of the home page that are not posts. */
function introductionHtml(page: PageContext, content: Content): string {
  const method = page.raw("method") ?? "";
  if (!isTextMethod(method))
    return proseHtml(
      page,
      folderItems(page, content).filter(({ place, headline }) => !place && !isEmptyYear(headline)),
    );
  const subs = content.headline.subs.filter((sub) => !content.place?.branchOf(sub) && !isEmptyYear(sub));
  return renderBy(page, method, { ...content, headline: { ...content.headline, subs } });
}

export const bloghomeMethod: Method = (page, content) => {
  const blog = entryOf(page.site, page.place);
  if (!countOf(blog)) page.reportValue("bloghomeItemCount", "bloghomeItemCount is not a count. Use a number from 1.");
  return introductionHtml(page, content) + (page.place.kind === "plain" ? "" : postsHtml(page, blog, 1));
};

function olderFiles(entry: NavEntry): GeneratedFile[] {
  const { front } = entry.place;
  const isPaged = front.isBuilt && methodFor(front.type, front.values.get("method")) === "bloghome";
  const files = Array.from({ length: isPaged ? pageCountOf(entry) - 1 : 0 }, (_, index) => index + 2).map(
    (number): GeneratedFile => ({
      file: fileOf(entry, number),
      place: front,
      render(page) {
        const title = `${word(page, "page")} ${number}`;
        return renderGeneratedPage(page, { type: front.type, title, body: () => postsHtml(page, entry, number) });
      },
    }),
  );
  return [...files, ...entry.branches.filter(({ place }) => place.branches.length > 0).flatMap(olderFiles)];
}

export const olderPosts: FileGenerator = (site) => blogsOf(site).flatMap(olderFiles);
