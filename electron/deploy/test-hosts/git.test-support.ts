/** Serves bare repositories over HTTPS with git's own `http-backend`, and reads and changes a branch of one. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, readFile, stat } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { createServer } from "node:https";
import { join } from "node:path";
import { buffer, text } from "node:stream/consumers";
import { LOOPBACK, listen, startRelay } from "./relay.test-support";
import {
  inWorkspace,
  makeCertificate,
  newSecret,
  type SiteFiles,
  type TestServer,
  type TestSite,
} from "./test-host.test-support";

export interface GitRepository extends Required<SiteFiles> {
  /** Runs git in the repository, and gives what it prints, trimmed. */
  git(...args: string[]): Promise<string>;
}

export interface GitServer extends TestServer<TestSite & GitRepository> {
  readonly token: string;
}

/** Keeps the settings of the user and of the system away from git. */
const gitVariables = () => ({ PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: "1", GIT_CONFIG_GLOBAL: "/dev/null" });

/** Root runs it as the folder's owner, so that a server under another account can still write there. */
async function runGit(folder: string, args: string[], input: string | Buffer = ""): Promise<Buffer> {
  const { uid, gid } = await stat(folder);
  const owner = process.getuid?.() === 0 ? { uid, gid } : {};
  const git = spawn("git", ["--git-dir=.", ...args], { ...owner, cwd: folder, env: gitVariables() });
  // A command that takes no input may have ended already.
  git.stdin.on("error", () => {}).end(input);
  const [output, complaint, [status]] = await Promise.all([buffer(git.stdout), text(git.stderr), once(git, "close")]);
  if (status !== 0) throw new Error(`git ${args.join(" ")} failed: ${complaint}`);
  return output;
}

/** Makes a bare repository in a new or empty folder. A folder that exists keeps its owner. */
export async function newGitSiteAt(folder: string, branch?: string): Promise<GitRepository> {
  await mkdir(folder, { recursive: true });
  await runGit(folder, ["init", "--quiet", "--bare", "--template=", "--initial-branch=main"]);
  return gitSiteAt(folder, branch);
}

/** The site on a branch of a bare repository. It is empty while there is no such branch. */
function gitSiteAt(folder: string, branch = "gh-pages"): GitRepository {
  const ref = `refs/heads/${branch}`;
  const git = async (...args: string[]) => String(await runGit(folder, args)).trim();
  const tip = () => git("for-each-ref", "--format=%(objectname)", ref);

  async function commit(change: string, content: Buffer = Buffer.alloc(0)) {
    const parent = await tip();
    const message = "A change by somebody else";
    const lines = [
      `commit ${ref}`,
      "committer Somebody Else <else@example.com> now",
      `data ${message.length}`,
      message,
      ...(parent ? [`from ${parent}`] : []),
      change,
    ];
    const input = Buffer.concat([Buffer.from(`${lines.join("\n")}\n`), content]);
    await runGit(folder, ["fast-import", "--quiet", "--date-format=now"], input);
  }

  return {
    folder,
    git,
    async files() {
      const files = new Map<string, Buffer>();
      const head = await tip();
      if (!head) return files;
      const blobs = [...(await git("ls-tree", "-r", "-z", head)).matchAll(/\d+ blob (\w+)\t([^\0]+)\0/g)];
      const batch = await runGit(folder, ["cat-file", "--batch=%(objectsize)"], blobs.map(([, id]) => id).join("\n"));
      let position = 0;
      for (const [, , path = ""] of blobs) {
        const start = batch.indexOf("\n", position) + 1;
        const end = start + Number(batch.toString("latin1", position, start));
        files.set(path, batch.subarray(start, end));
        position = end + 1;
      }
      return files;
    },
    put: (file, content) =>
      commit(`M 100644 inline ${JSON.stringify(file)}\ndata ${Buffer.byteLength(content)}`, Buffer.from(content)),
    remove: (file) => commit(`D ${JSON.stringify(file)}`),
  };
}

/** Anybody may read. Pushing needs the token as the password, under any user name. */
export function startGitServer({ delayMilliseconds }: { delayMilliseconds?: number } = {}): Promise<GitServer> {
  return inWorkspace("git", async (space) => {
    const token = newSecret();
    const { authority, cert, key } = await makeCertificate(space.folder);
    const server = createServer({ cert: await readFile(cert), key: await readFile(key) }, (request, response) => {
      if (isAllowed(request, token)) answerWithGit(space.folder, request, response).catch(() => response.destroy());
      else response.writeHead(401, { "WWW-Authenticate": 'Basic realm="git"' }).end("Invalid user name or token.\n");
    });
    const port = await listen(server);
    space.onStop(async () => server.close().closeAllConnections());

    let sites = 0;
    return {
      token,
      stop: space.stop,
      async newSite() {
        const name = `site-${++sites}.git`;
        const repository = await newGitSiteAt(join(space.folder, name));
        const relay = await startRelay(port, { delayMilliseconds });
        space.onStop(relay.close);
        return {
          ...repository,
          relay,
          profile: { publish: `git+https://${LOOPBACK}:${relay.port}/${name}` },
          env: { WEDGE_PUBLISH_SECRET: token, NODE_EXTRA_CA_CERTS: authority, GIT_SSL_CAINFO: authority },
        };
      },
    };
  });
}

/** A wrong login is refused even where none is needed. */
function isAllowed({ url = "", headers: { authorization } }: IncomingMessage, token: string): boolean {
  if (!authorization) return !url.includes("git-receive-pack");
  const login = Buffer.from(/^Basic (.*)/i.exec(authorization)?.[1] ?? "", "base64").toString();
  return /^[^:]*:(.*)/.exec(login)?.[1] === token;
}

/** A request that breaks off never reaches git. */
async function answerWithGit(root: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const body = await buffer(request);
  const { pathname, search } = new URL(request.url ?? "", `https://${LOOPBACK}`);
  const env = {
    ...gitVariables(),
    GIT_PROJECT_ROOT: root,
    GIT_HTTP_EXPORT_ALL: "1",
    GIT_PROTOCOL: request.headers["git-protocol"]?.toString(),
    REMOTE_USER: request.headers.authorization && "pusher",
    REQUEST_METHOD: request.method,
    PATH_INFO: decodeURIComponent(pathname),
    QUERY_STRING: search.slice(1),
    CONTENT_TYPE: request.headers["content-type"],
    CONTENT_LENGTH: String(body.length),
    HTTP_CONTENT_ENCODING: request.headers["content-encoding"],
  };
  const backend = spawn("git", ["http-backend"], { env, stdio: ["pipe", "pipe", "ignore"] });
  backend.stdin.on("error", () => {}).end(body);
  const [output] = await Promise.all([buffer(backend.stdout), once(backend, "close")]);
  const headEnd = output.indexOf("\r\n\r\n");
  const fields = [...output.toString("latin1", 0, headEnd).matchAll(/^([\w-]+): (.*)$/gm)];
  const { Status = "200", ...headers } = Object.fromEntries(fields.map(([, name = "", value = ""]) => [name, value]));
  response.writeHead(Number.parseInt(Status, 10), headers).end(output.subarray(headEnd + 4));
}
