/** Reads Hugo's main menu, whose entries are in the configuration and in the pages' front matter. */

import { Fields } from "../markdown/fields";
import { type Links, urlOf } from "../markdown/links";
import type { MarkdownFile } from "../markdown/markdown-file";
import type { MenuItem } from "../outline/imported-site";

function entriesOfPage({ file, fields }: MarkdownFile): Fields[] {
  return ["menu", "menus"].flatMap((key) => {
    const menus = fields.table(key);
    if (!fields.list(key).includes("main") && !menus.names.includes("main")) return [];
    const page = { name: fields.text("linkTitle", "title"), weight: fields.text("weight"), pageRef: `/${file}` };
    return new Fields({ ...page, ...menus.table("main").data });
  });
}

export function mainMenu(configured: readonly Fields[], pages: readonly MarkdownFile[], links: Links): MenuItem[] {
  const name = (entry: Fields) => entry.text("name") ?? "";
  const weight = (entry: Fields) => Number(entry.text("weight")) || Number.MAX_VALUE;
  const entries = [...configured, ...pages.flatMap(entriesOfPage)];
  entries.sort((a, b) => weight(a) - weight(b) || name(a).localeCompare(name(b), "en"));

  const itemOf = (entry: Fields): MenuItem => {
    const reference = entry.text("pageRef");
    const page = reference === undefined ? undefined : links.named(reference, "");
    return { title: name(entry), url: page ? urlOf(page) : entry.text("url", "pageRef") };
  };
  const parentOf = (entry: Fields) =>
    entries.find((other) => other !== entry && other.text("identifier", "name") === (entry.text("parent") ?? null));
  // A drop-down has one level, so an entry whose parent has a parent stands in the bar.
  const holderOf = (entry: Fields) => {
    const parent = parentOf(entry);
    return parent && !parentOf(parent) ? parent : undefined;
  };
  return entries
    .filter((entry) => !holderOf(entry))
    .map((entry) => {
      const item = itemOf(entry);
      const inner = entries.filter((other) => holderOf(other) === entry).map(itemOf);
      return inner.length > 0 ? { title: item.title, items: item.url ? [item, ...inner] : inner } : item;
    });
}
