/**
 * `#menus` as a Bootstrap navbar. A drop-down is a `details` element, so it needs no script. The classes `open` and
 * `show` stop Bootstrap's styles, old and new, from hiding what `details` already hides.
 */
import { attributeOf, isTrue, nameKey } from "../../../shared/language/names";
import { PAGE_LINK } from "../../../shared/language/page-links";
import { isInvisible, typeOf } from "../../../shared/language/types";
import type { Headline } from "../../../shared/outline/headline";
import { inlineHtml } from "../fragments/headline";
import { iconHtml, noteIcons } from "../fragments/icons";
import { logoHtml } from "../fragments/pictures";
import { word, wordAttribute } from "../fragments/words";
import { escapeHtml, visibleText } from "../html/headline-html";
import { pageLinkHref, resolveLink } from "../links/resolve";
import { tableEntry } from "../map/scope";
import type { ComputedValue, Named, PageContext } from "../page/context";
import { substitute } from "../substitution/substitute";
import { archiveLinks, yearArchiveHref } from "./blog-archive";
import { blogOf } from "./blog-posts";
import { entryOf, homeOf, hrefOf, labelOf, rootEntry } from "./entry";

function labelHtml(page: PageContext, item: Headline, text = item.text): string {
  const html = inlineHtml(page, substitute(page, text, item), item).replace(/\s*\n\s*/g, " ");
  noteIcons(page, html);
  const icon = attributeOf(item, "icon");
  return icon ? `${iconHtml(page, icon)} ${html}` : html;
}

function anchorHtml(page: PageContext, className: string, href: string, label: string): string {
  const current = href === page.output.hrefTo(page.output.file) ? ' aria-current="page"' : "";
  // An item that is only an icon is named after it.
  const name = !visibleText(label) && !label.includes("<img") && (/icon-([\w-]+)/.exec(label)?.[1] ?? href);
  return `<a class="${className}" href="${escapeHtml(href)}"${current}${name ? ` aria-label="${escapeHtml(name)}"` : ""}>${label}</a>`;
}

function urlOf(page: PageContext, item: Headline): string | undefined {
  const url = attributeOf(item, "url")?.trim();
  return url && resolveLink(page, substitute(page, url, item), item);
}

function dropdownHtml(label: string, items: readonly string[], isInner: boolean): string {
  if (items.length === 0) return "";
  if (isInner) return `<li class="dropdown-header">${label}</li>${items.join("")}`;
  const summary = `<summary class="nav-link dropdown-toggle">${label}</summary>`;
  return `<li class="nav-item"><details class="dropdown open">${summary}<ul class="dropdown-menu show">${items.join("")}</ul></details></li>`;
}

/** A link to the archive by year, or else a drop-down of months if there are at least `fewestMonths`. */
function archiveHtml(page: PageContext, label: string, isInner: boolean, fewestMonths = 1): string {
  const years = yearArchiveHref(page);
  if (years) return listItem(anchorHtml(page, isInner ? "dropdown-item" : "nav-link", years, label), isInner);
  const months = archiveLinks(page).map(
    (month) => `<li><a class="dropdown-item" href="${month.href}">${month.label}</a></li>`,
  );
  return months.length < fewestMonths ? "" : dropdownHtml(label, months, isInner);
}

const listItem = (html: string, isInner: boolean) => `<li${isInner ? "" : ' class="nav-item"'}>${html}</li>`;

function itemHtml(page: PageContext, item: Headline, isInner: boolean): string {
  if (isInvisible(item)) return "";
  if (/^\s*-+\s*$/.test(item.text))
    return `<li class="${isInner ? "divider dropdown-divider" : "divider-vertical"}" aria-hidden="true"></li>`;
  if (typeOf(item) === "archive") return archiveHtml(page, labelHtml(page, item), isInner);
  if (item.subs.length > 0) {
    const items = item.subs.map((sub) => itemHtml(page, sub, true));
    return dropdownHtml(labelHtml(page, item), items, isInner);
  }
  const [pageLink] = item.text.matchAll(PAGE_LINK);
  const [, target, shown = target] = pageLink?.[0] === item.text.trim() ? pageLink : [];
  const href = target ? pageLinkHref(page, target, item) : urlOf(page, item);
  const label = labelHtml(page, item, shown);
  const plain = `<span class="${isInner ? "dropdown-item-text" : "navbar-text"}">${label}</span>`;
  const html = href ? anchorHtml(page, isInner ? "dropdown-item" : "nav-link", href, label) : plain;
  return listItem(html, isInner);
}

function navbarHtml(page: PageContext, brand: string, brandHref: string, items: string): string {
  const link = brand && `<a class="navbar-brand brand" href="${brandHref}">${brand}</a>`;
  const list = items && `<ul class="navbar-nav nav">${items}</ul>`;
  return `<nav class="navbar navbar-expand" aria-label="${wordAttribute(page, "menu")}">${link}${list}</nav>`;
}

const homeHref = (page: PageContext) => hrefOf(page, homeOf(entryOf(page.site, page.place)));

/** The pages whose menus are being made, since an item may hold `<%menu%>` itself. */
const underway = new WeakSet<PageContext>();

/** `logo` goes before the brand, unless that has an image of its own. */
function menuHtml(page: PageContext, logo = () => ""): string {
  const name = page.raw("menuName") ?? "";
  const entry = tableEntry(page.place.values, "menus", name);
  if (!entry && name && nameKey(name) !== "default")
    page.reportValue("menuName", `There is no menu "${name}". Add it to #menus, or correct menuName.`);
  const [brand, ...beside] = entry?.subs ?? [];
  if (!brand || underway.has(page)) return "";
  underway.add(page);
  try {
    const items = [...brand.subs, ...beside].map((item) => itemHtml(page, item, false));
    const label = labelHtml(page, brand);
    return navbarHtml(
      page,
      label.includes("<img") ? label : logo() + label,
      escapeHtml(urlOf(page, brand) ?? "") || homeHref(page),
      items.join(""),
    );
  } finally {
    underway.delete(page);
  }
}

/** The author's menu, else the site's name and a blog's archive. Both have the logo. */
const siteMenu: ComputedValue = (page) => {
  const written = page.raw("menu");
  const own = written === undefined || isTrue(written) ? menuHtml(page, () => logoHtml(page)) : page.get("menu");
  if (own) return own;
  const archive = blogOf(entryOf(page.site, page.place)) ? archiveHtml(page, word(page, "archive"), false, 2) : "";
  return navbarHtml(page, logoHtml(page) + (page.get("menuTitle") ?? ""), homeHref(page), archive);
};

export const MENU_VALUES: Named<ComputedValue> = {
  menu: (page) => menuHtml(page),
  siteMenu,
  menuTitle: (page) => labelOf(rootEntry(page.site)),
};
