/** Stands in for the part of Netlify's API that deploys files. It answers 500 to whatever strays from the API. */
import { createHash, randomBytes, randomUUID } from "node:crypto";
import { createServer, type IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";
import mime from "mime";
import { messageOf } from "../../../shared/errors";
import { checkReply, checkRequest } from "./netlify-description.test-support";
import { LOOPBACK, listen, startRelay } from "./relay.test-support";
import { inWorkspace, newSecret, type TestServer, type TestSite } from "./test-host.test-support";

export interface NetlifySite extends TestSite {
  readonly id: string;
  /** The site is found as NAME.netlify.app too. */
  readonly name: string;
  /** Every request so far. `path` is as it was sent, and `time` is from `Date.now()`. */
  readonly requests: readonly { method: string; path: string; time: number; authorization: string | undefined }[];
  /** What was wrong with each request or reply that strayed from the API. A client that retries would hide them. */
  readonly mismatches: readonly string[];
  /** Whether a file's content can be asked for. If not, such a request gets the usual JSON. At first it can. */
  servesRawFiles: boolean;
  /** Until this is true, the site is not found, and can be created under its name. At first it is. */
  exists: boolean;
  /** Answers the next requests with an error, and does not carry them out. */
  failNext(count: number, status: number, headers?: Readonly<Record<string, string>>): void;
}

interface Deploy {
  readonly id: string;
  /** The SHA-1 of each file, by its stored path. */
  readonly files: ReadonlyMap<string, string>;
  readonly isDraft: boolean;
  state: "preparing" | "prepared" | "uploading" | "processing" | "ready" | "error";
}

interface SiteState {
  readonly id: string;
  readonly name: string;
  /** Where visitors find the published files: under /live on the stand-in's own port. */
  url: string;
  /** All content that was ever uploaded, by its SHA-1. */
  readonly contents: Map<string, Buffer>;
  readonly deploys: Map<string, Deploy>;
  published?: Deploy;
}

interface Call {
  readonly site: SiteState;
  readonly path: Readonly<Record<string, string>>;
  readonly json: unknown;
  readonly body: Buffer;
  readonly wantsRaw: boolean;
}

interface Reply {
  readonly status: number;
  readonly body: unknown;
  readonly headers?: Readonly<Record<string, string>>;
}

type Routes = Readonly<Record<string, (call: Call) => Reply>>;

/** Netlify's guide has this media type for a file's content. The description does not, so such a reply is unchecked. */
const RAW = "application/vnd.bitballoon.v1.raw";

const ok = (body: unknown): Reply => ({ status: 200, body });
const failure = (code: number, message: string): Reply => ({ status: code, body: { code, message } });
const NOT_FOUND = failure(404, "Not Found");

const sha1 = (content: Buffer) => createHash("sha1").update(content).digest("hex");
const storedPath = (path = "") => path.replace(/^\/?/, "/").toLowerCase();
const isDropped = (path: string) => path.split("/").some((name) => name.startsWith(".") && name !== ".well-known");
const addressesOf = ({ url }: SiteState) => ({ url, ssl_url: url });

const lacking = (site: SiteState, { files }: Deploy) =>
  [...new Set(files.values())].filter((sha) => !site.contents.has(sha));

function addDeploy(site: SiteState, listed: Iterable<[string, string]>, state: Deploy["state"], isDraft = false) {
  const kept = [...listed].filter(([path]) => !isDropped(storedPath(path)));
  const files = new Map(kept.map(([path, sha]) => [storedPath(path), sha]));
  const deploy: Deploy = { id: randomBytes(12).toString("hex"), files, state, isDraft };
  site.deploys.set(deploy.id, deploy);
  return deploy;
}

function describeDeploy(site: SiteState, deploy: Deploy) {
  const { id, state, isDraft } = deploy;
  return {
    id,
    state,
    site_id: site.id,
    name: site.name,
    draft: isDraft,
    ...addressesOf(site),
    ...(state !== "preparing" && { required: lacking(site, deploy) }),
    ...(state === "error" && { error_message: "Canceled build" }),
  };
}

function describeFile(site: SiteState, path: string, sha: string) {
  const size = site.contents.get(sha)?.length;
  return { id: path, path, sha, mime_type: mime.getType(path) ?? "application/octet-stream", size };
}

const withDeploy = (answer: (deploy: Deploy, call: Call) => Reply) => (call: Call) => {
  const deploy = call.site.deploys.get(call.path.deploy_id ?? "");
  return deploy ? answer(deploy, call) : NOT_FOUND;
};

/** A deploy moves on by one state each time it is asked about, so a client sees every state, whatever its speed. */
const poll = withDeploy((deploy, { site }) => {
  if (deploy.state === "preparing") deploy.state = "prepared";
  else if (deploy.state === "processing") {
    deploy.state = "ready";
    if (!deploy.isDraft) site.published = deploy;
  } else if (isOpen(deploy) && lacking(site, deploy).length === 0) deploy.state = "processing";
  return ok(describeDeploy(site, deploy));
});

const isOpen = ({ state }: Deploy) => state === "prepared" || state === "uploading";

/** By the id of the operation in the description, which gives the method and the path. */
export const ROUTES: Routes = {
  getSite: ({ site }) =>
    ok({
      id: site.id,
      name: site.name,
      ...addressesOf(site),
      ...(site.published && { published_deploy: describeDeploy(site, site.published) }),
    }),

  createSite: ({ site, json }) =>
    (json as { name?: string }).name === site.name
      ? { status: 201, body: { id: site.id, name: site.name, ...addressesOf(site) } }
      : failure(422, "The name is taken"),

  listSiteFiles: ({ site }) => ok([...(site.published?.files ?? [])].map((file) => describeFile(site, ...file))),

  getSiteFileByPathName({ site, path, wantsRaw }) {
    const file = storedPath(path.file_path);
    const sha = site.published?.files.get(file);
    if (!sha) return NOT_FOUND;
    return ok(wantsRaw ? site.contents.get(sha) : describeFile(site, file, sha));
  },

  createSiteDeploy({ site, json }) {
    const asked = json as { files?: Record<string, string>; async?: boolean; draft?: boolean };
    const files = Object.entries(asked.files ?? {});
    if (!asked.files || files.some(([, sha]) => !/^[0-9a-f]{40}$/.test(sha))) {
      return failure(422, "files must give the SHA1 of each file");
    }
    const deploy = addDeploy(site, files, asked.async ? "preparing" : "uploading", asked.draft);
    if (!asked.async && lacking(site, deploy).length === 0) deploy.state = "processing";
    return ok(describeDeploy(site, deploy));
  },

  getSiteDeploy: poll,
  getDeploy: poll,

  uploadDeployFile: withDeploy((deploy, { site, path, body }) => {
    const file = storedPath(path.path);
    const sha = deploy.files.get(file);
    if (!isOpen(deploy)) return failure(422, `The deploy takes no files in the state ${deploy.state}`);
    if (!sha) return failure(422, `${file} is not a file of this deploy`);
    if (sha !== sha1(body)) return failure(422, `${file} does not have the SHA1 that the deploy lists`);
    site.contents.set(sha, body);
    deploy.state = "uploading";
    return ok(describeFile(site, file, sha));
  }),

  cancelSiteDeploy: withDeploy((deploy, { site }) => {
    if (deploy.state === "ready") return failure(422, "The deploy has finished");
    deploy.state = "error";
    return { status: 201, body: describeDeploy(site, deploy) };
  }),
};

interface NetlifyOptions {
  readonly delayMilliseconds?: number;
  /** These take the place of the stand-in's own routes. */
  readonly routes?: Routes;
}

export function startNetlifyStandIn(options: NetlifyOptions = {}): Promise<TestServer<NetlifySite>> {
  const routes = { ...ROUTES, ...options.routes };
  const token = newSecret();
  let sites = 0;
  return inWorkspace("netlify", async (space) => ({
    stop: space.stop,
    // Each site has a port of its own, so that even a request that names no site is logged for the right one.
    async newSite() {
      const state: SiteState = {
        id: randomUUID(),
        name: `site-${++sites}`,
        url: "",
        contents: new Map(),
        deploys: new Map(),
      };
      const requests: NetlifySite["requests"][number][] = [];
      const mismatches: string[] = [];
      let failures = { count: 0, reply: NOT_FOUND };

      function answer({ method = "", url = "", headers }: IncomingMessage, body: Buffer): Reply {
        const contentType = headers["content-type"] ?? "";
        const { operation, path, json } = checkRequest(method, new URL(url, `http://${LOOPBACK}`), contentType, body);
        const route = routes[operation.id];
        if (!route) throw new Error(`The stand-in has no route for ${operation.id}`);
        const wantsRaw = site.servesRawFiles && [contentType, headers.accept].includes(RAW);
        const reply =
          refusal(headers.authorization, path.site_id) ?? route({ site: state, path, json, body, wantsRaw });
        if (operation.id === "createSite" && reply.status === 201) site.exists = true;
        if (!(wantsRaw && Buffer.isBuffer(reply.body))) checkReply(operation, reply.status, reply.body);
        return reply;
      }

      function refusal(authorization: string | undefined, siteId: string | undefined): Reply | undefined {
        if (failures.count-- > 0) return failures.reply;
        if (authorization !== `Bearer ${token}`) return failure(401, "Access Denied");
        if (siteId === undefined) return undefined;
        return site.exists && [state.id, `${state.name}.netlify.app`].includes(siteId) ? undefined : NOT_FOUND;
      }

      const server = createServer(async (request, response) => {
        const { method = "", url: path = "", headers } = request;
        requests.push({ method, path, time: Date.now(), authorization: headers.authorization });
        const body = await buffer(request).catch(() => undefined);
        if (!body) return;
        if (path.startsWith("/live/")) {
          const content = (await site.files()).get(decodeURIComponent(path.slice("/live/".length)));
          return void response.writeHead(content ? 200 : 404).end(content);
        }
        let reply: Reply;
        try {
          reply = answer(request, body);
        } catch (error) {
          mismatches.push(messageOf(error));
          reply = failure(500, messageOf(error));
        }
        const isRaw = Buffer.isBuffer(reply.body);
        response.writeHead(reply.status, { "Content-Type": isRaw ? RAW : "application/json", ...reply.headers });
        response.end(isRaw ? reply.body : JSON.stringify(reply.body));
      });
      const relay = await startRelay(await listen(server), options);
      state.url = `http://${LOOPBACK}:${relay.port}/live`;
      space.onStop(async () => server.close().closeAllConnections());
      space.onStop(relay.close);

      const published = () => [...(state.published?.files ?? [])];
      const site: NetlifySite = {
        id: state.id,
        name: state.name,
        profile: { publish: `netlify://${state.id}`, endpoint: `http://${LOOPBACK}:${relay.port}/api/v1` },
        env: { WEDGE_PUBLISH_SECRET: token },
        relay,
        requests,
        mismatches,
        servesRawFiles: true,
        exists: true,
        failNext(count, status, headers) {
          failures = { count, reply: { ...failure(status, "Try again later"), headers } };
        },
        files: async () =>
          new Map(published().map(([path, sha]) => [path.slice(1), state.contents.get(sha) ?? Buffer.alloc(0)])),
        async put(file, text) {
          const content = Buffer.from(text);
          state.contents.set(sha1(content), content);
          state.published = addDeploy(state, [...published(), [file, sha1(content)]], "ready");
        },
        async remove(file) {
          const others = published().filter(([path]) => path !== storedPath(file));
          state.published = addDeploy(state, others, "ready");
        },
      };
      return site;
    },
  }));
}
