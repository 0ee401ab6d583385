/**
 * Publishing to a git branch: one commit on top of the branch's last, pushed without force. The commit is built in a bare
 * repository in the cache, so no file of the branch is ever checked out.
 */
import { hash } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import git, { type TreeEntry } from "isomorphic-git";
import { digestOf } from "../files/digest";
import type { GitDestination } from "./destination";
import { type GitRemote, httpRemote, systemRemote } from "./git-remotes";
import { bytesOf, type Connection, type Host, inParallel } from "./host";
import { finalRecord, type LocalFile, type RemoteEntry } from "./plan";
import { PublishRecord, RECORD_FILE } from "./record";

/** The commit is public, so it names neither the author nor the machine. */
const AUTHOR = { name: "Wedge", email: "wedge@localhost", timezoneOffset: 0 };
const FILE_MODE = "100644";
const FOLDER_MODE = "040000";
const OBJECTS_AT_ONCE = 8;

/** It makes GitHub Pages serve the files as they are, those that start with an underscore too. */
const NO_JEKYLL: LocalFile = {
  name: ".nojekyll",
  digest: digestOf(Buffer.alloc(0)),
  content: Buffer.alloc(0),
  yields: true,
};

const blobIdOf = (bytes: Buffer) => hash("sha1", Buffer.concat([Buffer.from(`blob ${bytes.length}\0`), bytes]));

/**
 * The repository in the cache. A run that is killed while it writes there may leave half an object, so the repository is
 * marked as sound between writes, and is made anew if it has no mark.
 */
class CachedRepository {
  readonly gitdir: string;
  /** What every call of isomorphic-git takes. */
  readonly options: { fs: typeof fs; gitdir: string; cache: object };
  readonly #mark: string;

  constructor(cache: string) {
    this.gitdir = join(cache, "git");
    this.#mark = join(this.gitdir, "sound");
    this.options = { fs, gitdir: this.gitdir, cache: {} };
  }

  async change<T>(work: () => Promise<T>): Promise<T> {
    if (!fs.existsSync(this.#mark)) {
      fs.rmSync(this.gitdir, { recursive: true, force: true, maxRetries: 3 });
      await git.init({ ...this.options, bare: true });
    }
    fs.rmSync(this.#mark, { force: true });
    const result = await work();
    fs.writeFileSync(this.#mark, "");
    return result;
  }

  /** Everything in a commit but its folders, by path. */
  async filesOf(oid: string, folder = "", found = new Map<string, TreeEntry>()): Promise<Map<string, TreeEntry>> {
    for (const entry of (await git.readTree({ ...this.options, oid })).tree) {
      if (entry.type === "tree") await this.filesOf(entry.oid, `${folder}${entry.path}/`, found);
      else found.set(folder + entry.path, entry);
    }
    return found;
  }

  async writeFile(blob: Buffer): Promise<Omit<TreeEntry, "path">> {
    return { mode: FILE_MODE, type: "blob", oid: await git.writeBlob({ ...this.options, blob }) };
  }

  async writeTree(files: Iterable<[string, Omit<TreeEntry, "path">]>): Promise<string> {
    const tree: TreeEntry[] = [];
    const folders = new Map<string, [string, Omit<TreeEntry, "path">][]>();
    for (const [path, entry] of files) {
      const [name = "", ...rest] = path.split("/");
      if (rest.length === 0) tree.push({ ...entry, path });
      else (folders.get(name) ?? folders.set(name, []).get(name))?.push([rest.join("/"), entry]);
    }
    for (const [path, inside] of folders) {
      tree.push({ mode: FOLDER_MODE, type: "tree", path, oid: await this.writeTree(inside) });
    }
    return git.writeTree({ ...this.options, tree });
  }

  async commit(tree: string, parent: string | undefined, ref: string): Promise<void> {
    const author = { ...AUTHOR, timestamp: Math.floor(Date.now() / 1000) };
    const commit = { message: "Publish the site\n", tree, parent: parent ? [parent] : [], author, committer: author };
    await git.writeRef({
      ...this.options,
      ref,
      value: await git.writeCommit({ ...this.options, commit }),
      force: true,
    });
  }
}

export async function connectGit(destination: GitDestination, connection: Connection): Promise<Host> {
  const { secret = "" } = connection;
  if (secret && destination.branch.includes(secret)) {
    throw new Error("The branch's name holds your token, which would make it public. Name another branch.");
  }
  const repository = new CachedRepository(connection.cache);
  const ref = `refs/heads/${destination.branch}`;
  const remote: GitRemote =
    destination.transport === "http"
      ? httpRemote(destination, repository.options, connection)
      : await systemRemote(destination, repository.gitdir, connection);
  let tip: string | undefined;
  let files = new Map<string, Omit<TreeEntry, "path">>();

  return {
    adapt: (site) => (site.some(({ name }) => name === NO_JEKYLL.name) ? site : [...site, NO_JEKYLL]),
    holds: ({ content }, { tag }) => blobIdOf(bytesOf(content)) === tag,
    // GitHub keeps the site's domain in this file.
    permanent: ["CNAME"],

    async list() {
      await repository.change(async () => {
        tip = await remote.fetch(ref);
        if (tip) files = await repository.filesOf(tip);
      });
      const entries = new Map<string, RemoteEntry>();
      for (const [name, { mode, oid }] of files)
        entries.set(name, { kind: mode.startsWith("100") ? "file" : "other", tag: oid });
      const stored = entries.get(RECORD_FILE);
      const read = stored?.kind === "file" ? await git.readBlob({ ...repository.options, oid: stored.tag }) : undefined;
      entries.delete(RECORD_FILE);
      return { entries, record: PublishRecord.read(read && Buffer.from(read.blob)) };
    },

    async apply(plan) {
      const sent = [...plan.added, ...plan.changed];
      await repository.change(async () => {
        for (const name of plan.removed) files.delete(name);
        let done = 0;
        await inParallel(sent, OBJECTS_AT_ONCE, async ({ name, digest, content }) => {
          connection.watchdog.signal.throwIfAborted();
          const entry = await repository.writeFile(bytesOf(content));
          files.set(name, entry);
          plan.record.set(name, { digest, tag: entry.oid });
          connection.onProgress({ step: "Packing", files: { done: ++done, total: sent.length } });
        });
        files.set(RECORD_FILE, await repository.writeFile(finalRecord(plan)));
        await repository.commit(await repository.writeTree(files), tip, ref);
      });
      await remote.push(ref);
    },

    async tryWriting() {
      await repository.change(async () => repository.commit(await repository.writeTree(files), tip, ref));
      await remote.tryPushing(ref);
    },
  };
}
