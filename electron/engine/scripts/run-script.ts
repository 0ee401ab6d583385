/** Gives each page a sandbox that no other page has left a trace in. */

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

/** By the depth of the page. */
const slots: SandboxSlot[] = [];
/** The code that has passed a limit while a file was made. Trying again would only take as long again. */
const runaways = new WeakMap<PageContext, Set<string>>();

/** Throws `Pending` until QuickJS has loaded. */
export function scriptsOf(page: PageContext): PageScripts {
  if (page.depth >= MAX_DEPTH) throw new Error(`Pages with scripts may show each other ${MAX_DEPTH} deep at most.`);
  const slot = slots[page.depth] ?? { sandbox: lazy(startSandbox) };
  slots[page.depth] = slot;
  const sandbox = slot.sandbox();
  if (slot.scripts?.page === page) return slot.scripts;
  // A new sandbox starts the file again, so the file that broke this one must make do with it.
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
    // What it hoarded in globals would starve the page's other scripts.
    if (!scripts.sandbox.isRunning) scripts.sandbox.reset([]);
  }
  return undefined;
}
