/** Publishing over FTP, with TLS unless the profile gives that up. A login does one thing at a time, so several are used. */
import { once } from "node:events";
import { isIP } from "node:net";
import { posix } from "node:path";
import { Readable, Writable } from "node:stream";
import { TLSSocket } from "node:tls";
import { Client, FTPError } from "basic-ftp";
import type { FtpDestination } from "./destination";
import { connectionFault, FULL_DISK_ADVICE, needsSecret, PassingFault, quoted } from "./faults";
import { type Connection, type Host, watchedChunksOf } from "./host";
import { Refusal, type RemoteDisk, RemoteFolder } from "./remote-folder";

/** Shared hosts allow about eight at once from one address. */
const LOGINS = 4;
/** On this port TLS starts at once, without being asked for. */
const IMPLICIT_TLS_PORT = 990;
const NOT_LOGGED_IN = 530;
const UNAVAILABLE = 550;
const DISK_FULL = /^(452|552)|quota|disk.*full|no space|(failure|error) (during )?writ/i;

async function logIn(destination: FtpDestination, { watchdog, secret: password }: Connection): Promise<Client> {
  const { hostname, port, user, host, isEncrypted } = destination;
  if (!password) throw needsSecret("password", host, false);
  // The watchdog keeps the time limit.
  const client = new Client(0);
  watchdog.signal.addEventListener("abort", () => client.close());
  client.ftp.log = () => watchdog.alive();
  const secure = isEncrypted && port === IMPLICIT_TLS_PORT ? "implicit" : isEncrypted;
  const secureOptions = isIP(hostname) ? {} : { servername: hostname };
  try {
    await watchdog.wait(() => client.access({ host: hostname, port, user, password, secure, secureOptions }));
    client.ftp.socket.setNoDelay(true);
    return client;
  } catch (error) {
    const hasTls = client.ftp.hasTLS;
    client.close();
    if (!(error instanceof FTPError)) throw connectionFault(error, host);
    const said = `It said: ${quoted(error.message)}`;
    if (error.code < 500) throw new PassingFault(`${host} cannot take a login now. ${said}`);
    if (isEncrypted && !hasTls) {
      throw new Error(
        `${host} does not offer FTP with TLS, so the password was not sent. Ask your host for FTPS or SFTP.`,
      );
    }
    if (error.code !== NOT_LOGGED_IN) throw new Error(`${host} refused the login. ${said}`);
    throw needsSecret("password", host, true, `Check it, and that the user name is ${user}. ${said}`);
  }
}

/** Lends each call a login of its own. More are opened when calls have to wait, if the server allows that. */
function loginPool(first: Client, open: () => Promise<Client>) {
  const idle = [first];
  const waiting: ((client: Client) => void)[] = [];
  let tried = 1;
  const release = (client: Client) => (waiting.length > 0 ? waiting.shift()?.(client) : idle.push(client));
  return async <T>(work: (client: Client) => Promise<T>): Promise<T> => {
    if (idle.length === 0 && tried++ < LOGINS) open().then(release, () => {});
    const client = idle.pop() ?? (await new Promise<Client>((resolve) => waiting.push(resolve)));
    return work(client).finally(() => release(client));
  };
}

export async function connectFtp(destination: FtpDestination, connection: Connection): Promise<Host> {
  const { host, folder } = destination;
  const { watchdog } = connection;
  const borrow = loginPool(await logIn(destination, connection), () => logIn(destination, connection));

  /** `what` completes "Cannot …", for when the server refuses. */
  async function call<T>(what: string, work: (client: Client) => Promise<T>): Promise<T> {
    if (/\p{Cc}/u.test(what)) throw new Error(`Cannot ${what}: FTP cannot carry a name with a control character.`);
    try {
      return await watchdog.wait(() => borrow(work));
    } catch (error) {
      if (!(error instanceof FTPError)) throw connectionFault(error, host);
      const [start, said] = [`Cannot ${what} on ${host}.`, `It said: ${quoted(error.message)}`];
      if (DISK_FULL.test(error.message))
        throw new Refusal(`${start} The disk is probably full. ${FULL_DISK_ADVICE} ${said}`);
      if (error.code < 500) throw new PassingFault(`${start} ${said}`);
      throw new Refusal(`${start} Check that the user ${destination.user} has permission there. ${said}`);
    }
  }

  const disk: RemoteDisk = {
    width: LOGINS,

    // Servers take a path after LIST for a pattern or for options, so the folder is entered first.
    list: (path) =>
      call(`list ${path}`, async (client) => {
        try {
          await client.cd(path);
        } catch (error) {
          if (error instanceof FTPError && error.code === UNAVAILABLE) return undefined;
          throw error;
        }
        return (await client.list()).map((entry) => ({
          name: entry.name,
          kind: entry.isFile ? "file" : entry.isDirectory ? "folder" : "other",
          size: entry.size,
          time: entry.modifiedAt?.getTime(),
        }));
      }),

    async read(path, size) {
      const chunks: Buffer[] = [];
      let length = 0;
      const sink = new Writable({
        write(chunk: Buffer, _encoding, done) {
          watchdog.alive();
          length += chunk.length;
          chunks.push(chunk);
          done(length > size ? new Error("it sent more than it had listed") : undefined);
        },
      });
      if (size > 0) await call(`read ${path}`, (client) => client.downloadTo(sink, path));
      if (length < size) throw connectionFault("it sent less than it had listed", host);
      return Buffer.concat(chunks);
    },

    async write(path, content, shownAs, onBytes) {
      async function* counted(client: Client) {
        const { dataSocket } = client.ftp;
        // basic-ftp may start before the TLS handshake is over. Data waits for it, but the end of an empty file does not.
        if (dataSocket instanceof TLSSocket && !dataSocket.authorized) await once(dataSocket, "secureConnect");
        yield* watchedChunksOf(content, watchdog, onBytes);
      }
      const upload = (client: Client) => client.uploadFrom(Readable.from(counted(client), { objectMode: false }), path);
      await call(`write to ${shownAs}`, upload).catch((error) => {
        if (!(error instanceof PassingFault) || watchdog.signal.aborted) throw error;
        // A server whose disk is full may hang up in the middle of a large file, before it has said why.
        throw new PassingFault(`${error.message} If that keeps happening at ${shownAs}, the disk there may be full.`);
      });
    },

    rename: async (from, to) => void (await call(`replace ${to}`, (client) => client.rename(from, to))),
    remove: async (path) => void (await call(`remove ${path}`, (client) => client.remove(path))),
    makeFolder: async (path) => void (await call(`make the folder ${path}`, (client) => client.send(`MKD ${path}`))),
    removeFolder: async (path) => void (await call(`remove ${path}`, (client) => client.removeEmptyDir(path))),
  };

  const home = folder.startsWith("/") ? "" : await call("find the home folder", (client) => client.pwd());
  return new RemoteFolder(disk, posix.join(home, folder), host, connection);
}
