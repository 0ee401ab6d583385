/** Turns rest2web's templates into the entries of a `#templates` table. */
import { freeName } from "../../../shared/formats/opml/xml";
import { draft, type HeadlineDraft } from "../../../shared/formats/reading/draft";
import { nameKey } from "../../../shared/language/names";
import { BUILT_IN_TYPES } from "../../../shared/language/types";
import { replaceAttributeValues } from "../source/html-attributes";
import { joinPath, type SourceFolder, stemOf } from "../source/source-folder";
import { markupLines, type SiteNames } from "./markup";
import { fileNamedBy, type SourceDirectory, type SourcePage } from "./pages";
import { keywordIn } from "./restindex";

/** The site's templates. Each becomes a type, so that a page keeps its template wherever it is moved. */
export class Templates {
  readonly #entries = new Map<string, HeadlineDraft>();

  constructor(private readonly source: SourceFolder) {}

  get files(): string[] {
    return [...this.#entries.keys()];
  }

  get table(): HeadlineDraft[] {
    return this.#entries.size > 0 ? [draft("#templates", {}, [...this.#entries.values()])] : [];
  }

  /** The type of the page's own template, or else of the nearest directory's. Undefined if there is none. */
  typeFor(page: SourcePage, directory: SourceDirectory, names: SiteNames): string | undefined {
    let type = this.#namedBy(page, names);
    for (let place: SourceDirectory | undefined = directory; place && !type; place = place.parent) {
      const file = joinPath(place.path, "template.txt");
      type =
        this.#namedBy(place.index, names) ??
        (this.source.files.has(file) ? this.#read(file, place.index, names) : undefined);
    }
    return type;
  }

  #namedBy(page: SourcePage, names: SiteNames): string | undefined {
    const keyword = page.restindex.find(({ name, value }) => name === "template" && value);
    const file = keyword && fileNamedBy(keyword, page.file, this.source);
    return file && this.#read(file, page, names);
  }

  #read(file: string, user: SourcePage, names: SiteNames): string | undefined {
    const known = this.#entries.get(file);
    if (known) return known.text;
    const text = this.source.text(file, keywordIn(user.restindex, "template-encoding"));
    if (text === undefined) return undefined;
    const taken = [...Object.keys(BUILT_IN_TYPES), ...[...this.#entries.values()].map((entry) => nameKey(entry.text))];
    const wanted = stemOf(file)
      .replace(/^template$/, "page")
      .replace(/[^\p{L}\p{N}_-]/gu, "-");
    const type = freeName(wanted, (name) => taken.includes(nameKey(name)));
    this.#entries.set(
      file,
      draft(type, {}, markupLines({ file, line: 1, text: declaringUtf8(text) }, false, names, this.source)),
    );
    return type;
  }
}

/** Wedge writes every page as UTF-8, so a template must not declare another encoding. */
function declaringUtf8(template: string): string {
  const html = template.replace(/(<\?xml\s[^<>]*encoding=["'])[\w-]+/gi, "$1utf-8");
  return replaceAttributeValues(html, ({ tag, name, value }) => {
    if (tag !== "meta") return undefined;
    return name === "charset" ? value.replace(/^[\w-]+/, "utf-8") : value.replace(/(charset=["']?)[\w-]+/i, "$1utf-8");
  });
}
