/** The code method: a page's subs as highlighted source code. */
import { highlight } from "../html/highlight";
import type { Method } from "../page/context";
import { substituteLines } from "../substitution/substitute";
import { codeLines, joinLines } from "../tree/lines";

export const codeMethod: Method = (page, { headline }) => {
  const code = joinLines(substituteLines(page, codeLines(headline)));
  return `<pre class="source"><code>${highlight(code, page.raw("language")?.trim() ?? "")}</code></pre>\n`;
};
