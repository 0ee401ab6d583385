import type { ComputedValue, Macro, Named } from "../page/language";
import { breadcrumbs, printCrumbs } from "./breadcrumbs";
import { tableOfContents } from "./contents";
import { printDetails } from "./listing";
import { MENU_VALUES } from "./menus";
import { NEIGHBOUR_VALUES, prevNextLinks } from "./neighbours";
import { minibar, sidebar } from "./sidebar";
import { tagLinks } from "./tags";
import { translations } from "./translations";

export const NAVIGATION_VALUES: Named<ComputedValue> = {
  ...MENU_VALUES,
  ...NEIGHBOUR_VALUES,
  breadcrumbs,
  tagLinks,
  translations,
};

export const NAVIGATION_MACROS: Named<Macro> = {
  minibar,
  prevNextLinks,
  printCrumbs,
  printDetails,
  sidebar,
  tableOfContents,
};
