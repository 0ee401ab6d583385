/** The built-in themes. Each is a folder beside this file, and a copy of one beside an outline is the same theme. */
import type { BuiltInTheme } from "../../../shared/language/design";

const FILES = import.meta.glob<string>("./*/*", { query: "?raw", import: "default", eager: true });

export const builtInThemeFile = (theme: BuiltInTheme, name: string): string | undefined => FILES[`./${theme}/${name}`];

/** The text of each file of a theme's folder, by name. */
export function builtInThemeFiles(theme: BuiltInTheme): Record<string, string> {
  const folder = `./${theme}/`;
  const inside = Object.entries(FILES).filter(([path]) => path.startsWith(folder));
  return Object.fromEntries(inside.map(([path, text]) => [path.slice(folder.length), text]));
}
