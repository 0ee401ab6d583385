/** Publishing to a bucket of S3, or of any service that speaks its protocol. */
import { createHash, randomBytes } from "node:crypto";
import { AwsV4Signer } from "aws4fetch";
import { XMLParser } from "fast-xml-parser";
import * as v from "valibot";
import { mediaTypeOf } from "../engine";
import type { S3Destination } from "./destination";
import { FULL_DISK_ADVICE, needsSecret, PassingFault } from "./faults";
import { applyFileByFile, type FileStore } from "./file-by-file";
import { bytesOf, type Connection, chunksOf, type Host } from "./host";
import { type HttpReply, type HttpRequest, saidIn, send } from "./http";
import { type Content, type RemoteEntry, sizeOf } from "./plan";
import { MAX_RECORD_BYTES, PublishRecord, RECORD_FILE } from "./record";

const REQUESTS_AT_ONCE = 16;
const SECRET = "secret access key";
/** A larger file is sent again if the record does not vouch for it, since comparing it would take all of it in memory. */
const MAX_COMPARED_BYTES = 64 * 1024 * 1024;

const listingSchema = v.object({
  ListBucketResult: v.object({
    Contents: v.optional(
      v.array(v.object({ Key: v.string(), ETag: v.optional(v.string(), ""), Size: v.string() })),
      [],
    ),
    IsTruncated: v.optional(v.string()),
    NextContinuationToken: v.optional(v.string()),
  }),
});

const xml = new XMLParser({
  parseTagValue: false,
  trimValues: false,
  htmlEntities: true,
  isArray: (name) => name === "Contents",
});

