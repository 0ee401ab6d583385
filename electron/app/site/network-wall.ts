/**
 * Keeps a previewed page from the network where neither its content security policy nor the request filter can, as with
 * WebRTC over TCP. While the outline in sight may not use the network, the window's only route is a proxy that does not
 * exist.
 */
import { app, type Session } from "electron";

/** A name that Chromium is told not to look up, so that a connection through it fails before it has begun. */
const NOWHERE = "nowhere.invalid";
/** Loopback goes through the proxy too. Only the spell checker's host does not, and a page's policy forbids that one. */
const GAPS = "<-loopback>, *.gvt1.com";

/** Call before the app is ready. */
export function prepareNetworkWall(): void {
  const rules = [`MAP ${NOWHERE} ~NOTFOUND`, app.commandLine.getSwitchValue("host-resolver-rules")];
  app.commandLine.appendSwitch("host-resolver-rules", rules.filter(Boolean).join(", "));
}

export class NetworkWall {
  #state: { readonly isOpen: boolean; readonly settled: Promise<void> } | undefined;

  constructor(private readonly session: Session) {}

  /** Await this before a page is sent to the frame. */
  setOpen(isOpen: boolean): Promise<void> {
    if (this.#state?.isOpen !== isOpen) {
      const route = isOpen ? ({ mode: "system" } as const) : { proxyRules: NOWHERE, proxyBypassRules: GAPS };
      this.#state = { isOpen, settled: this.session.setProxy(route) };
    }
    return this.#state.settled;
  }
}
