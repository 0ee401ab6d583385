/** The New Page and New Post commands, which choose where in the outline a page or a blog post belongs. */

import { directivesAmong, isInstruction } from "../../language/directive";
import { attributeOf, nameKey } from "../../language/names";
import { isComment, isPage, typeOf } from "../../language/types";
import type { Slot } from "../../outline/edit";
import { type Attributes, createHeadline, type Headline } from "../../outline/headline";
import { headlinesAlong, type Path } from "../../outline/path";
import { firstRowWhere } from "../lookup";
import { pathOf } from "../rows";
import { type Change, type Command, type EditorState, headlineIn } from "../state";
import { pathAt, slotAt, splice } from "../targets";
import { isBlank } from "./typing";

interface Level {
  readonly text: string;
  readonly attributes: Attributes;
}

/**
 * `autoParagraphs` is set because a headline reads as a paragraph, but Markdown would run it together with the next.
 */
const MARKDOWN: Attributes = { type: "markdown", autoParagraphs: "true" };
const POST: Attributes = { ...MARKDOWN, type: "blogpost", method: "markdown" };

const isYear = ({ text, subs }: Headline) => subs.length > 0 && /^\d{4}$/.test(text.trim());
const isDrummerMonth = (headline: Headline) => typeOf(headline) === "calendarmonth" && /\d{4}/.test(headline.text);
const isBlog = (headline: Headline) => typeOf(headline) === "bloghome" && !isComment(headline);
const isCalendarTop = (headline: Headline) => isYear(headline) || isDrummerMonth(headline);
const holdsCalendar = ({ subs }: Headline) => subs.some(isCalendarTop);
const isDatedPage = (headline: Headline) => isPage(headline) && attributeOf(headline, "created") !== undefined;

const isSiteBlog = (root: Headline) =>
  nameKey(directivesAmong(root).findLast(({ name }) => nameKey(name) === "type")?.value ?? "") === "bloghome";

/** Adds the levels, each under the one before, and selects the text of the last for typing over. */
function addNested(state: EditorState, slot: Slot, levels: readonly Level[], remove = 0): Change {
  const { nextId } = state.outline;
  const insert = levels.reduceRight<Headline[]>(
    (subs, { text, attributes }, level) => [createHeadline(nextId + level, text, attributes, subs)],
    [],
  );
  const path = [...pathAt(slot), ...levels.slice(1).map(() => 0)];
  const head = levels.at(-1)?.text.length ?? 0;
  return { edits: [splice(slot, remove, insert)], selection: { kind: "text", path, anchor: 0, head } };
}

/**
 * A new page goes after the page, blog or table that the cursor is in. Elsewhere it replaces a blank headline or
 * follows the cursor.
 */
function placeForPage(state: EditorState): { slot: Slot; remove: number } {
  const { path } = state.selection;
  const along = headlinesAlong(state.outline.root, path);
  const noPlace = along.findIndex(
    (each) => isInstruction(each.text) || isComment(each) || isBlog(each) || isCalendarTop(each),
  );
  const page = along.findLastIndex((headline) => isPage(headline));
  const level = noPlace >= 0 ? noPlace : page;
  if (level >= 0) return { slot: slotAt(path.slice(0, level + 1), 1), remove: 0 };
  const cursor = headlineIn(state, path);
  if (path.length === state.hoist.length) return { slot: { parent: path, index: cursor.subs.length }, remove: 0 };
  return isBlank(cursor) ? { slot: slotAt(path), remove: 1 } : { slot: slotAt(path, 1), remove: 0 };
}

export const newPage: Command = (state, dispatch) => {
  if (!dispatch) return true;
  const { slot, remove } = placeForPage(state);
  dispatch(addNested(state, slot, [{ text: "New Page", attributes: MARKDOWN }], remove));
  return true;
};

/** The blog that the cursor is in, or else the first, or else the site itself if it is a blog or a calendar. */
function findBlog(state: EditorState): Path | undefined {
  const { root } = state.outline;
  const { path } = state.selection;
  const level = headlinesAlong(root, path).findLastIndex((headline) => isBlog(headline) || holdsCalendar(headline));
  if (level >= 0) return path.slice(0, level + 1);
  const blog = firstRowWhere(root, ({ headline }) => isBlog(headline));
  if (blog && attributeOf(blog.headline, "name") !== "index") return pathOf(blog);
  return blog ? pathOf(blog).slice(0, -1) : holdsCalendar(root) || isSiteBlog(root) ? [] : undefined;
}

/** Fargo's calendar is a year and then a month; Drummer's is a month and then a day. */
function calendarLevels(now: Date, isDrummers: boolean): Level[] {
  const [year, day] = [String(now.getFullYear()), String(now.getDate())];
  const month = now.toLocaleString("en", { month: "long" });
  if (!isDrummers) {
    const name = String(now.getMonth() + 1).padStart(2, "0");
    return [
      { text: year, attributes: {} },
      { text: month, attributes: { name } },
    ];
  }
  const created = now.toUTCString();
  return [
    { text: `${month} ${year}`, attributes: { created, name: month.toLowerCase() + year, type: "calendarMonth" } },
    { text: `${month} ${day}`, attributes: { created, name: day.padStart(2, "0"), type: "calendarDay" } },
  ];
}

function isLevel(headline: Headline, { text, attributes: { name = text } }: Level): boolean {
  const own = headline.text.trim();
  return own === text || own === name || attributeOf(headline, "name") === name;
}

/**
 * Adds a post at the top of today's place in the calendar, with whatever is missing of the blog and the calendar. A
 * blog that keeps its posts in one list gets no calendar.
 */
export const newPost =
  (now: Date): Command =>
  (state, dispatch) => {
    if (!dispatch) return true;
    const blog = findBlog(state);
    const isDrummers = blog !== undefined && headlineIn(state, blog).subs.some(isDrummerMonth);
    const attributes = { ...(isDrummers ? { type: "outline" } : POST), created: now.toUTCString() };
    const levels = [...calendarLevels(now, isDrummers), { text: "New Post", attributes }];
    if (!blog) {
      const { subs } = state.outline.root;
      const kept = subs.findLastIndex((summit) => !isBlank(summit)) + 1;
      const home = { text: "Blog", attributes: { type: "bloghome" } };
      dispatch(addNested(state, { parent: [], index: kept }, [home, ...levels], subs.length - kept));
      return true;
    }
    const home = headlineIn(state, blog);
    const firstPost = holdsCalendar(home) ? -1 : home.subs.findIndex(isDatedPage);
    if (firstPost >= 0) {
      dispatch(addNested(state, { parent: blog, index: firstPost }, levels.slice(-1)));
      return true;
    }
    let parent = blog;
    for (const level of levels.slice(0, -1)) {
      const index = headlineIn(state, parent).subs.findIndex((sub) => isLevel(sub, level));
      if (index < 0) break;
      parent = [...parent, index];
    }
    const { subs } = headlineIn(state, parent);
    const found = parent.length - blog.length;
    const newest = subs.findIndex(found === 0 ? isCalendarTop : ({ text }) => !isInstruction(text));
    dispatch(addNested(state, { parent, index: newest < 0 ? subs.length : newest }, levels.slice(found)));
    return true;
  };