const tagOf = (etag = "") => etag.replace(/^W\/|"/g, "");

/** No file's name changes with its content, so nothing may be kept for long. Pictures, sound and fonts seldom change. */
const cacheControlFor = (type: string) =>
  /^(image|audio|video|font)\//.test(type) ? "public, max-age=3600" : "public, max-age=0, must-revalidate";

/** The key in the address goes with the secret that was typed. Without one, the usual variables give both. */
function credentialsFor({ accessKeyId: named, host }: S3Destination, secret: string | undefined) {
  const { AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY, AWS_SESSION_TOKEN } = process.env;
  const accessKeyId = named ?? AWS_ACCESS_KEY_ID;
  if (!accessKeyId) throw new Error("Name the access key: set AWS_ACCESS_KEY_ID, or write s3://KEY_ID@bucket/prefix.");
  const isFromVariables = accessKeyId === AWS_ACCESS_KEY_ID;
  const secretAccessKey = secret || (isFromVariables && AWS_SECRET_ACCESS_KEY);
  if (!secretAccessKey) throw needsSecret(SECRET, host, false);
  return { accessKeyId, secretAccessKey, sessionToken: (isFromVariables && AWS_SESSION_TOKEN) || undefined };
}

function faultOf(reply: HttpReply, what: string, { bucket, host, region }: S3Destination): Error {
  const text = reply.body.toString();
  const code = /<Code>(\w+)/.exec(text)?.[1] ?? "";
  const itsRegion = reply.headers["x-amz-bucket-region"] ?? /<Region>([\w-]+)/.exec(text)?.[1];
  const start = `Cannot ${what} in the bucket ${bucket} on ${host}`;
  if (code === "SignatureDoesNotMatch") return needsSecret(SECRET, host, true, "Check that it belongs to that key.");
  if (code === "InvalidAccessKeyId") return new Error(`${host} does not know that access key. Check its ID.`);
  if (code === "NoSuchBucket") return new Error(`There is no bucket ${bucket} on ${host}. Check its name, or make it.`);
  if (code === "RequestTimeTooSkewed") return new Error(`${start}: this computer's clock is wrong. Set it right.`);
  if (itsRegion && itsRegion !== region) return new Error(`${start}: it is in ${itsRegion}. Set the region to that.`);
  if (code === "RequestTimeout" || code === "BadDigest") return new PassingFault(`${start}.${saidIn(reply)}`);
  if (reply.status === 507 || /Quota|StorageFull/.test(code))
    return new Error(`${start}: it is full. ${FULL_DISK_ADVICE}`);
  const advice = reply.status === 403 ? " The key must be allowed to list, read, write and delete there." : "";
  return new Error(`${start} (${reply.status}).${advice}${saidIn(reply)}`);
}

async function md5Of(content: Content): Promise<string> {
  const md5 = createHash("md5");
  for await (const chunk of chunksOf(content)) md5.update(chunk);
  return md5.digest("base64");
}

export function connectS3(destination: S3Destination, connection: Connection): Host {
  const { prefix, region } = destination;
  const signing = { ...credentialsFor(destination, connection.secret), region, service: "s3", cache: new Map() };
  const pathOf = (name: string) => (prefix + name).split("/").map(encodeURIComponent).join("/");

  /** `what` completes "Cannot …". `path` follows the bucket's address. */
  async function call(
    what: string,
    path: string,
    asked: Omit<HttpRequest, "url"> & { headers?: Record<string, string> } = {},
  ) {
    const url = destination.url + path;
    async function headers() {
      const signer = new AwsV4Signer({ ...signing, url, method: asked.method ?? "GET", headers: asked.headers });
      return Object.fromEntries((await signer.sign()).headers);
    }
    const reply = await send({ ...asked, url, headers }, connection);
    if (reply.status >= 300) throw faultOf(reply, what, destination);
    return reply;
  }

  async function* listAll() {
    let token: string | undefined;
    do {
      const from = token ? `&continuation-token=${encodeURIComponent(token)}` : "";
      const { body } = await call("list the files", `?list-type=2&prefix=${encodeURIComponent(prefix)}${from}`);
      const page = v.safeParse(listingSchema, xml.parse(body));
      if (!page.success) throw new Error(`${destination.host} did not answer as S3 does. Check the endpoint.`);
      const { Contents, IsTruncated, NextContinuationToken: next } = page.output.ListBucketResult;
      if (IsTruncated === "true" && (!next || next === token))
        throw new Error(`${destination.host} cut its list short.`);
      yield* Contents;
      token = IsTruncated === "true" ? next : undefined;
    } while (token);
  }

  const store: FileStore = {
    width: REQUESTS_AT_ONCE,
    async put(name, body, onBytes) {
      const type = mediaTypeOf(name) ?? "application/octet-stream";
      const headers = {
        "content-type": type,
        "cache-control": cacheControlFor(type),
        "content-md5": await md5Of(body),
      };
      return tagOf((await call(`write ${name}`, pathOf(name), { method: "PUT", headers, body, onBytes })).headers.etag);
    },
    remove: async (name) => void (await call(`remove ${name}`, pathOf(name), { method: "DELETE" })),
  };

  return {
    async list() {
      const entries = new Map<string, RemoteEntry>();
      let stored: Buffer | undefined;
      for await (const { Key, ETag, Size } of listAll()) {
        // A key that ends in a slash is a console's way to show an empty folder.
        if (!Key.startsWith(prefix) || Key.endsWith("/")) continue;
        const name = Key.slice(prefix.length);
        if (name !== RECORD_FILE) entries.set(name, { kind: "file", tag: tagOf(ETag) });
        else
          stored =
            Number(Size) > MAX_RECORD_BYTES ? Buffer.alloc(0) : (await call("read the record", pathOf(name))).body;
      }
      return { entries, record: PublishRecord.read(stored) };
    },
    // The tag is the content's MD5, unless the bucket encrypts with its own keys.
    holds: ({ content }, { tag }) =>
      sizeOf(content) <= MAX_COMPARED_BYTES && createHash("md5").update(bytesOf(content)).digest("hex") === tag,
    apply: (plan) => applyFileByFile(plan, store, connection),
    async tryWriting() {
      const name = `.wedge-${randomBytes(8).toString("hex")}.tmp`;
      await store.put(name, Buffer.from("\n"));
      await store.remove(name);
    },
  };
}
