import { FormatError } from "../../../shared/formats/reading/format-error";
import { type Entry, joined, type Section } from "./config";

/** The section whose values its parent can refer to without having them. */
export const DEFAULTS = "DEFAULT";

const REFERENCE = /\$(?:\$|([A-Za-z_]\w*)|\{([^}]*)\})|%\(([^)]*)\)s|%%(?=\()/g;
/** Values that double at each step pass these long before memory or the stack runs out. */
const MAX_LENGTH = 1024 * 1024;
const MAX_DEPTH = 100;

/** Text that interpolation gives back unchanged. */
export const escapeReferences = (text: string): string => text.replace(/\$(?=[$A-Za-z_{])|%(?=\()/g, "$&$&");

/** Returns a function that gives an entry's text with `$name`, `${name}` and `%(name)s` filled in. */
export function createInterpolator(): (entry: Entry, section: Section) => string {
  const results = new Map<Entry, string>();

  const expand = (entry: Entry, section: Section, chain: readonly Entry[]): string => {
    const known = results.get(entry);
    if (known !== undefined) return known;
    const path = [...chain, entry];
    if (chain.includes(entry)) {
      const loop = path.slice(chain.indexOf(entry)).map(({ key }) => key);
      throw new FormatError(`these values refer to each other in a loop: ${loop.join(" -> ")}`, entry.line);
    }
    if (chain.length > MAX_DEPTH) throw new FormatError(`references go more than ${MAX_DEPTH} deep`, entry.line);
    let length = 0;
    const text = joined(entry.value).replace(REFERENCE, (reference, bare?: string, braced?: string, old?: string) => {
      const name = bare ?? braced ?? old;
      if (name === undefined) return reference.charAt(0);
      const found = lookUp(name, section);
      if (!found) {
        const hint = reference.startsWith("$") ? "; write $$ for a dollar sign" : "";
        throw new FormatError(`"${entry.key}" refers to ${reference}, which is not set${hint}`, entry.line);
      }
      const replacement = expand(found.entry, found.section, path);
      length += replacement.length;
      if (length > MAX_LENGTH) throw new FormatError(`"${entry.key}" grows past the limit of 1 MB`, entry.line);
      return replacement;
    });
    results.set(entry, text);
    return text;
  };
  return (entry, section) => expand(entry, section, []);
}

/** In the section, then in its `DEFAULT`, and so on outwards; last among the site-wide values. */
function lookUp(name: string, from: Section): { entry: Entry; section: Section } | undefined {
  const places: (Section | undefined)[] = [];
  for (let section: Section | undefined = from; section; section = section.parent) {
    places.push(section, section.sections.get(DEFAULTS));
    if (!section.parent) places.push(section.sections.get("values"));
  }
  const section = places.find((place) => place?.entries.has(name));
  const entry = section?.entries.get(name);
  return section && entry && { entry, section };
}
