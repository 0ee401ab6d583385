import { typeOf } from "../../../shared/language/types";
import type { Headline } from "../../../shared/outline/headline";
import { type HeadElement, headValue, textOf } from "../../../shared/outline/outline";
import type { SiteOptions, Values } from "../api";
import { layerOf, layerOfValues } from "./layer";
import { Scope } from "./scope";

/** Head elements whose value is empty, rather than unknown, when the file lacks them. */
const USUAL_HEAD =
  "Title LongTitle Description Link DateCreated DateModified OwnerName OwnerEmail OwnerId OwnerProfile";

const DEFAULTS: Values = {
  lang: "en",
  menuName: "default",
  bloghomeItemCount: "10",
  ...Object.fromEntries(USUAL_HEAD.split(" ").map((name) => [`opml${name}`, ""])),
};

/** Defaults that follow from the outline itself. */
function impliedValues(root: Headline, head: readonly HeadElement[], fileName: string): Values {
  const fromHead = (name: string) => headValue(head, name)?.trim() || undefined;
  const isCalendar = root.subs.some((summit) => typeOf(summit) === "calendarmonth");
  const implied = {
    text: fromHead("longTitle") ?? fromHead("title") ?? fileName.replace(/\.[^.]*$/, "").replaceAll("<", "&lt;"),
    siteUrl: fromHead("link"),
    siteTimeZone: fromHead("timeZoneOffset"),
    type: isCalendar ? "bloghome" : undefined,
  };
  return Object.fromEntries(Object.entries(implied).flatMap(([name, value]) => (value ? [[name, value]] : [])));
}

function headValues(head: readonly HeadElement[]): Values {
  const valueName = ({ name }: HeadElement) => `opml${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  return Object.fromEntries(head.map((element) => [valueName(element), textOf(element).trim()]));
}

export function rootScope(root: Headline, head: readonly HeadElement[], options: SiteOptions): Scope {
  return new Scope(undefined, [
    layerOfValues(options.overrides ?? {}, "--set"),
    layerOf(root),
    layerOfValues(headValues(head), "head"),
    layerOfValues(options.settings ?? {}, "settings"),
    layerOfValues({ ...DEFAULTS, ...impliedValues(root, head, options.name) }, "built-in"),
  ]);
}
