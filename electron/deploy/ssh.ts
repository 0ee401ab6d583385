/** Connects to an SSH server: makes sure that it is the right one, and only then logs in. */
import { createHmac, hash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import picomatch from "picomatch";
import { type AnyAuthMethod, Client, type ServerHostKeyAlgorithm, utils } from "ssh2";
import { causeOf } from "../files/file-errors";
import type { SshServer } from "./destination";
import { connectionFault, NeedsAnswer, needsSecret } from "./faults";
import type { Connection } from "./host";

/** The algorithms by which a server can prove each type of key. */
const KEY_TYPES: Readonly<Record<string, readonly ServerHostKeyAlgorithm[]>> = {
  "ssh-ed25519": ["ssh-ed25519"],
  "ecdsa-sha2-nistp256": ["ecdsa-sha2-nistp256"],
  "ecdsa-sha2-nistp384": ["ecdsa-sha2-nistp384"],
  "ecdsa-sha2-nistp521": ["ecdsa-sha2-nistp521"],
  "ssh-rsa": ["rsa-sha2-512", "rsa-sha2-256", "ssh-rsa"],
};

/** A public key in SSH's own encoding starts with the name of its type. */
export const typeOf = (key: Buffer): string => key.toString("latin1", 4, 4 + key.readUInt32BE(0));

const fingerprintOf = (key: Buffer): string => `SHA256:${hash("sha256", key, "base64").replace(/=+$/, "")}`;

/** The keys that the text of a `known_hosts` file trusts for a server, and those that it has revoked. */
export function knownKeys(text: string, { hostname, port }: Pick<SshServer, "hostname" | "port">) {
  const name = port === 22 ? hostname : `[${hostname}]:${port}`;
  function isNamedBy(patterns: string): boolean {
    const [, salt, hashed] = /^\|1\|(.+)\|(.+)$/.exec(patterns) ?? [];
    if (salt) return createHmac("sha1", Buffer.from(salt, "base64")).update(name).digest("base64") === hashed;
    const matches = (pattern: string) => picomatch.isMatch(name, pattern.replace(/[^\w*?]/g, "\\$&"), { nocase: true });
    const list = patterns.split(",").filter((pattern) => /[^!]/.test(pattern));
    return list.some(matches) && !list.some((pattern) => pattern.startsWith("!") && matches(pattern.slice(1)));
  }
  const keys = { trusted: [] as Buffer[], revoked: [] as Buffer[] };
  for (const line of text.split(/[\r\n]+/)) {
    const [, marker, patterns, key] = /^\s*(?:@(\S+)\s+)?([^\s#@]\S*)\s+\S+\s+(\S{8,})/.exec(line) ?? [];
    if (!patterns || !key || !isNamedBy(patterns)) continue;
    if (!marker) keys.trusted.push(Buffer.from(key, "base64"));
    else if (marker === "revoked") keys.revoked.push(Buffer.from(key, "base64"));
  }
  return keys;
}

function readKnownHosts(): string {
  const files = [join(homedir(), ".ssh", "known_hosts"), "/etc/ssh/ssh_known_hosts"];
  return files.map((file) => (existsSync(file) ? readFileSync(file, "utf8") : "")).join("\n");
}

export const changedKey = ({ host, hostKey }: SshServer, fingerprint = "") =>
  new Error(
    `The key of ${host} has changed${fingerprint && `, to ${fingerprint}`}. Somebody may be posing as your host, so ` +
      `nothing was sent. If your host confirms the new key, put it in ${hostKey ? "the profile's hostKey" : "known_hosts"}.`,
  );

const unknownKey = ({ host }: SshServer, key: Buffer) =>
  new NeedsAnswer(`The key of ${host} is not known yet. Its fingerprint is ${fingerprintOf(key)}.`, {
    kind: "hostKey",
    fingerprint: fingerprintOf(key),
  });

interface Attempt {
  /** The key that the server showed, if it got that far. */
  readonly key?: Buffer;
  readonly client: Client;
  readonly error?: Error & { readonly level?: string };
}

function attempt(
  { hostname, port, user }: SshServer,
  { watchdog }: Connection,
  types: readonly string[],
  accepts: (key: Buffer) => boolean,
  logins: AnyAuthMethod[],
): Promise<Attempt> {
  const client = new Client();
  watchdog.signal.addEventListener("abort", () => client.destroy());
  let key: Buffer | undefined;
  return watchdog.wait(
    () =>
      new Promise((resolve) => {
        client.on("ready", () => resolve({ key, client }));
        // The agent's failures are reported here too, and the next way to log in is tried after them.
        client.on("error", (error) => error.level === "agent" || resolve({ key, client, error }));
        client.on("close", () => resolve({ key, client, error: new Error("the server closed it") }));
        client.connect({
          host: hostname,
          port,
          username: user || "git",
          readyTimeout: 0,
          algorithms: { serverHostKey: types.flatMap((type) => KEY_TYPES[type] ?? []) },
          hostVerifier: (shown: Buffer) => {
            key = shown;
            return accepts(shown);
          },
          authHandler: logins,
        });
        client.setNoDelay(true);
      }),
  );
}

/**
 * A server has a key of each of several types, and shows one. If that is not the one that the profile or `known_hosts`
 * gives, the others are asked for in turn. With `logins` empty, it hangs up as soon as it has seen the key.
 */
async function reachTrusted(server: SshServer, connection: Connection, logins: AnyAuthMethod[]) {
  const { trusted, revoked } = knownKeys(server.hostKey ? "" : readKnownHosts(), server);
  const isAmong = (keys: Buffer[], key: Buffer) => keys.some((each) => each.equals(key));
  const isTrusted = (key: Buffer) =>
    fingerprintOf(key) === server.hostKey || (isAmong(trusted, key) && !isAmong(revoked, key));
  let first: Buffer | undefined;
  for (let types = Object.keys(KEY_TYPES); types.length > 0; ) {
    const { key, ...rest } = await attempt(
      server,
      connection,
      types,
      (key) => logins.length > 0 && isTrusted(key),
      logins,
    );
    if (key && isTrusted(key)) return { key, ...rest };
    rest.client.destroy();
    // The server has no key of the types that are left.
    if (!key && first && rest.error?.level === "handshake") break;
    if (!key) throw connectionFault(rest.error, server.host);
    first ??= key;
    if (!server.hostKey && trusted.length === 0 && !isAmong(revoked, key)) throw unknownKey(server, key);
    if (!types.includes(typeOf(key)) || [...trusted, ...revoked].some((each) => typeOf(each) === typeOf(key))) break;
    types = types.filter((type) => type !== typeOf(key));
  }
  throw changedKey(server, first && fingerprintOf(first));
}

/** The server's key, if it is trusted. Nothing is sent to the server but the request for it. */
export const trustedKeyOf = async (server: SshServer, connection: Connection): Promise<Buffer> =>
  (await reachTrusted(server, connection, [])).key;

function keyLogin(
  { key: file = "", user: username, host }: SshServer,
  passphrase?: string,
): AnyAuthMethod | NeedsAnswer {
  let text: Buffer;
  try {
    text = readFileSync(file);
  } catch (error) {
    throw new Error(`Cannot read the key ${file}. ${causeOf(error)}`);
  }
  const key = utils.parseKey(text, passphrase);
  if (!(key instanceof Error) && key.isPrivateKey()) return { type: "publickey", username, key };
  if (!(key instanceof Error && /passphrase/i.test(key.message))) {
    throw new Error(
      `${file} is not a private key that Wedge can read. Name the file without .pub, in OpenSSH's format.`,
    );
  }
  const need = { kind: "secret", name: "key's passphrase", wasRefused: !!passphrase } as const;
  return passphrase
    ? new NeedsAnswer(`That is not the passphrase of ${file}.`, need)
    : needsSecret(need.name, host, false);
}

/** Logs in with the profile's key, or else with the password or the agent. */
export async function connectSsh(server: SshServer, connection: Connection): Promise<Client> {
  const { host, user: username } = server;
  const { secret } = connection;
  const agent = process.env.SSH_AUTH_SOCK ?? (process.platform === "win32" ? "\\\\.\\pipe\\openssh-ssh-agent" : "");
  const ofKey = server.key ? keyLogin(server, secret) : undefined;
  const logins: AnyAuthMethod[] = [{ type: "none", username }];
  if (ofKey && !(ofKey instanceof Error)) logins[0] = ofKey;
  else if (!ofKey && secret) {
    const password = secret;
    logins[0] = { type: "password", username, password };
    logins.push({
      type: "keyboard-interactive",
      username,
      prompt: (_n, _i, _l, asked, answer) => answer(asked.map(() => password)),
    });
  }
  // The agent may hold a key whose passphrase is not at hand.
  if (agent && logins[0] !== ofKey) logins.push({ type: "agent", username, agent });

  const { client, error } = await reachTrusted(server, connection, logins);
  if (!error) return client;
  if (error.level !== "client-authentication") throw connectionFault(error, host);
  if (ofKey instanceof Error) throw ofKey;
  if (ofKey)
    throw new Error(
      `${host} refused the key ${server.key} for ${username}. Add its public half to your account there.`,
    );
  throw needsSecret("password", host, !!secret, `Check it, and that the user name is ${username}.`);
}
