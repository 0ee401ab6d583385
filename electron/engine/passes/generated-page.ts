/** Renders a page that has no headline, such as a tag's, with the template and values of a place that it borrows. */
import type { PageContext } from "../page/context";
import { renderPage } from "./passes";

interface GeneratedPage {
  /** Picks the template. */
  readonly type: string;
  /** As HTML. */
  readonly title: string;
  body(): string;
}

export function renderGeneratedPage(page: PageContext, { type, title, body }: GeneratedPage): string {
  for (const [name, value] of Object.entries({ type, title, text: title, description: "" })) page.set(name, value);
  page.bodyMethod = body;
  return renderPage(page);
}

export const isGeneratedPage = (page: PageContext): boolean =>
  page.bodyMethod !== undefined && page.output.file !== page.place.file;

/** Whether this is the not-found page, the author's or the built-in one. Hosts show it at addresses of any depth. */
export const isNotFound = (page: PageContext): boolean =>
  page.place.isNotFoundPage ||
  (page.output.file.endsWith("404.html") && isGeneratedPage(page) && !page.isGenerated(page.output.file));
