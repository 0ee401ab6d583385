/** A TCP relay between a client and a test server, which counts, delays, cuts and stalls what goes through it. */
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Server, type Socket } from "node:net";

export const LOOPBACK = "127.0.0.1";

export interface Relay {
  readonly port: number;
  /** How much has passed from clients to the server, over all connections. */
  readonly bytesSent: number;
  /** How many connections clients have made, refused ones included. */
  readonly connections: number;
  /**
   * Lets exactly this many more bytes through to the server, then ends every open connection, once, and resolves.
   * With `thenRefuse`, new connections are ended too until `mend`.
   */
  cutAfter(bytes: number, options?: { readonly thenRefuse?: boolean }): Promise<void>;
  /** Lets exactly this many more bytes through, then resolves, and holds everything in both directions until `mend`. */
  stallAfter(bytes: number): Promise<void>;
  /** Ends a stall or a refusal, and calls off a cut or a stall that has not happened yet. */
  mend(): void;
  close(): Promise<void>;
}

export interface RelayOptions {
  /** How late data arrives, in each direction. Opening a connection takes no longer. */
  readonly delayMilliseconds?: number;
  readonly targetHost?: string;
  /** More ports to listen on. Each leads to the same port of `targetHost`. */
  readonly samePorts?: readonly number[];
}

/** Listens on the loopback address, and gives the port. */
export async function listen(server: Server, port = 0): Promise<number> {
  await once(server.listen(port, LOOPBACK), "listening");
  return (server.address() as AddressInfo).port;
}

export async function startRelay(targetPort: number, options: RelayOptions = {}): Promise<Relay> {
  const { delayMilliseconds = 0, targetHost = LOOPBACK, samePorts = [] } = options;
  const links = new Set<{ client: Socket; server: Socket; flush(): void }>();
  let bytesSent = 0;
  let connections = 0;
  let state: "open" | "stalled" | "refusing" = "open";
  let fault: { atByte: number; happen(): void } | undefined;

  function faultAfter(bytes: number, happen: () => void): Promise<void> {
    return new Promise((resolve) => {
      fault = { atByte: bytesSent + bytes, happen: () => resolve(happen()) };
      faultIfDue();
    });
  }

  function faultIfDue() {
    if (!fault || bytesSent < fault.atByte) return;
    fault.happen();
    fault = undefined;
  }

  /** Carries one direction of a connection. Gives the function that passes on whatever is due. */
  function carry(from: Socket, to: Socket, isCounted: boolean): () => void {
    const queue: { due: number; item: Buffer | "end" | "close" }[] = [];
    let timer: NodeJS.Timeout | undefined;

    function flush() {
      clearTimeout(timer);
      for (let next = queue[0]; next && state !== "stalled"; next = queue[0]) {
        const wait = next.due - performance.now();
        if (wait > 0) {
          timer = setTimeout(flush, wait);
          break;
        }
        queue.shift();
        if (next.item === "close") to.destroySoon();
        else if (next.item === "end") to.end();
        else if (to.writable) pass(next.item);
      }
      if (state === "stalled" || to.writableNeedDrain) from.pause();
      else from.resume();
    }

    function pass(chunk: Buffer) {
      const size = isCounted && fault ? Math.min(chunk.length, fault.atByte - bytesSent) : chunk.length;
      to.write(chunk.subarray(0, size));
      if (size < chunk.length) queue.unshift({ due: 0, item: chunk.subarray(size) });
      if (!isCounted) return;
      bytesSent += size;
      faultIfDue();
    }

    function enqueue(item: Buffer | "end" | "close") {
      queue.push({ due: performance.now() + delayMilliseconds, item });
      flush();
    }

    from.on("data", enqueue);
    from.on("end", () => enqueue("end"));
    from.on("close", () => enqueue("close"));
    // "close" follows every error, and is what the other side gets to see.
    from.on("error", () => {});
    to.on("drain", flush);
    return flush;
  }

  function accept(client: Socket, port: number) {
    connections++;
    if (state === "refusing") return void client.destroy();
    const server = connect({ port, host: targetHost, allowHalfOpen: true, noDelay: true });
    const directions = [carry(client, server, true), carry(server, client, false)];
    const link = { client, server, flush: () => directions.forEach((flush) => void flush()) };
    links.add(link);
    for (const socket of [client, server])
      socket.on("close", () => client.closed && server.closed && links.delete(link));
  }

  const listenerFor = (port: number) =>
    createServer({ allowHalfOpen: true, noDelay: true }, (client) => accept(client, port));
  const main = listenerFor(targetPort);
  const others = new Map(samePorts.map((port) => [port, listenerFor(port)]));
  const port = await listen(main);
  for (const [samePort, listener] of others) await listen(listener, samePort);

  return {
    port,
    get bytesSent() {
      return bytesSent;
    },
    get connections() {
      return connections;
    },
    cutAfter: (bytes, { thenRefuse = false } = {}) =>
      faultAfter(bytes, () => {
        state = thenRefuse ? "refusing" : "open";
        for (const { client, server } of links) {
          client.destroy();
          // What has been counted must still arrive.
          server.destroySoon();
        }
      }),
    stallAfter: (bytes) =>
      faultAfter(bytes, () => {
        state = "stalled";
      }),
    mend() {
      state = "open";
      fault = undefined;
      for (const link of links) link.flush();
    },
    async close() {
      for (const { client, server } of links) for (const socket of [client, server]) socket.destroy();
      await Promise.all([main, ...others.values()].map((listener) => new Promise((done) => listener.close(done))));
    },
  };
}
