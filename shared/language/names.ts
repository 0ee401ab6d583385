/** How the site language compares names, and how it reads attributes and true or false values. */
import type { Headline } from "../outline/headline";

/** Outlines use few distinct names, and every value lookup asks for one. */
const MAX_REMEMBERED_NAMES = 10_000;
const keys = new Map<string, string>();

/** The one spelling of a name: values, macros, templates, menus and types ignore case, hyphens and underscores. */
export function nameKey(name: string): string {
  let key = keys.get(name);
  if (key === undefined) {
    key = name.trim().toLowerCase().replace(/[-_]/g, "");
    if (keys.size >= MAX_REMEMBERED_NAMES) keys.clear();
    keys.set(name, key);
  }
  return key;
}

/** The headline's own attribute, however the file spells its name. */
export function attributeOf({ attributes }: Pick<Headline, "attributes">, name: string): string | undefined {
  const key = nameKey(name);
  for (const spelling in attributes) if (nameKey(spelling) === key) return attributes[spelling];
  return undefined;
}

export const isTrue = (value: string | undefined): boolean => value !== undefined && /^\s*true\s*$/i.test(value);
export const isFalse = (value: string | undefined): boolean => value !== undefined && /^\s*false\s*$/i.test(value);
export const isSwitch = (value: string | undefined): boolean => isTrue(value) || isFalse(value);
