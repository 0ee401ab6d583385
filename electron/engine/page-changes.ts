/** Renders two versions of a site that have the same addresses, and finds the lines that a reader would see differ. */
import { joinFormulaLines } from "../../shared/formats/markdown/tex";
import type { ChangedLine, ChangedPage } from "../../shared/ipc/site";
import { walkKey } from "../../shared/language/address";
import type { ExportPlan } from "./api/site";
import { mapHtml, visibleText } from "./html/headline-html";
import type { SiteMap } from "./map/site-map";

interface PlannedSite {
  readonly site: SiteMap;
  readonly plan: ExportPlan;
}

const INLINE_TAG = /^<\/?(a|b|strong|i|em|code|s|img)[\s>]/i;
const BOX = /^<input class="box"/;
const FORMULA = /^<math (class="wedge-maths"|display="block" class="tml-display")/;

/** A page's lines with only the markup that shows in them, and with each character spelled one way. */
function linesOf(html: string): string[] {
  const text = (plain: string) =>
    plain
      .replace(/&amp;/g, "&")
      .replace(/&gt;/g, ">")
      .replace(/&quot;/g, '"');
  const markup = (tag: string) => {
    if (FORMULA.test(tag)) return `<i>${tag.replace(/<[^>]*>/g, "")}</i>`;
    if (BOX.test(tag)) return tag.includes(" checked") ? "☑" : "☐";
    return INLINE_TAG.test(tag) ? tag.replaceAll("\n", " ") : "";
  };
  const lines = joinFormulaLines(mapHtml(html, text, markup).split("\n"));
  return lines.map((line) => line.replace(/\s*\n\s*/g, " ").trim()).filter(Boolean);
}

/** The lines of `one` that `other` lacks, counting repeats. */
function without(one: readonly string[], other: readonly string[]): string[] {
  const left = new Map<string, number>();
  for (const line of other) left.set(line, (left.get(line) ?? 0) + 1);
  return one.filter((line) => {
    const count = left.get(line) ?? 0;
    left.set(line, count - 1);
    return count <= 0;
  });
}

/** Whether the letters of `after` are all in `before`, in order. Reading markup takes letters away and adds none. */
function mayComeFrom(after: string, before: string): boolean {
  const source = walkKey(visibleText(before));
  let at = 0;
  for (const letter of walkKey(visibleText(after))) {
    at = source.indexOf(letter, at) + 1;
    if (at === 0) return false;
  }
  return true;
}

/** Lines that were left out come first, since they matter most. */
function changedLines(before: string, after: string): ChangedLine[] {
  const [old, next] = [linesOf(before), linesOf(after)];
  const [removed, added] = [without(old, next), without(next, old)];
  const appeared: ChangedLine[] = [];
  const changed: ChangedLine[] = [];
  for (const [index, line] of added.entries()) {
    const source = removed[changed.length];
    const isSurplus = added.length - index > removed.length - changed.length;
    if (source === undefined || (isSurplus && !mayComeFrom(line, source))) appeared.push({ before: "", after: line });
    else changed.push({ before: source, after: line });
  }
  return [...appeared, ...changed, ...removed.slice(changed.length).map((line) => ({ before: line, after: "" }))];
}

/** The pages that show a line which was left out come first, and the rest are in outline order. */
export async function changedPages(old: PlannedSite, next: PlannedSite): Promise<ChangedPage[]> {
  const pages: ChangedPage[] = [];
  for (const file of old.plan.files) {
    const place = old.site.builtAt(file);
    if (!place) continue;
    const [before, after] = [await old.plan.render(file), await next.plan.render(file)];
    const lines = before.body === after.body ? [] : changedLines(before.body, after.body);
    if (lines.length > 0) pages.push({ file, title: place.title, lines });
  }
  const showsMore = ({ lines }: ChangedPage) => Number(lines[0]?.before === "");
  return pages.sort((one, other) => showsMore(other) - showsMore(one));
}
