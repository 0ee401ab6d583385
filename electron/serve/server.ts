/**
 * The HTTP server of `wedge serve` and of View in Browser. It listens and sends replies, and leaves rendering to the
 * site that it is given, which may be on another thread.
 */
import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import { isIPv6 } from "node:net";
import { getRequestListener, type HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import { messageOf } from "../../shared/errors";
import { codeOf } from "../files/file-errors";
import { respond, textReply } from "./http-reply";
import type { ServedSite, ServeObserver } from "./served-site";

export interface Server {
  /** Such as `http://127.0.0.1:8080/`. */
  readonly url: string;
  close(): Promise<void>;
}

export interface ServerOptions extends Pick<ServeObserver, "onError"> {
  /** Loopback by default. */
  readonly host?: string;
  /** A free one by default. */
  readonly port?: number;
  /** Hono replaces the global `Request` and `Response` with quicker ones, unless other code on the thread needs them. */
  readonly keepsGlobals?: boolean;
  readonly onRequest?: (method: string, target: string, status: number) => void;
}

/** The site that answers to a host's name, which is in lower case and has no port. */
type SiteFinder = (hostname: string) => Promise<Pick<ServedSite, "answer"> | undefined>;

const LISTEN_FAILURES: Readonly<Record<string, string>> = {
  EADDRINUSE: "Another program has that port. Choose another with --port.",
  EACCES: "You do not have permission to use that port.",
  EADDRNOTAVAIL: "This machine does not have that address.",
  ENOTFOUND: "There is no host of that name.",
};

const hostnameOf = ({ host = "" }: IncomingHttpHeaders) => host.replace(/\.?(:\d*)?$/, "").toLowerCase();

function createApp(findSite: SiteFinder, { onError, onRequest }: ServerOptions) {
  const app = new Hono<{ Bindings: HttpBindings }>();
  if (onRequest) {
    app.use(async (context, next) => {
      await next();
      const { incoming, outgoing } = context.env;
      // A streamed file bypasses Hono, so its status is on Node's own response.
      onRequest(
        context.req.method,
        incoming.url ?? "/",
        outgoing.headersSent ? outgoing.statusCode : context.res.status,
      );
    });
  }
  app.all("*", async ({ env, req }) => {
    if (req.method !== "GET" && req.method !== "HEAD") {
      return new Response(null, { status: 405, headers: { allow: "GET, HEAD" } });
    }
    const { headers } = env.incoming;
    const site = await findSite(hostnameOf(headers));
    const target = req.url.slice(req.url.indexOf("/", "https://".length));
    return respond(
      site ? await site.answer(target, headers) : textReply(404, "No site here has this host's name."),
      env,
    );
  });
  app.onError((error, { env }) => {
    // The cause may hold a local path, so it goes to the owner and not to the visitor.
    onError?.(messageOf(error));
    return respond(textReply(500, "This page could not be made."), env);
  });
  return app;
}

export async function startServer(findSite: SiteFinder, options: ServerOptions = {}): Promise<Server> {
  const { host = "127.0.0.1", port = 0, keepsGlobals } = options;
  const server = createServer(
    getRequestListener(createApp(findSite, options).fetch, { overrideGlobalObjects: !keepsGlobals }),
  );
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    throw new Error(
      `Cannot serve on ${host}, port ${port}. ${LISTEN_FAILURES[codeOf(error) ?? ""] ?? messageOf(error)}`,
    );
  }
  const address = server.address();
  const boundPort = typeof address === "object" && address ? address.port : port;
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${boundPort}/`,
    async close() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}
