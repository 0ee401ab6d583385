/** The two ways to reach a git repository: HTTP, which needs no git installed, and the system's git, for SSH and files. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import type fs from "node:fs";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import git, { Errors, type HttpClient } from "isomorphic-git";
import { codeOf } from "../files/file-errors";
import { pathWithin, realPath } from "../files/paths";
import type { GitDestination, SshServer } from "./destination";
import {
  connectionFault,
  FULL_DISK_ADVICE,
  NeedsAnswer,
  needsSecret,
  PassingFault,
  quoted,
  Unreachable,
} from "./faults";
import type { Connection } from "./host";
import { type HttpReply, saidIn, send } from "./http";
import { timeLimit } from "./watchdog";

const TOKEN = "access token";
const MAX_PACK_BYTES = 2 ** 31 - 1;
const TRACKING_REF = "refs/remotes/origin/tip";

/** `ref` is a branch's full name, the same here and there. */
export interface GitRemote {
  /** Brings the branch's last commit into the cache and gives its id. Undefined if there is no such branch yet. */
  fetch(ref: string): Promise<string | undefined>;
  push(ref: string): Promise<void>;
  /** Makes sure that a push would be let in. */
  tryPushing(ref: string): Promise<void>;
}

/** Words a refused push. If the branch has only moved on, the next try builds on its new commit. */
function rejection(said: string, { host, branch }: GitDestination): Error {
  if (/non-fast-forward|not-fast-forward|fetch first|cannot lock ref|failed to update ref|old value/.test(said)) {
    return new PassingFault(
      `Somebody else pushed to the branch ${branch} on ${host} meanwhile. It said: ${quoted(said)}`,
    );
  }
  const advice = /no space left|quota|file too large|out of diskspace/i.test(said)
    ? `The disk is probably full. ${FULL_DISK_ADVICE}`
    : "If the branch is protected, allow pushes to it, or name another branch in the profile.";
  return new Error(
    `${host} rejected the push to ${branch}, so the site is as it was. ${advice} It said: ${quoted(said)}`,
  );
}

function httpFault(reply: HttpReply, { host, url }: { host: string; url: string }): Error {
  if (reply.status === 401 || reply.status === 403) {
    const advice = `It must be allowed to write to ${url}, and must not have expired.${saidIn(reply)}`;
    return needsSecret(TOKEN, host, true, advice);
  }
  if (reply.status === 404)
    return new Error(`There is no repository ${url}, or the token may not see it. Check its name.`);
  const moved = reply.status < 400 && reply.headers.location?.replace(/\/info\/refs.*/, "");
  if (moved) return new Error(`The repository has moved to ${moved}. Put that address in the profile.`);
  return new Error(`${host} answered ${reply.status}.${saidIn(reply)}`);
}

/**
 * isomorphic-git cannot fetch from a repository whose default branch has no commit, as when only the site's branch was
 * ever pushed. So that branch is added to the server's list of refs as its default.
 */
function withDefaultBranch(advertised: Buffer, ref: string): Buffer {
  const text = advertised.toString("latin1");
  if (text.includes("symref=HEAD:")) return advertised;
  const patched = text.replace(/([\da-f]{4})([\da-f]{40} [^\0\n]*\0)/, (_, length: string, start: string) => {
    const added = Buffer.from(`symref=HEAD:${ref} `).toString("latin1");
    return (Number.parseInt(length, 16) + added.length).toString(16).padStart(4, "0") + start + added;
  });
  return Buffer.from(patched, "latin1");
}

