/** Connects to a destination of any kind, and does so again after a passing fault. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Destination } from "./destination";
import { PassingFault, Unreachable } from "./faults";
import type { Connection, Host } from "./host";
import { pauseAfter, Watchdog } from "./watchdog";

/** Each kind's library is loaded only when it is used. */
async function connect(destination: Destination, connection: Connection): Promise<Host> {
  switch (destination.kind) {
    case "git":
      return (await import("./git")).connectGit(destination, connection);
    case "sftp":
      return (await import("./sftp")).connectSftp(destination, connection);
    case "ftp":
      return (await import("./ftp")).connectFtp(destination, connection);
    case "s3":
      return (await import("./s3")).connectS3(destination, connection);
    case "netlify":
      return (await import("./netlify")).connectNetlify(destination, connection);
  }
}

export interface ConnectOptions extends Omit<Connection, "watchdog"> {
  /** Cancels the work. */
  readonly signal?: AbortSignal;
  /** Gives up at the first fault. */
  readonly triesOnce?: boolean;
}

/** A server may repeat what it was sent, and what it says is shown and logged. A few letters would match by chance. */
function withoutSecret(text: string, secret: string | undefined): string {
  return secret && secret.length > 3 ? text.replaceAll(secret, "•••") : text;
}

/**
 * Runs `work` with a new connection until it succeeds. It gives up after several passing faults in a row, and counts
 * from the start again whenever one more file has got through, so a bad line makes publishing slow but lets it finish.
 */
export async function withHost<T>(
  destination: Destination,
  options: ConnectOptions,
  work: (host: Host) => Promise<T>,
): Promise<T> {
  const { signal, secret } = options;
  let [failures, wasReached] = [0, false];
  const sent = new Set<string>();
  const onNotice = (text: string) => options.onNotice(withoutSecret(text, secret));

  async function tryOnce(): Promise<T> {
    const watchdog = new Watchdog(destination.host);
    const hangUp = () => watchdog.end(new Error("Publishing was cancelled."));
    const connection: Connection = {
      ...options,
      watchdog,
      onNotice,
      onProgress: (progress) => watchdog.signal.aborted || options.onProgress(progress),
      onSent(file, tag) {
        if (!sent.has(file.name)) failures = 0;
        sent.add(file.name);
        options.onSent(file, tag);
      },
    };
    signal?.throwIfAborted();
    signal?.addEventListener("abort", hangUp);
    try {
      connection.onProgress({ step: `Connecting to ${destination.host}` });
      return await work(await connect(destination, connection));
    } finally {
      signal?.removeEventListener("abort", hangUp);
      hangUp();
    }
  }

  for (;;) {
    try {
      return await tryOnce();
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof Error) error.message = withoutSecret(error.message, secret);
      wasReached ||= !(error instanceof Unreachable);
      if (!(error instanceof PassingFault) || !wasReached || options.triesOnce) throw error;
      const pause = pauseAfter(++failures);
      if (pause === undefined) {
        throw new Error(
          `${error.message} Wedge has tried ${failures} times. Publish again later, and it will go on from here.`,
        );
      }
      onNotice(`${error.message} Trying again in ${Math.ceil(pause / 1000)} s.`);
      await sleep(pause, undefined, { signal });
    }
  }
}
