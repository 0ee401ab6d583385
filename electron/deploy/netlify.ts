/**
 * Publishing to Netlify by its digest API: post the SHA-1 of every file, send those that it asks for, and wait. A deploy
 * replaces the whole site in one step, so other people's files are listed in it too.
 */
import { setTimeout as sleep } from "node:timers/promises";
import * as v from "valibot";
import { jsonIn } from "../../shared/json";
import { digestOf } from "../files/digest";
import { NETLIFY_API, type NetlifyDestination } from "./destination";
import { NeedsAnswer, needsSecret, quoted } from "./faults";
import { type Connection, type Host, inParallel, SendingMeter } from "./host";
import { type HttpReply, type HttpRequest, saidIn, send } from "./http";
import { finalRecord, type LocalFile, type RemoteEntry } from "./plan";
import { PublishRecord } from "./record";
import { timeLimit } from "./watchdog";

/** Netlify would drop the usual name. */
const RECORD_FILE = "wedge-publish.json";
const RAW_CONTENT = "application/vnd.bitballoon.v1.raw";
const REQUESTS_AT_ONCE = 5;
/** How long Netlify may take over a deploy, in time limits: ten minutes as a rule. */
const DEPLOY_LIMITS = 20;
const LONGEST_POLL_MILLISECONDS = 2000;
const TOKEN = "access token";

const siteSchema = v.object({ id: v.string(), ssl_url: v.nullish(v.string()) });
const filesSchema = v.array(v.object({ path: v.string(), sha: v.string() }));
const deploySchema = v.object({
  id: v.string(),
  state: v.string(),
  required: v.nullish(v.array(v.string()), []),
  error_message: v.nullish(v.string(), ""),
});
type Deploy = v.InferOutput<typeof deploySchema>;

const encoded = (name: string) => name.split("/").map(encodeURIComponent).join("/");
const asJson = (value: unknown) => ({ method: "POST", body: Buffer.from(JSON.stringify(value)) }) as const;

