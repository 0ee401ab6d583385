import { sessionOf } from "../site/session";
import type { Tab } from "../workspace/store";

/** The banner names a few, and a page could invent them without end. */
const MAX_HOSTS = 20;

function hostOf(url: string): string | undefined {
  // A report of an address that begins with `//` holds only the scheme that it took from the page.
  if (url.startsWith("wedge-preview")) return "";
  return /^(?:https?|wss?):\/\/(?:[^/?#]*@)?([\w.:[\]-]{1,100})/i.exec(url)?.[1];
}

/** Notes addresses that the engine or the page was kept from. */
export function noteRefused(tab: Tab, urls: readonly string[]): void {
  const session = sessionOf(tab);
  const known = session.getState().refusedHosts;
  const hosts = new Set([...known, ...urls.flatMap((url) => hostOf(url) ?? [])]);
  if (hosts.size > known.length && known.length < MAX_HOSTS) session.setState({ refusedHosts: [...hosts] });
}
