/** Font Awesome icons: the `icon` macro and attribute, and the style sheet, which only pages with an icon link to. */
import { escapeHtml } from "../html/headline-html";
import { lazy } from "../loading/pending";
import type { Macro, PageContext } from "../page/context";
import type { PageOutput } from "../page/output";
import { stylesheetTag, textAsset, vendorAsset } from "./assets";

const iconFont = lazy(() => import("./icon-font"));

const showingIcons = new WeakSet<PageOutput>();
const linkingStyles = new WeakSet<PageOutput>();

const bareName = (name: string) => name.trim().replace(/^(icon|fa)-/, "");

/** A Font Awesome icon, by its name. */
export function iconHtml(page: PageContext, name: string): string {
  showingIcons.add(page.output);
  return `<i class="icon-${escapeHtml(bareName(name))}" aria-hidden="true"></i>`;
}

export const icon: Macro = (page, [name], headline) => {
  if (name === undefined) throw new Error('icon needs a name: <%icon ("star")%>.');
  if (!iconFont().isIcon(bareName(String(name)).split(" ", 1)[0] ?? ""))
    page.report(`Font Awesome has no icon "${name}". Check its spelling.`, headline);
  return iconHtml(page, String(name));
};

export function iconStyles(page: PageContext): string {
  const { FONT_FILES, ICON_STYLES } = iconFont();
  for (const file of FONT_FILES) vendorAsset(page, `icons/${file}`, `@fortawesome/fontawesome-free/webfonts/${file}`);
  linkingStyles.add(page.output);
  return stylesheetTag(textAsset(page, "icons/icons.css", ICON_STYLES));
}

const ICON_CLASS = /\bclass=["']?(?:[\w -]* )?(?:icon|fa)-/;

/** Notes the icons that an author wrote as HTML. */
export function noteIcons(page: PageContext, html: string): void {
  if (ICON_CLASS.test(html)) showingIcons.add(page.output);
}

/** A placeholder that becomes the link to the icons' styles if the finished page shows an icon. */
export function iconStylesIfUsed(page: PageContext): string {
  return page.output.later(() => {
    noteIcons(page, page.raw("bodytext") ?? "");
    noteIcons(page, page.place.text);
    return showingIcons.has(page.output) && !linkingStyles.has(page.output) ? iconStyles(page) : "";
  });
}
