/** What the servers that publishing is tested against have in common: their shape, folders, ports and processes. */
import { execFile, spawn } from "node:child_process";
import { randomBytes, randomInt } from "node:crypto";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { cp, mkdir, mkdtemp, readdir, readFile, realpath, rm, writeFile } from "node:fs/promises";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join, relative, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { userCacheFolder } from "../../files/user-cache";
import { LOOPBACK, listen, type Relay } from "./relay.test-support";

export interface TestServer<Site extends TestSite = TestSite> {
  /** A new, empty site on this server. Cheap. */
  newSite(): Promise<Site>;
  /** Closes the relays of its sites too, and removes its data. */
  stop(): Promise<void>;
}

/** The far end, reached directly and not through the relay. Paths have "/" and do not start with it. */
export interface SiteFiles {
  /** Every file, dot files included. */
  files(): Promise<Map<string, Buffer>>;
  /** Changes the far end as somebody else would: with a commit for git, and with a new deploy for Netlify. */
  put(file: string, content: string | Buffer): Promise<void>;
  remove(file: string): Promise<void>;
  /** The site's folder for SFTP and FTPS, and the bare repository for git. */
  readonly folder?: string;
}

export interface TestSite extends SiteFiles {
  /** The keys of a wedge.ini profile that reaches this site through `relay`. */
  readonly profile: Readonly<Record<string, string>>;
  /** The variables that the command needs in order to log in and to trust the server. */
  readonly env: Readonly<Record<string, string>>;
  /** All of the client's traffic goes through it. */
  readonly relay: Relay;
}

export interface FolderSite extends TestSite {
  readonly folder: string;
}

/** Where build/test-servers.mjs puts programs. It is read on import, as tests go on to move the cache folder. */
export const INSTALLED_SERVERS = join(userCacheFolder(), "test-servers");

const IS_ROOT = process.getuid?.() === 0;
const NOBODY = 65534;

/** Who sshd and vsftpd run as. It is never root, to whom file permissions do not apply. */
export const SERVER_ACCOUNT = IS_ROOT
  ? { uid: NOBODY, gid: NOBODY }
  : { uid: process.getuid?.(), gid: process.getgid?.() };

export const newSecret = (): string => randomBytes(15).toString("hex");

export const runProgram = async (program: string, ...args: string[]): Promise<string> =>
  (await promisify(execFile)(program, args)).stdout.trim();

/** Makes a file, or a folder with all that is in it, the property of `SERVER_ACCOUNT`. */
export async function giveToServer(path: string): Promise<void> {
  if (IS_ROOT) await runProgram("chown", "-R", `${NOBODY}:${NOBODY}`, path);
}

/** What a server holds while it runs. */
export interface Workspace {
  readonly folder: string;
  /** Adds a step to `stop`. The last one added is the first to run. */
  onStop(step: () => Promise<unknown>): void;
  stop(): Promise<void>;
}

/** Starts a server in a new temporary folder. If it fails to start, nothing of it is left. */
export async function inWorkspace<Server>(name: string, start: (space: Workspace) => Promise<Server>): Promise<Server> {
  const folder = await realpath(await mkdtemp(join(tmpdir(), `wedge-${name}-`)));
  const steps: (() => Promise<unknown>)[] = [() => removeFolder(folder)];
  async function stop() {
    for (const step of steps.splice(0).reverse()) await step();
  }
  try {
    return await start({ folder, onStop: (step) => steps.push(step), stop });
  } catch (error) {
    await stop();
    throw error;
  }
}

async function removeFolder(folder: string): Promise<void> {
  const remove = () => rm(folder, { recursive: true, force: true, maxRetries: 3 });
  // A test may have left a folder that cannot be written to.
  await remove().catch(() => runProgram("chmod", "-R", "u+rwX", folder).then(remove));
}

/** The first of `count` free ports in a row. They lie below those that the system gives to outgoing connections. */
export async function freePorts(count = 1): Promise<number> {
  const first = randomInt(12_000, 32_000);
  for (let port = first; port < first + count; port++) {
    const server = createServer();
    try {
      await listen(server, port);
    } catch (error) {
      if (error instanceof Error && "code" in error && error.code === "EADDRINUSE") return freePorts(count);
      throw error;
    }
    await once(server.close(), "close");
  }
  return first;
}

