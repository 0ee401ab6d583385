/** Publishing over SFTP. Many requests are kept under way at once, since a slow line's delay costs more than its speed. */
import { posix } from "node:path";
import { type FileEntryWithStats, type SFTPWrapper, utils } from "ssh2";
import { messageOf } from "../../shared/errors";
import type { SftpDestination } from "./destination";
import { connectionFault, FULL_DISK_ADVICE, quoted } from "./faults";
import { type Connection, chunksOf, type Host, inParallel } from "./host";
import { type DiskEntry, Refusal, type RemoteDisk, RemoteFolder } from "./remote-folder";
import { connectSsh } from "./ssh";

const { EOF, NO_SUCH_FILE, PERMISSION_DENIED } = utils.sftp.STATUS_CODE;
/** Servers allow a login a few hundred open files at least. */
const FILES_AT_ONCE = 64;
/** With `FILES_AT_ONCE` this bounds the memory in use, at 60 MB. */
const CHUNKS_AT_ONCE = 32;
const READ_BYTES = 32 * 1024;
/** A server lists about a hundred names at a time. */
const LISTINGS_AT_ONCE = 4;

/** The protocol has no status for a full disk, and OpenSSH says only "Failure". */
const DISK_FULL = /^failure$|space|quota|full/i;

class SftpRefusal extends Refusal {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

const unlessStatus = (status: number) => (error: unknown) => {
  if (error instanceof SftpRefusal && error.status === status) return undefined;
  throw error;
};

const kindOf = ({ attrs }: FileEntryWithStats) => (attrs.isFile() ? "file" : attrs.isDirectory() ? "folder" : "other");

export async function connectSftp(destination: SftpDestination, connection: Connection): Promise<Host> {
  const { host, folder } = destination;
  const { watchdog } = connection;
  const client = await connectSsh(destination, connection);
  const lose = (error: unknown) => watchdog.end(connectionFault(error, host));
  client.on("error", lose).on("close", () => lose("the server closed it"));

  /** `what` completes "Cannot …", for when the server refuses. */
  function call<T = void>(what: string, start: (done: (error?: Error | null, result?: T) => void) => void): Promise<T> {
    const faultOf = (error: Error) => {
      if (!("code" in error) || typeof error.code !== "number") return connectionFault(error, host);
      let cause = `It said: ${quoted(error.message)}`;
      if (error.code === PERMISSION_DENIED) {
        cause = `The user ${destination.user} has no permission. Check the folder's path and its owner.`;
      } else if (what.startsWith("write") && DISK_FULL.test(error.message)) {
        cause = `The disk is probably full. ${FULL_DISK_ADVICE}`;
      }
      return new SftpRefusal(`Cannot ${what} on ${host}. ${cause}`, error.code);
    };
    return watchdog.wait(
      () =>
        new Promise((resolve, reject) =>
          start((error, result) => (error ? reject(faultOf(error)) : resolve(result as T))),
        ),
    );
  }

  const sftp = await call<SFTPWrapper>("start SFTP", (done) => client.sftp(done)).catch((error) => {
    if (!/subsystem|exit code/i.test(messageOf(error))) throw error;
    throw new Error(`${host} let you in, but does not offer SFTP. Ask your host to switch it on, or use FTPS.`);
  });
  sftp.on("error", lose).on("close", () => lose("the server ended SFTP"));
  /** Nothing waits for a file that was only read to be closed. */
  const release = (handle: Buffer) => sftp.close(handle, () => {});

  const disk: RemoteDisk = {
    width: FILES_AT_ONCE,

    async list(path) {
      const what = `list ${path}`;
      const handle = await call<Buffer>(what, (done) => sftp.opendir(path, done)).catch(unlessStatus(NO_SUCH_FILE));
      if (!handle) return undefined;
      const entries: DiskEntry[] = [];
      const next = () =>
        call<FileEntryWithStats[]>(what, (done) => sftp.readdir(handle, done)).catch(unlessStatus(EOF));
      for (let isAll = false; !isAll; ) {
        const batches = await Promise.all(Array.from({ length: LISTINGS_AT_ONCE }, next));
        for (const entry of batches.flatMap((batch) => batch ?? [])) {
          entries.push({ name: entry.filename, kind: kindOf(entry), size: entry.attrs.size, time: entry.attrs.mtime });
        }
        isAll = batches.includes(undefined);
      }
      release(handle);
      return entries;
    },

    async read(path, size) {
      const handle = await call<Buffer>(`read ${path}`, (done) => sftp.open(path, "r", done));
      const bytes = Buffer.alloc(size);
      const starts = Array.from({ length: Math.ceil(size / READ_BYTES) }, (_, index) => index * READ_BYTES);
      await inParallel(starts, CHUNKS_AT_ONCE, async (start) => {
        const end = Math.min(size, start + READ_BYTES);
        for (let at = start, count = 1; at < end && count > 0; at += count) {
          count = await call<number>(`read ${path}`, (done) => sftp.read(handle, bytes, at, end - at, at, done));
        }
      });
      release(handle);
      return bytes;
    },

    async write(path, content, shownAs, onBytes) {
      const what = `write to ${shownAs}`;
      const handle = await call<Buffer>(what, (done) => sftp.open(path, "wx", done));
      const underWay: Promise<unknown>[] = [];
      let position = 0;
      for await (const chunk of chunksOf(content)) {
        const end = position + chunk.length;
        const writing = call(what, (done) => sftp.write(handle, chunk, 0, chunk.length, position, done));
        // A failure is thrown below, when this chunk's turn comes.
        writing.then(() => onBytes?.(end)).catch(() => {});
        position = end;
        if (underWay.push(writing) > CHUNKS_AT_ONCE) await underWay.shift();
      }
      // A server handles the requests for one file in order, so closing need not wait for the writes.
      await Promise.all([...underWay, call(what, (done) => sftp.close(handle, done))]);
    },

    rename: (from, to) =>
      call(`replace ${to}`, (done) => {
        try {
          sftp.ext_openssh_rename(from, to, done);
        } catch {
          // The server lacks OpenSSH's way to rename over a file.
          sftp.rename(from, to, done);
        }
      }),
    remove: (path) => call(`remove ${path}`, (done) => sftp.unlink(path, done)).catch(unlessStatus(NO_SUCH_FILE)),
    makeFolder: (path) => call(`make the folder ${path}`, (done) => sftp.mkdir(path, done)),
    removeFolder: (path) => call(`remove ${path}`, (done) => sftp.rmdir(path, done)),
  };

  const home = folder.startsWith("/")
    ? ""
    : await call<string>("find the home folder", (done) => sftp.realpath(".", done));
  return new RemoteFolder(disk, posix.join(home, folder), host, connection);
}
