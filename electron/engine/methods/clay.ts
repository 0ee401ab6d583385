import type { PageContext } from "../page/context";

/** With `#clayCompatibility`, a line that starts with `***` is bold. */
export function withClay(page: PageContext, text: string): string {
  if (!text.startsWith("***") || !page.flag("clayCompatibility")) return text;
  const rest = text.slice("***".length).trim();
  return /[^*\s]/.test(rest) ? `<b>${rest}</b>` : text;
}
