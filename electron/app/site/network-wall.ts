import { app, type Session } from "electron";

/** A name that Chromium is told not to look up, so that a connection through it fails before it has begun. */
const NOWHERE = "nowhere.invalid";
/** Loopback is walled off too. The one gap is for the spell checker's dictionaries; a page's policy keeps it out. */
const GAPS = "<-loopback>, *.gvt1.com";

/** Call before the app is ready. */
export function prepareNetworkWall(): void {
  const rules = [`MAP ${NOWHERE} ~NOTFOUND`, app.commandLine.getSwitchValue("host-resolver-rules")];
  app.commandLine.appendSwitch("host-resolver-rules", rules.filter(Boolean).join(", "));
}

/**
 * Keeps a previewed page from the network where neither its policy nor the request filter can, as with WebRTC over TCP:
 * while the outline on show is not allowed, the window's only route is a proxy that does not exist.
 */
export class NetworkWall {
  #state: { readonly isOpen: boolean; readonly settled: Promise<void> } | undefined;

  constructor(private readonly session: Session) {}

  /** Await it before a page is sent. */
  standFor(isOpen: boolean): Promise<void> {
    if (this.#state?.isOpen !== isOpen) {
      const route = isOpen ? ({ mode: "system" } as const) : { proxyRules: NOWHERE, proxyBypassRules: GAPS };
      this.#state = { isOpen, settled: this.session.setProxy(route) };
    }
    return this.#state.settled;
  }
}
