/** The site language, assembled: every pass, method, value, macro and generated file is listed here once. */
import { nameKey } from "../../shared/language/names";
import { icon } from "./fragments/icons";
import { WORD_VALUES } from "./fragments/words";
import { feed } from "./generated/feed";
import { generatedBy } from "./generated/files";
import { sitemap } from "./generated/sitemap";
import { opmlUrl, publishedSource } from "./generated/source";
import { escapeHtml } from "./html/headline-html";
import { keepNaturalSizes } from "./images/natural-size";
import { CORE_VALUES, formatDate } from "./macros/core";
import { INCLUSION_MACROS } from "./macros/inclusion";
import { LIBRARY_MACROS } from "./macros/libraries";
import { comments, SERVICE_MACROS } from "./macros/services";
import { slogan } from "./macros/slogan";
import { TREX_DEFAULTS } from "./macros/trex-defaults";
import { entryName, tableEntries } from "./map/scope";
import { bloghomeMethod, olderPosts } from "./methods/blog";
import { codeMethod } from "./methods/code";
import { indexMethod } from "./methods/folder";
import { galleryMethod } from "./methods/gallery/method";
import { galleryPages } from "./methods/gallery/pages";
import { howtoMethod } from "./methods/howto";
import { htmlMethod } from "./methods/html";
import { markdownMethod } from "./methods/markdown/method";
import { outlineMethod } from "./methods/outline/method";
import { photoMethod } from "./methods/photo";
import { presentationMethod } from "./methods/presentation";
import { redirectMethod } from "./methods/redirect";
import { rssMethod } from "./methods/rss/method";
import { rstMethod } from "./methods/rst/method";
import { archives } from "./navigation/blog-archive";
import { breadcrumbs, printCrumbs } from "./navigation/breadcrumbs";
import { tableOfContents } from "./navigation/contents";
import { printDetails } from "./navigation/listing";
import { MENU_VALUES } from "./navigation/menus";
import { NEIGHBOUR_VALUES, prevNextLinks } from "./navigation/neighbours";
import { minibar, sidebar } from "./navigation/sidebar";
import { tagLinks, tagMenu, tagPages } from "./navigation/tags";
import { translations } from "./navigation/translations";
import type { ComputedValue, FileGenerator, Language, Macro, Method, Named, Pass } from "./page/context";
import { hintAtBody } from "./passes/body-hints";
import { applyTemplate, borrowBody, checkValues, makeBody } from "./passes/passes";
import { addRichAssets } from "./rich/page-assets";
import { BRACE_TAGS } from "./scripts/braces";
import { finalFilter, firstFilter, pageFilter } from "./scripts/filters";
import { authorsMacro, authorsRenderer, chooseRenderer, runNodeType } from "./scripts/renderers";
import { evaluate, isFunctionName, STATEMENT_TAGS } from "./scripts/tags";
import { search } from "./search/box";
import { searchIndex } from "./search/index-file";
import { percentTags } from "./substitution/percent-tags";
import { colorSwitch } from "./themes/design";
import { HEADING_MACROS, HEADING_VALUES, siteFooter } from "./themes/header-footer";
import { metaTags, rssLink } from "./themes/meta-tags";
import { SLIDE_MACROS } from "./themes/slides";
import { themeFile, useTheme } from "./themes/styles";

const PASSES: readonly Pass[] = [
  checkValues,
  firstFilter,
  borrowBody,
  pageFilter,
  runNodeType,
  chooseRenderer,
  // Whatever comes before the template also runs for a body that is shown in another page.
  makeBody,
  applyTemplate,
  addRichAssets,
  keepNaturalSizes,
  finalFilter,
  hintAtBody,
];

const METHODS: Named<Method> = {
  html: htmlMethod,
  markdown: markdownMethod,
  rst: rstMethod,
  outline: outlineMethod,
  index: indexMethod,
  bloghome: bloghomeMethod,
  presentation: presentationMethod,
  howto: howtoMethod,
  code: codeMethod,
  photo: photoMethod,
  gallery: galleryMethod,
  rss: rssMethod,
  redirect: redirectMethod,
};

export const VALUES: Named<ComputedValue> = {
  ...CORE_VALUES,
  ...MENU_VALUES,
  ...NEIGHBOUR_VALUES,
  breadcrumbs,
  tagLinks,
  translations,
  ...HEADING_VALUES,
  ...WORD_VALUES,
  metaTags,
  pageType: (page) => escapeHtml(page.type),
  siteFooter,
  comments,
  opmlUrl,
};

const MACROS: Named<Macro> = {
  ...INCLUSION_MACROS,
  ...LIBRARY_MACROS,
  minibar,
  prevNextLinks,
  printCrumbs,
  printDetails,
  sidebar,
  tableOfContents,
  ...SERVICE_MACROS,
  ...SLIDE_MACROS,
  rssLink,
  useTheme,
  themeFile,
  ...HEADING_MACROS,
  colorSwitch,
  tagMenu,
  formatDate,
  icon,
  slogan,
  search,
};

const GENERATORS: readonly FileGenerator[] = [
  feed,
  sitemap,
  publishedSource,
  olderPosts,
  archives,
  tagPages,
  searchIndex,
];

const byKey = <T>(table: Named<T>) => new Map(Object.entries(table).map(([name, entry]) => [nameKey(name), entry]));
const [macros, methods] = [byKey(MACROS), byKey(METHODS)];

export const LANGUAGE: Language = {
  values: byKey(VALUES),
  tagSyntaxes: [percentTags(byKey(TREX_DEFAULTS)), STATEMENT_TAGS, BRACE_TAGS],
  passes: PASSES,
  macro: (page, name) => authorsMacro(page, name) ?? macros.get(nameKey(name)),
  macroNames: ({ place }) => [
    ...new Set([...tableEntries(place.values, "macros").map(entryName), ...Object.keys(MACROS)]),
  ],
  method: (page, name) => authorsRenderer(page, name) ?? methods.get(nameKey(name)),
  isFunctionName,
  evaluate,
  generatedFiles: generatedBy(GENERATORS, [galleryPages]),
};
