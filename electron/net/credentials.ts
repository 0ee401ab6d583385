/** The logins under `[hosts]` in wedge.ini, and the rules for which requests may carry them. */

export interface Login {
  readonly user: string;
  readonly password: string;
}

/** Logins by `host` or `host:port`. */
export type Credentials = Readonly<Record<string, Login>>;

const loginFor = (credentials: Credentials, host: string) =>
  Object.entries(credentials).find(([name]) => name.toLowerCase() === host)?.[1];

/** The Authorization header for one request of a fetch that began at `start`, if its host has a login. */
export function authorizationFor(url: URL, start: URL, credentials: Credentials): string | undefined {
  if (start.protocol === "https:" && url.protocol !== "https:") return undefined;
  // A login for a host without a port covers the port of the original address, but not one that a redirect picks.
  const login =
    loginFor(credentials, url.host) ?? (url.host === start.host ? loginFor(credentials, url.hostname) : undefined);
  return login && `Basic ${Buffer.from(`${login.user}:${login.password}`).toString("base64")}`;
}
