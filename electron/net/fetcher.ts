/**
 * The way in to the network for a site. It checks that the outline may fetch, and shares a recent reply among callers.
 */
import type { Credentials } from "./credentials";
import type { Download } from "./download";

/**
 * How long a reply or a failure is reused before its server is asked again, so that typing does not fetch at each key.
 */
export const FRESH_MILLISECONDS = 10_000;

export interface NetworkAccess {
  readonly allowNetwork?: boolean;
  readonly credentials?: Credentials;
}

/** The engine's `fetch`. The network code loads when it is first allowed and needed. */
export function createFetcher({ allowNetwork, credentials }: NetworkAccess): (address: string) => Promise<Download> {
  const recent = new Map<string, Promise<Download>>();
  return (address) => {
    if (!allowNetwork) {
      const advice = "Allow it in the app, or pass --allow-network.";
      return Promise.reject(new Error(`${address} was not fetched: this outline may not use the network. ${advice}`));
    }
    const known = recent.get(address);
    if (known) return known;
    const fetched = import("./download").then(({ download }) => download(address, credentials));
    const forgetLater = () => setTimeout(() => recent.delete(address), FRESH_MILLISECONDS).unref();
    fetched.then(forgetLater, forgetLater);
    recent.set(address, fetched);
    return fetched;
  };
}