export function httpRemote(
  destination: GitDestination & { transport: "http" },
  repository: { fs: typeof fs; gitdir: string; cache: object },
  connection: Connection,
): GitRemote {
  const { url, user, host, branch } = destination;
  if (!connection.secret) throw needsSecret(TOKEN, host, false);
  // GitHub, GitLab and Codeberg take a token with any user name.
  const authorization = `Basic ${Buffer.from(`${user || "x-access-token"}:${connection.secret}`).toString("base64")}`;

  const http: HttpClient = {
    async request(asked) {
      const parts: Uint8Array[] = [];
      for await (const part of asked.body ?? []) parts.push(part);
      const body = asked.body && Buffer.concat(parts);
      const report = (done: number) =>
        connection.onProgress({ step: "Sending", bytes: { done, total: body?.length ?? 0 } });
      const reply = await send(
        {
          url: asked.url,
          method: body ? "POST" : "GET",
          headers: { ...asked.headers, authorization },
          body,
          onBytes: asked.url.endsWith("/git-receive-pack") ? report : undefined,
          maxReplyBytes: MAX_PACK_BYTES,
        },
        connection,
      );
      if (reply.status !== 200) throw httpFault(reply, destination);
      const isList = asked.url.endsWith("=git-upload-pack");
      const bytes = isList ? withDefaultBranch(reply.body, `refs/heads/${branch}`) : reply.body;
      const whole = (async function* () {
        yield bytes;
      })();
      return { url: asked.url, statusCode: reply.status, statusMessage: "OK", headers: reply.headers, body: whole };
    },
  };

  const branches = () =>
    git.listServerRefs({ http, url, forPush: true, protocolVersion: 1, prefix: "refs/heads/" }).catch((error) => {
      throw error instanceof Errors.SmartHttpError
        ? new Error(`${url} is not a git repository. Check the address.`)
        : error;
    });

  return {
    async fetch(ref) {
      const tip = (await branches()).find((each) => each.ref === ref)?.oid;
      if (!tip || (await git.readCommit({ ...repository, oid: tip }).catch(() => undefined))) return tip;
      await git.addRemote({ ...repository, remote: "origin", url, force: true });
      const options = { remote: "origin", ref, remoteRef: ref, depth: 1, singleBranch: true };
      return (await git.fetch({ ...repository, http, ...options })).fetchHead ?? undefined;
    },
    async push(ref) {
      const said: string[] = [];
      try {
        await git.push({ ...repository, http, url, ref, remoteRef: ref, onMessage: (line) => void said.push(line) });
      } catch (error) {
        if (error instanceof Errors.PushRejectedError) throw rejection(error.data.reason, destination);
        if (!(error instanceof Errors.GitPushError)) throw error;
        const { error: ofPack, refs } = error.data.result;
        throw rejection([...said, ofPack, refs[ref]?.error].filter(Boolean).join(" "), destination);
      }
    },
    tryPushing: async () => void (await branches()),
  };
}

/** A push runs the repository's hooks, and one inside the outline's folder may have come with the outline. */
function checkedRepository(path: string, outlineFolder: string): string {
  if (!existsSync(path)) throw new Error(`There is no repository at ${path}. Make one with git init --bare.`);
  const real = realPath(path);
  // Git looks in each of these places.
  const places = [real, join(real, ".git"), `${real}.git`].filter(existsSync).map(realPath);
  if (places.every((place) => pathWithin(realPath(outlineFolder), place) === undefined)) return real;
  throw new Error(
    `The repository ${path} is inside the outline's folder, and a push would run its hooks. Move it out.`,
  );
}

/** The command is fixed text. What comes from the profile reaches `ssh` through variables, which the shell only quotes. */
async function sshVariables(server: SshServer, connection: Connection): Promise<NodeJS.ProcessEnv> {
  // Stopping git does not stop its ssh, which would wait on a dead line for ever.
  const seconds = 2 * Math.ceil(timeLimit() / 1000);
  const limits = `-o ConnectTimeout=${seconds} -o ServerAliveInterval=${seconds}`;
  const command = [`ssh -o BatchMode=yes -o StrictHostKeyChecking=yes ${limits}`];
  if (server.key) command.push('-o IdentitiesOnly=yes -i "$WEDGE_SSH_KEY"');
  const knownHosts = join(connection.cache, "known_hosts");
  if (server.hostKey) {
    const { trustedKeyOf, typeOf } = await import("./ssh");
    const key = await trustedKeyOf(server, connection);
    writeFileSync(knownHosts, `* ${typeOf(key)} ${key.toString("base64")}\n`);
    command.push('-o GlobalKnownHostsFile=none -o UserKnownHostsFile="\\"$WEDGE_KNOWN_HOSTS\\""');
  }
  if (command.length === 1 && (process.env.GIT_SSH_COMMAND || process.env.GIT_SSH)) return {};
  return { GIT_SSH_COMMAND: command.join(" "), WEDGE_SSH_KEY: server.key, WEDGE_KNOWN_HOSTS: knownHosts };
}

