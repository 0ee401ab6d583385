/** Runs a script for a page. Sandboxes are reused, and each is reset so that no page finds a trace of another. */
import { lazy } from "../loading/pending";
import type { PageContext } from "../page/context";
import { PageScripts } from "./page-scripts";
import type { Json, Role } from "./sandbox/protocol";
import type { Sandbox } from "./sandbox/sandbox";
import { type Script, scriptsInScope } from "./script";

/** Each level of pages shown inside pages takes a sandbox of its own. */
const MAX_DEPTH = 8;

export const startSandbox = async (): Promise<Sandbox> => (await import("./sandbox/sandbox")).Sandbox.start();

interface SandboxSlot {
  readonly sandbox: () => Sandbox;
  scripts?: PageScripts;
}

/** One sandbox for each depth at which a page is shown inside other pages. */
const slots: SandboxSlot[] = [];
/**
 * For each file being made, the scripts that have passed a limit. They are not run again, as they would only pass it
 * again.
 */
const runaways = new WeakMap<PageContext, Set<string>>();

/** Throws `Pending` until QuickJS has loaded. */
export function scriptsOf(page: PageContext): PageScripts {
  if (page.depth >= MAX_DEPTH) throw new Error(`Pages with scripts may show each other ${MAX_DEPTH} deep at most.`);
  const slot = slots[page.depth] ?? { sandbox: lazy(startSandbox) };
  slots[page.depth] = slot;
  const sandbox = slot.sandbox();
  if (slot.scripts?.page === page) return slot.scripts;
  // Starting a sandbox starts the file again, so a broken one is replaced only for the next file, or it would loop.
  if (sandbox.isBroken && slot.scripts?.page.outermost !== page.outermost) {
    delete slots[page.depth];
    return scriptsOf(page);
  }
  if (sandbox.isRunning) throw new Error("A script cannot ask for something that runs another page's scripts.");
  slot.scripts = new PageScripts(page, sandbox);
  sandbox.reset(scriptsInScope(page).map(({ code }) => code));
  return slot.scripts;
}

/** What the script returned, as text. A failure becomes a problem, and gives undefined. */
export function runScript(page: PageContext, script: Script, role: Role, args?: readonly Json[]): string | undefined {
  if (runaways.get(page.outermost)?.has(script.code.key)) return undefined;
  const scripts = scriptsOf(page);
  const result = scripts.run(script, role, args);
  if ("value" in result) return result.value;
  page.report(result.fault, result.headline);
  if (result.passedLimit) {
    runaways.set(page.outermost, (runaways.get(page.outermost) ?? new Set<string>()).add(script.code.key));
    // Frees what the script left in globals, or the page's other scripts would have no memory.
    if (!scripts.sandbox.isRunning) scripts.sandbox.reset([]);
  }
  return undefined;
}
