/** Gives each page a sandbox that no other page has left a trace in. */
import type { PageContext } from "../page/context";
import { lazy } from "../pending";
import type { Machine } from "./sandbox/machine";
import type { Json, Role } from "./sandbox/protocol";
import { type Script, scriptsInScope } from "./script";
import { Session } from "./session";

/** Each level of pages shown inside pages takes a sandbox of its own. */
const MAX_DEPTH = 8;

export const startMachine = async (): Promise<Machine> => (await import("./sandbox/machine")).Machine.start();

interface Seat {
  readonly machine: () => Machine;
  session?: Session;
}

/** By the depth of the page. */
const seats: Seat[] = [];
/** The code that has passed a limit while a file was made. Trying again would only take as long again. */
const runaways = new WeakMap<PageContext, Set<string>>();

/** Throws `Pending` until QuickJS has loaded. */
export function sessionOf(page: PageContext): Session {
  if (page.depth >= MAX_DEPTH) throw new Error(`Pages with scripts may show each other ${MAX_DEPTH} deep at most.`);
  const seat = seats[page.depth] ?? { machine: lazy(startMachine) };
  seats[page.depth] = seat;
  const machine = seat.machine();
  if (seat.session?.page === page) return seat.session;
  // A new machine starts the file again, so the file that broke this one must make do with it.
  if (machine.isBroken && seat.session?.page.outermost !== page.outermost) {
    delete seats[page.depth];
    return sessionOf(page);
  }
  if (machine.isRunning) throw new Error("A script cannot ask for something that runs another page's scripts.");
  seat.session = new Session(page, machine);
  machine.reset(scriptsInScope(page).map(({ code }) => code));
  return seat.session;
}

/** What the script returned, as text. A failure becomes a problem, and gives undefined. */
export function runScript(page: PageContext, script: Script, role: Role, args?: readonly Json[]): string | undefined {
  if (runaways.get(page.outermost)?.has(script.code.key)) return undefined;
  const session = sessionOf(page);
  const result = session.run(script, role, args);
  if ("value" in result) return result.value;
  page.report(result.fault, result.headline);
  if (result.passedLimit) {
    runaways.set(page.outermost, (runaways.get(page.outermost) ?? new Set<string>()).add(script.code.key));
    // What it hoarded in globals would starve the page's other scripts.
    if (!session.machine.isRunning) session.machine.reset([]);
  }
  return undefined;
}
