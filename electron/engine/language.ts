/** The site language, assembled: every pass, method, value, macro and generated file is listed here once. */
import { nameKey } from "../../shared/language/names";
import { feed } from "./generated/feed";
import { generatedBy } from "./generated/files";
import { sitemap } from "./generated/sitemap";
import { opmlUrl, publishedSource } from "./generated/source";
import { formatDate } from "./macros/format-date";
import { icon } from "./macros/icons";
import { INCLUSION_MACROS } from "./macros/inclusion";
import { LIBRARY_MACROS } from "./macros/libraries";
import { comments, SERVICE_MACROS } from "./macros/services";
import { slogan } from "./macros/slogan";
import { entryName, tableEntries } from "./map/tables";
import { monthArchives } from "./methods/blog/archive";
import { bloghomeMethod, olderPosts } from "./methods/blog/method";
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
import { tagPages } from "./navigation/tags";
import { NAVIGATION_MACROS, NAVIGATION_VALUES } from "./navigation/vocabulary";
import { CORE_VALUES } from "./page/core-values";
import type { ComputedValue, Generator, Language, Macro, Method, Named, Pass, TagSyntax } from "./page/language";
import { applyTemplate, borrowBody, makeBody } from "./page/passes";
import { checkValues } from "./page/value-checks";
import { BRACE_TAGS } from "./scripts/braces";
import { authorsMacro, authorsRenderer, chooseRenderer, runNodeType } from "./scripts/entries";
import { finalFilter, firstFilter, pageFilter } from "./scripts/filters";
import { evaluate, isFunctionName, STATEMENT_TAGS } from "./scripts/tags";
import { search } from "./search/box";
import { searchIndex } from "./search/index-file";
import { PERCENT_TAGS } from "./substitution/percent-tags";
import { BUILT_IN_TEMPLATES } from "./theme/templates";
import { THEME_MACROS, THEME_VALUES } from "./theme/vocabulary";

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
  finalFilter,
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
  ...NAVIGATION_VALUES,
  ...THEME_VALUES,
  comments,
  opmlUrl,
};

const MACROS: Named<Macro> = {
  ...INCLUSION_MACROS,
  ...LIBRARY_MACROS,
  ...NAVIGATION_MACROS,
  ...SERVICE_MACROS,
  ...THEME_MACROS,
  formatDate,
  icon,
  slogan,
  search,
};

const TAG_SYNTAXES: readonly TagSyntax[] = [PERCENT_TAGS, STATEMENT_TAGS, BRACE_TAGS];

const GENERATORS: readonly Generator[] = [
  feed,
  sitemap,
  publishedSource,
  olderPosts,
  monthArchives,
  tagPages,
  searchIndex,
];

const byKey = <T>(table: Named<T>) => new Map(Object.entries(table).map(([name, entry]) => [nameKey(name), entry]));
const [macros, methods, templates] = [byKey(MACROS), byKey(METHODS), byKey(BUILT_IN_TEMPLATES)];

export const LANGUAGE: Language = {
  values: byKey(VALUES),
  tagSyntaxes: TAG_SYNTAXES,
  passes: PASSES,
  macro: (page, name) => authorsMacro(page, name) ?? macros.get(nameKey(name)),
  macroNames: ({ place }) => [
    ...new Set([...tableEntries(place.values, "macros").map(entryName), ...Object.keys(MACROS)]),
  ],
  method: (page, name) => authorsRenderer(page, name) ?? methods.get(nameKey(name)),
  builtInTemplate: (type) => templates.get(type),
  isFunctionName,
  evaluate,
  generatedFiles: generatedBy(GENERATORS, [galleryPages]),
};
