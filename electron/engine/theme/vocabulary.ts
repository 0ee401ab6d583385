import type { ComputedValue, Macro, Named } from "../page/language";
import { escapeHtml } from "../text/html";
import { siteFooter } from "./footer";
import { HEADING_VALUES } from "./heading";
import { metaTags, rssLink } from "./meta-tags";
import { SLIDE_MACROS } from "./slides";
import { useTheme } from "./styles";
import { WORD_VALUES } from "./words";

export const THEME_VALUES: Named<ComputedValue> = {
  ...HEADING_VALUES,
  ...WORD_VALUES,
  metaTags,
  pageType: (page) => escapeHtml(page.type),
  siteFooter,
};

export const THEME_MACROS: Named<Macro> = { ...SLIDE_MACROS, rssLink, useTheme };