/** Git's variables that would point it at another repository, and the secret, which hooks have no use for. */
const NOT_PASSED_ON = /^(GIT_(DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|COMMON_DIR|NAMESPACE)|WEDGE_PUBLISH_SECRET)$/;
/** Nothing runs on in the background or asks for a key, and even a fetch of a few files shows its progress. */
const SETTINGS = ["gc.auto=0", "maintenance.auto=false", "push.gpgSign=false", "fetch.unpackLimit=1"];
const PROGRESS_LINE =
  /^(remote: )?(Enumerating|Counting|Compressing|Writing|Receiving|Resolving|Unpacking|Delta|Total) /;

export async function systemRemote(
  destination: Exclude<GitDestination, { transport: "http" }>,
  gitdir: string,
  connection: Connection,
): Promise<GitRemote> {
  const { host } = destination;
  const { watchdog } = connection;
  const server = destination.transport === "ssh" ? destination.server : undefined;
  const url =
    destination.transport === "ssh" ? destination.url : checkedRepository(destination.path, connection.outlineFolder);
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !NOT_PASSED_ON.test(name))),
    ...(server && (await sshVariables(server, connection))),
    GIT_TERMINAL_PROMPT: "0",
    LC_ALL: "C",
  };

  async function faultOf(said: string): Promise<Error> {
    const words = `Git said: ${quoted(said)}`;
    if (server && /Host key verification failed/.test(said)) {
      const { changedKey, trustedKeyOf } = await import("./ssh");
      if (/has changed|revoked/i.test(said)) return changedKey(server);
      // ssh does not show a key that it does not know.
      const unknown = await trustedKeyOf(server, connection).catch((error: unknown) => error);
      return unknown instanceof NeedsAnswer
        ? unknown
        : new Error(`The key of ${host} is not known. Log in once with ssh.`);
    }
    if (/\[(remote )?rejected\]|unpack failed/.test(said)) return rejection(said, destination);
    if (/Permission denied \(/.test(said)) {
      return new Error(
        `${host} refused your SSH key. Add it to your account there, and to your agent if it is locked.`,
      );
    }
    if (/Connection refused|Could not resolve|No route|unreachable/.test(said))
      return new Unreachable(`Cannot reach ${host}. ${words}`);
    if (/Connection (reset|closed|timed|to .* closed)|Broken pipe|hung up|disconnect|early EOF/i.test(said)) {
      return connectionFault(quoted(said), host);
    }
    return new Error(`Cannot use the repository on ${host}. Check its address, and that you may write to it. ${words}`);
  }

  async function run(...args: string[]): Promise<string> {
    const settings = SETTINGS.flatMap((setting) => ["-c", setting]);
    const child = spawn("git", ["--git-dir", gitdir, ...settings, ...args], { env, stdio: ["ignore", "pipe", "pipe"] });
    const stop = () => {
      child.kill();
      child.stdout.destroy();
      child.stderr.destroy();
    };
    watchdog.signal.addEventListener("abort", stop);
    let [printed, said] = ["", ""];
    child.stdout.setEncoding("utf8").on("data", (text: string) => (printed += text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      watchdog.alive();
      said += text;
      const [, done, total] = /Writing objects:.*\((\d+)\/(\d+)\)/s.exec(text) ?? [];
      if (done) connection.onProgress({ step: "Sending", files: { done: Number(done), total: Number(total) } });
    });
    const [status] = await watchdog
      .wait(() => once(child, "close"))
      .catch((error) => {
        if (codeOf(error) !== "ENOENT") throw error;
        throw new Error("This address needs git, which is not installed. A git+https:// address does not.");
      })
      .finally(() => watchdog.signal.removeEventListener("abort", stop));
    if (status === 0) return printed;
    const lines = said.split(/[\r\n]+/).filter((line) => !PROGRESS_LINE.test(line) && !/^(hint:|To )/.test(line));
    throw await faultOf(lines.join("\n"));
  }

  const push = async (ref: string, option: string) =>
    void (await run("push", option, "--no-verify", "--no-follow-tags", "--", url, `${ref}:${ref}`));
  return {
    async fetch(ref) {
      const lines = (await run("ls-remote", "--", url, ref)).split("\n");
      if (!lines.some((line) => line.endsWith(`\t${ref}`))) return undefined;
      await run("fetch", "--progress", "--no-tags", "--depth=1", "--", url, `+${ref}:${TRACKING_REF}`);
      return (await run("rev-parse", TRACKING_REF)).trim();
    },
    push: (ref) => push(ref, "--progress"),
    tryPushing: (ref) => push(ref, "--dry-run"),
  };
}
