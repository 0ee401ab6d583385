import { applyEdits, type Edit } from "../../shared/outline/edit";
import { headValue, type Outline, withHeadValue } from "../../shared/outline/outline";
import { setSiteDirective, siteDirective } from "./site-edits";

/** Where each field of the Site Settings dialog is kept: in an element of the head, or in a top-level directive. */
const HEAD_ELEMENTS = ["title", "description", "ownerName", "ownerEmail"] as const;
const DIRECTIVES = [
  "siteUrl",
  "lang",
  "siteTimeZone",
  "staticFolder",
  "search",
  "autoParagraphs",
  "publishSource",
] as const;

export type SettingName = (typeof HEAD_ELEMENTS)[number] | (typeof DIRECTIVES)[number];

export function settingOf(outline: Outline, name: SettingName): string {
  const isInHead = HEAD_ELEMENTS.some((element) => element === name);
  return (isInHead ? headValue(outline.head, name) : siteDirective(outline, name)) ?? "";
}

/** An empty value removes the setting. What is not among the changes is not touched. */
export function settingEdits(outline: Outline, changes: Partial<Record<SettingName, string>>): Edit[] {
  const changeOf = (name: SettingName) => {
    const value = changes[name]?.trim();
    return value === settingOf(outline, name) ? undefined : value;
  };
  let { head } = outline;
  for (const name of HEAD_ELEMENTS) {
    const value = changeOf(name);
    if (value !== undefined) head = withHeadValue(head, name, value || undefined);
  }
  const edits: Edit[] = head === outline.head ? [] : [{ kind: "head", head }];
  for (const name of DIRECTIVES) {
    const value = changeOf(name);
    if (value !== undefined) edits.push(...setSiteDirective(applyEdits(outline, edits), name, value));
  }
  return edits;
}
