/** Items whose subs are not items. */
import { attributeOf } from "../../../../shared/language/names";
import { resolveLinksIn } from "../../links/resolve";
import type { PageContext } from "../../page/context";
import { renderBy } from "../../page/passes";
import { substituteLines } from "../../substitution/substitute";
import { highlight } from "../../text/highlight";
import { codeLines, joinLines } from "../../tree/lines";
import { type Item, rawTagOf } from "./items";

/** A `<style>` or `<script>` with its subs, closed even if the author left it open. */
export function rawHtml(page: PageContext, { headline }: Item): string {
  const html = joinLines(substituteLines(page, [{ text: headline.text, headline }, ...codeLines(headline)]));
  const closer = `</${rawTagOf(headline.text)}`;
  return resolveLinksIn(page, html.toLowerCase().includes(closer) ? html : `${html}\n${closer}>`, headline);
}

/** The subs of a `code` or `method` item. */
export function blockHtml(page: PageContext, item: Item): string {
  const { headline } = item;
  if (item.kind === "method")
    return `<div class="block">${renderBy(page, attributeOf(headline, "method") ?? "", item)}</div>`;
  const code = joinLines(substituteLines(page, codeLines(headline)));
  return `<pre class="block"><code>${highlight(code, attributeOf(headline, "language") ?? "")}</code></pre>`;
}
