/** Runs SeaweedFS as an S3 server with one bucket, in which each site is a prefix. */
import { existsSync } from "node:fs";
import { rm, writeFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { AwsClient } from "aws4fetch";
import { decodeXML } from "entities";
import { LOOPBACK, startRelay } from "./relay.test-support";
import {
  freePorts,
  INSTALLED_SERVERS,
  inWorkspace,
  newSecret,
  startDaemon,
  type TestServer,
  type TestSite,
} from "./test-host.test-support";

export interface S3Site extends TestSite {
  /** The headers that a file is served with, by their names in lower case. */
  headersOf(file: string): Promise<Record<string, string>>;
}

const BUCKET = "sites";
const REGION = "us-east-1";
const PARTS = ["s3", "master", "volume", "filer"];
const PORT_FLAGS = PARTS.flatMap((part) => [`-${part}.port`, `-${part}.port.grpc`]);

function findWeed(): string {
  const folders = [...(process.env.PATH ?? "").split(delimiter), join(INSTALLED_SERVERS, "seaweedfs", "bin")];
  const weed = folders.map((folder) => join(folder, "weed")).find((file) => existsSync(file));
  if (!weed) throw new Error('SeaweedFS is missing. "npm run unit" installs it.');
  return weed;
}

export function startS3Server({ delayMilliseconds }: { delayMilliseconds?: number } = {}): Promise<TestServer<S3Site>> {
  return inWorkspace("s3", async (space) => {
    const own = (name: string) => join(space.folder, name);
    const [accessKey, secretKey] = [newSecret().slice(0, 20).toUpperCase(), newSecret()];
    const identity = { name: "kim", credentials: [{ accessKey, secretKey }], actions: ["Admin"] };
    await writeFile(own("s3.json"), JSON.stringify({ identities: [identity] }));

    const port = await freePorts(PORT_FLAGS.length);
    const client = new AwsClient({ accessKeyId: accessKey, secretAccessKey: secretKey, service: "s3", region: REGION });

    async function send(method: string, path: string, content?: string | Buffer) {
      const url = `http://${LOOPBACK}:${port}/${BUCKET}${path}`;
      const response = await fetch(await client.sign(url, { method, body: content && Buffer.from(content) }));
      const body = Buffer.from(await response.arrayBuffer());
      if (!response.ok) throw new Error(`${method} ${path} got ${response.status}: ${body}`);
      return { body, headers: response.headers };
    }

    async function keysUnder(prefix: string, token?: string): Promise<string[]> {
      const query = new URLSearchParams({ "list-type": "2", prefix, ...(token && { "continuation-token": token }) });
      const xml = String((await send("GET", `?${query}`)).body);
      const all = (tag: string) => [...xml.matchAll(RegExp(`<${tag}>([^<]+)<`, "g"))].map(([, s = ""]) => decodeXML(s));
      const [next] = all("NextContinuationToken");
      return [...all("Key"), ...(next ? await keysUnder(prefix, next) : [])];
    }

    /** The port opens before there is a volume to write to. */
    async function canStore(): Promise<boolean> {
      try {
        await send("HEAD", "").catch(() => send("PUT", ""));
        await send("PUT", "/ready", "ready");
        return true;
      } catch {
        return false;
      }
    }

    const flags = [
      ...PORT_FLAGS.map((flag, index) => `${flag}=${port + index}`),
      `-ip=${LOOPBACK}`,
      `-ip.bind=${LOOPBACK}`,
      `-dir=${space.folder}`,
      "-master.telemetry=false",
      "-master.peers=none",
      "-master.volumeSizeLimitMB=64",
      "-volume.max=64",
      "-volume.minFreeSpace=0",
      `-filer.localSocket=${own("filer.sock")}`,
      "-s3",
      `-s3.config=${own("s3.json")}`,
      `-s3.localSocket=${own("s3.sock")}`,
      "-s3.port.iceberg=0",
    ];
    // No flag moves these sockets into the folder.
    const sockets = PARTS.map((part, index) => `/tmp/seaweedfs-${part}-grpc-${port + 2 * index + 1}.sock`);
    space.onStop(() => Promise.all(sockets.map((socket) => rm(socket, { force: true }))));
    await startDaemon(space, [findWeed(), "server", ...flags], { env: { TMPDIR: space.folder }, isReady: canStore });

    let sites = 0;
    return {
      stop: space.stop,
      async newSite() {
        const prefix = `site-${++sites}`;
        const pathOf = (file: string) => `/${prefix}/${file.split("/").map(encodeURIComponent).join("/")}`;
        const relay = await startRelay(port, { delayMilliseconds });
        space.onStop(relay.close);
        return {
          relay,
          profile: {
            publish: `s3://${BUCKET}/${prefix}`,
            endpoint: `http://${LOOPBACK}:${relay.port}`,
            region: REGION,
          },
          env: { AWS_ACCESS_KEY_ID: accessKey, AWS_SECRET_ACCESS_KEY: secretKey },
          async files() {
            const files = new Map<string, Buffer>();
            for (const key of (await keysUnder(`${prefix}/`)).sort()) {
              const file = key.slice(prefix.length + 1);
              files.set(file, (await send("GET", pathOf(file))).body);
            }
            return files;
          },
          put: async (file, content) => void (await send("PUT", pathOf(file), content)),
          remove: async (file) => void (await send("DELETE", pathOf(file))),
          headersOf: async (file) => Object.fromEntries((await send("HEAD", pathOf(file))).headers),
        };
      },
    };
  });
}
