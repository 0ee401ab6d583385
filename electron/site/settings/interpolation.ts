/** Fills in the references that one value of the settings file makes to another. */
import { FormatError } from "../../../shared/formats/reading/format-error";
import { type ConfigEntry, type ConfigSection, joined } from "./config";

/** The section whose values its parent can refer to without having them. */
export const DEFAULTS = "DEFAULT";

const REFERENCE = /\$(?:\$|([A-Za-z_]\w*)|\{([^}]*)\})|%\(([^)]*)\)s|%%(?=\()/g;
/** These limits stop a chain of references that doubles at each step long before memory or the stack runs out. */
const MAX_LENGTH = 1024 * 1024;
const MAX_DEPTH = 100;

/** Text that interpolation gives back unchanged. */
export const escapeReferences = (text: string): string => text.replace(/\$(?=[$A-Za-z_{])|%(?=\()/g, "$&$&");

/** Returns a function that gives an entry's text with `$name`, `${name}` and `%(name)s` filled in. */
export function createInterpolator(): (entry: ConfigEntry, section: ConfigSection) => string {
  const results = new Map<ConfigEntry, string>();

  const expand = (entry: ConfigEntry, section: ConfigSection, chain: readonly ConfigEntry[]): string => {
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
        const advice = reference.startsWith("$") ? "; write $$ for a dollar sign" : "";
        throw new FormatError(`"${entry.key}" refers to ${reference}, which is not set${advice}`, entry.line);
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

/** Looks in the section, then in its `DEFAULT`, then likewise in each section around it, and last in `[values]`. */
function lookUp(name: string, from: ConfigSection): { entry: ConfigEntry; section: ConfigSection } | undefined {
  const places: (ConfigSection | undefined)[] = [];
  for (let section: ConfigSection | undefined = from; section; section = section.parent) {
    places.push(section, section.sections.get(DEFAULTS));
    if (!section.parent) places.push(section.sections.get("values"));
  }
  const section = places.find((place) => place?.entries.has(name));
  const entry = section?.entries.get(name);
  return section && entry && { entry, section };
}