export function isListening(port: number, host = LOOPBACK): Promise<boolean> {
  const socket = connect(port, host);
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** The folder that holds a Debian package's `usr`: "/" if it is installed, or else a copy that the server may read. */
export async function packageRoot(space: Workspace, name: string, program: string): Promise<string> {
  if (existsSync(join("/", program))) return "/";
  const unpacked = join(INSTALLED_SERVERS, name);
  if (!existsSync(unpacked)) throw new Error(`${name} is missing. "npm run unit" installs it.`);
  const copy = join(space.folder, name);
  await cp(unpacked, copy, { recursive: true, verbatimSymlinks: true });
  return copy;
}

interface DaemonOptions {
  readonly isReady: () => Promise<boolean>;
  readonly env?: Readonly<Record<string, string>>;
  readonly account?: typeof SERVER_ACCOUNT;
  /** Writing beyond this size fails, as on a full disk. */
  readonly maxFileBytes?: number;
}

/** Runs a server's program until the workspace stops or this process ends, and waits until it is ready. */
export async function startDaemon(space: Workspace, commandLine: string[], options: DaemonOptions): Promise<void> {
  const { isReady, env, account, maxFileBytes } = options;
  const limit = maxFileBytes === undefined ? [] : ["prlimit", `--fsize=${maxFileBytes}`];
  const script = `trap '' XFSZ; umask 022; exec setpriv --pdeathsig KILL "$@"`;
  const daemon = spawn("sh", ["-c", script, "sh", ...limit, ...commandLine], {
    ...account,
    cwd: space.folder,
    env: { PATH: process.env.PATH, HOME: space.folder, ...env },
    detached: true,
  });
  await once(daemon, "spawn");
  let said = "";
  for (const output of [daemon.stdout, daemon.stderr]) output.on("data", (text) => (said = (said + text).slice(-4000)));
  const isRunning = () => daemon.exitCode === null && daemon.signalCode === null;
  space.onStop(async () => {
    if (!daemon.pid || !isRunning()) return;
    process.kill(-daemon.pid, "SIGKILL");
    await once(daemon, "exit");
  });
  const deadline = Date.now() + 50_000;
  while (!(await isReady())) {
    if (!isRunning() || Date.now() > deadline) throw new Error(`${commandLine[0]} did not start: ${said}`);
    await sleep(25);
  }
}

/** Makes an authority, and a certificate from it for 127.0.0.1. Gives the paths of the files. */
export async function makeCertificate(folder: string) {
  const paths = { authority: join(folder, "ca.pem"), cert: join(folder, "cert.pem"), key: join(folder, "key.pem") };
  const authorityKey = join(folder, "ca-key.pem");
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2".split(" ");
  await runProgram("openssl", ...request, "-subj", "/CN=Wedge tests", "-keyout", authorityKey, "-out", paths.authority);
  await runProgram(
    "openssl",
    ...request,
    ...["-subj", `/CN=${LOOPBACK}`, "-keyout", paths.key, "-out", paths.cert],
    ...["-CA", paths.authority, "-CAkey", authorityKey],
    ...["-addext", `subjectAltName=IP:${LOOPBACK}`, "-addext", "basicConstraints=CA:FALSE"],
  );
  return paths;
}

/** Every regular file under a folder, in the order of their paths. Links are neither followed nor listed. */
export async function readFolder(folder: string): Promise<Map<string, Buffer>> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  const files = new Map<string, Buffer>();
  for (const path of paths.sort()) files.set(relative(folder, path).replaceAll(sep, "/"), await readFile(path));
  return files;
}

/** Makes an empty site in a new folder under `parent`. It and all that is put there belong to `SERVER_ACCOUNT`. */
export async function newSiteFolder(parent: string): Promise<Required<SiteFiles>> {
  const folder = join(parent, `site-${randomBytes(4).toString("hex")}`);
  await mkdir(folder);
  await giveToServer(folder);
  return {
    folder,
    files: () => readFolder(folder),
    async put(file, content) {
      const path = join(folder, file);
      const firstNewFolder = await mkdir(dirname(path), { recursive: true });
      await writeFile(path, content);
      await giveToServer(firstNewFolder ?? path);
    },
    remove: (file) => rm(join(folder, file), { recursive: true }),
  };
}