/** Netlify lists every name in lower case, and drops those that start with a dot. */
function adapt(files: readonly LocalFile[]): LocalFile[] {
  const odd = files.find(({ name }) => /[#?]/.test(name) || name.toLowerCase() === RECORD_FILE);
  if (odd) throw new Error(`Netlify cannot take a file named "${odd.name}". Rename it.`);
  return files
    .filter(({ name }) => !/(^|\/)\.(?!well-known\/)/.test(name))
    .map((file) => ({ ...file, name: file.name.toLowerCase() }));
}

export function connectNetlify({ api, host, site: given }: NetlifyDestination, connection: Connection): Host {
  const token = connection.secret || (api === NETLIFY_API && process.env.NETLIFY_AUTH_TOKEN);
  if (!token) throw needsSecret(TOKEN, host, false);
  if (!/^[!-~]+$/.test(token)) throw needsSecret(TOKEN, host, true, "It cannot hold spaces or accents.");
  const isName = !given.includes(".") && !/^[\da-f-]{36}$/i.test(given);
  let siteId: string | undefined;
  const entries = new Map<string, RemoteEntry>();

  async function ask(path: string, asked: Omit<HttpRequest, "url" | "headers"> = {}, type = "application/json") {
    const headers = { authorization: `Bearer ${token}`, "content-type": type };
    const reply = await send({ ...asked, url: api + path, headers }, connection);
    if (reply.status === 401) throw needsSecret(TOKEN, host, true, "It may have expired, or be of another account.");
    return reply;
  }

  /** `what` completes "Cannot …". */
  function read<Schema extends v.GenericSchema>(what: string, schema: Schema, reply: HttpReply): v.InferOutput<Schema> {
    if (reply.status >= 300) throw new Error(`Cannot ${what} on ${host} (${reply.status}).${saidIn(reply)}`);
    const result = v.safeParse(schema, jsonIn(reply.body.toString()));
    if (result.success) return result.output;
    throw new Error(`${host} did not answer as Netlify does. Check the endpoint.`);
  }

  async function listFiles(): Promise<void> {
    for (let page = 1, isAll = false; !isAll; page++) {
      const reply = await ask(`/sites/${siteId}/files${page > 1 ? `?page=${page}` : ""}`);
      const before = entries.size;
      for (const { path, sha } of read("list the site's files", filesSchema, reply)) {
        entries.set(path.replace(/^\//, "").toLowerCase(), { kind: "file", tag: sha });
      }
      isAll = entries.size === before || !/rel="next"/.test(reply.headers.link ?? "");
    }
  }

  /** The API's description has no way to read a file, so the live site is asked if the API does not give it. */
  async function readRecord(siteUrl: string | undefined): Promise<Buffer | undefined> {
    const digest = entries.get(RECORD_FILE)?.tag;
    if (!entries.delete(RECORD_FILE)) return undefined;
    let { body } = await ask(`/sites/${siteId}/files/${RECORD_FILE}`, {}, RAW_CONTENT);
    if (digestOf(body) !== digest && siteUrl) ({ body } = await send({ url: siteUrl + RECORD_FILE }, connection));
    return digestOf(body) === digest ? body : Buffer.alloc(0);
  }

  async function makeSiteIfMissing(): Promise<void> {
    if (siteId) return;
    const reply = await ask("/sites", asJson({ name: given }));
    if (reply.status === 422) throw new Error(`Netlify will not give the name ${given} to your site. Choose another.`);
    siteId = encodeURIComponent(read("make the site", siteSchema, reply).id);
  }

  async function waitFor(first: Deploy, states: readonly string[]): Promise<Deploy> {
    const deadline = Date.now() + DEPLOY_LIMITS * timeLimit();
    const { signal } = connection.watchdog;
    let deploy = first;
    for (let pause = 100; !states.includes(deploy.state); pause = Math.min(pause * 2, LONGEST_POLL_MILLISECONDS)) {
      if (["error", "rejected"].includes(deploy.state)) {
        throw new Error(`Netlify refused the deploy, so the site is as it was. ${quoted(deploy.error_message)}`.trim());
      }
      if (Date.now() > deadline) throw new Error("Netlify has not finished the deploy. Look at its Deploys page.");
      await sleep(pause, undefined, { signal }).catch(() => signal.throwIfAborted());
      const reply = await ask(`/sites/${siteId}/deploys/${encodeURIComponent(first.id)}`);
      deploy = read("follow the deploy", deploySchema, reply);
    }
    return deploy;
  }

  let local: readonly LocalFile[] = [];
  return {
    adapt(files) {
      local = adapt(files);
      return local;
    },
    holds: ({ digest }, { tag }) => digest === tag,
    tryWriting: makeSiteIfMissing,

    async list() {
      const reply = await ask(`/sites/${isName ? `${given}.netlify.app` : given}`);
      if (reply.status === 404) {
        const message = `Your Netlify account has no site ${given}. Check its name.`;
        if (!isName) throw new Error(message);
        if (!connection.creates) throw new NeedsAnswer(message, { kind: "create" });
        return { entries, record: new PublishRecord() };
      }
      const site = read("find the site", siteSchema, reply);
      const siteUrl = site.ssl_url && /^https?:\/\//.test(site.ssl_url) ? site.ssl_url.replace(/\/?$/, "/") : undefined;
      siteId = encodeURIComponent(site.id);
      await listFiles();
      return { entries, record: PublishRecord.read(await readRecord(siteUrl)), siteUrl };
    },

    async apply(plan) {
      await makeSiteIfMissing();
      const sent = [...plan.added, ...plan.changed];
      for (const { name, digest } of sent) plan.record.set(name, { digest, tag: digest });
      const content = finalRecord(plan);
      const record = { name: RECORD_FILE, digest: digestOf(content), content };
      const digests = new Map([...entries].map(([name, { tag }]) => [`/${name}`, tag]));
      for (const name of plan.removed) digests.delete(`/${name}`);
      for (const { name, digest } of [...sent, record]) digests.set(`/${name}`, digest);

      const started = await ask(
        `/sites/${siteId}/deploys`,
        asJson({ files: Object.fromEntries(digests), async: true }),
      );
      const afterUpload = ["uploaded", "processing", "processed", "ready"];
      const deploy = await waitFor(read("start a deploy", deploySchema, started), [
        "prepared",
        "uploading",
        ...afterUpload,
      ]);
      const byDigest = new Map([...local, ...sent, record].map((file) => [file.digest, file]));
      const required = [...new Set(deploy.required)].map((digest) => {
        const file = byDigest.get(digest);
        if (file) return file;
        throw new Error("Netlify has lost a file of the site that Wedge did not put there. Deploy that again first.");
      });
      const meter = new SendingMeter(required, connection);
      await inParallel(required, REQUESTS_AT_ONCE, (file) =>
        meter.count(file, async (onBytes) => {
          const path = `/deploys/${encodeURIComponent(deploy.id)}/files/${encoded(file.name)}`;
          const reply = await ask(path, { method: "PUT", body: file.content, onBytes }, "application/octet-stream");
          read(`send ${file.name}`, v.unknown(), reply);
        }),
      );
      connection.onProgress({ step: "Waiting for Netlify" });
      await waitFor(deploy, ["ready"]);
    },
  };
}
