/** The site language, assembled: every pass, method, value, macro and generated file is listed here once. */
import { nameKey } from "../../shared/language/names";
import { feed } from "./generated/feed";
import { sitemap } from "./generated/sitemap";
import { opmlUrl, publishedSource } from "./generated/source";
import { INCLUSION_MACROS } from "./macros/inclusion";
import { perStructure } from "./map/site-map";
import { htmlMethod } from "./methods/html";
import { markdownMethod } from "./methods/markdown/method";
import { outlineMethod } from "./methods/outline/method";
import { CORE_VALUES } from "./page/core-values";
import type { ComputedValue, Generator, Language, Macro, Method, Named, Pass, TagSyntax } from "./page/language";
import { applyTemplate, borrowBody, checkValues, makeBody } from "./page/passes";
import { PERCENT_TAGS } from "./substitution/percent-tags";
import { BUILT_IN_TEMPLATES } from "./theme/templates";

const PASSES: readonly Pass[] = [
  checkValues,
  borrowBody,
  // Whatever comes before the template also runs for a body that is shown in another page.
  makeBody,
  applyTemplate,
];

const METHODS: Named<Method> = {
  html: htmlMethod,
  markdown: markdownMethod,
  outline: outlineMethod,
  index: outlineMethod,
};

export const VALUES: Named<ComputedValue> = {
  ...CORE_VALUES,
  opmlUrl,
};

const MACROS: Named<Macro> = {
  ...INCLUSION_MACROS,
};

const TAG_SYNTAXES: readonly TagSyntax[] = [PERCENT_TAGS];

const GENERATORS: readonly Generator[] = [feed, sitemap, publishedSource];

const byKey = <T>(table: Named<T>) => new Map(Object.entries(table).map(([name, entry]) => [nameKey(name), entry]));
const [macros, methods, templates] = [byKey(MACROS), byKey(METHODS), byKey(BUILT_IN_TEMPLATES)];

export const LANGUAGE: Language = {
  values: byKey(VALUES),
  tagSyntaxes: TAG_SYNTAXES,
  passes: PASSES,
  macro: (_page, name) => macros.get(nameKey(name)),
  macroNames: () => Object.keys(MACROS),
  method: (_page, name) => methods.get(nameKey(name)),
  builtInTemplate: (type) => templates.get(type),
  evaluate(_page, expression) {
    throw new Error(`<%${expression}%> is neither a name nor a call.`);
  },
  // An author's page of the same name wins.
  generatedFiles: perStructure((site) => {
    const files = GENERATORS.flatMap((generate) => generate(site)).filter(({ file }) => !site.builtAt(file));
    return new Map(files.map((generated) => [generated.file, generated]));
  }),
};
