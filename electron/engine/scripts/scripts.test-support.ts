/** Helpers that write outlines with scripts for tests. */
import { pageOf, type Setup } from "../site.test-support";

const indented = (text: string, margin: string) => margin + text.replaceAll("\n", `\n${margin}`);

/** A table of scripts in sketch notation. */
export const table = (name: string, entries: Record<string, string>): string =>
  `#${name}\n${Object.entries(entries)
    .map(([entry, body]) => `  ${entry}\n${indented(body, "    ")}\n`)
    .join("")}`;

/** Renders `lines` as an `html` page that stands after `above`. */
export async function run(lines: string, above = "", setup?: Setup) {
  const page = await pageOf(`${above}\na ::type=html\n${indented(lines, "  ")}`, "/a", setup);
  return { ...page, body: page.body.trim() };
}
