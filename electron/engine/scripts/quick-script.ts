/** Runs what is typed into the app's Quick Script window. */
import type { Evaluation } from "../../../shared/ipc/site";
import type { PageContext } from "../page/context";
import { renderPage } from "../passes/passes";
import { scriptsOf } from "./run-script";
import { functionCode } from "./script";

/** Inside the sandbox, `eval` gives the value of the last statement. Text that has `return` is a function's body. */
const RUNNER = functionCode(
  "",
  `try { return eval(arguments[0]); }
  catch (error) { if (!/return not in a function/.test(error?.message)) throw error; }
  return eval("(() => {" + arguments[0] + "\\n})()");`,
);

/** Runs what was typed into the Quick Script window, as a script of the page. */
export function runQuickScript(page: PageContext, source: string): Evaluation {
  if (page.place.values.tables("filters").length > 0) renderPage(page);
  page.output.log.length = 0;
  const known = page.output.problems.length;
  const script = { name: "The script", code: RUNNER, headlines: [page.place.headline] as const };
  const result = scriptsOf(page).run(script, "quickScript", [source]);
  const log = [...page.output.log, ...page.output.problems.slice(known).map(({ message }) => message)];
  return "value" in result ? { value: result.value, log } : { error: result.fault, log };
}
