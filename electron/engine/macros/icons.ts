import type { PageContext } from "../page/context";
import { escapeHtml } from "../text/html";

/** A Font Awesome icon, by its name. */
export function iconHtml(_page: PageContext, name: string): string {
  return `<i class="icon-${escapeHtml(name.trim().replace(/^icon-/, ""))}" aria-hidden="true"></i>`;
}
