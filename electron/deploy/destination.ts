/**
 * Reads where a profile publishes to. A profile may have come from a stranger, so whatever leaves this file is checked:
 * no part of it can be taken for an option or a second command, and none sends a secret in the clear unasked.
 */
import { isIP } from "node:net";
import { domainToASCII, fileURLToPath } from "node:url";
import type { PublishSettings } from "../../shared/ipc/publish";
import { absolutePath } from "../site/settings/settings";

const DEFAULT_BRANCH = "gh-pages";
export const NETLIFY_API = "https://api.netlify.com/api/v1";

interface Named {
  /** The host, as messages name it. */
  readonly host: string;
  /** Who is given the password or token. One that was typed for this is never sent to another. */
  readonly account: string;
}

export interface SshServer extends Named {
  readonly hostname: string;
  readonly port: number;
  readonly user: string;
  /** The absolute path of a private key. */
  readonly key?: string;
  readonly hostKey?: string;
}

/** A folder's path starts with `/`, or is relative to the folder that the login starts in. */
export type SftpDestination = SshServer & { readonly kind: "sftp"; readonly folder: string };

export interface FtpDestination extends Named {
  readonly kind: "ftp";
  readonly hostname: string;
  readonly port: number;
  readonly user: string;
  readonly folder: string;
  readonly isEncrypted: boolean;
}

export type GitDestination = Named & { readonly kind: "git"; readonly branch: string } & (
    | { readonly transport: "http"; readonly url: string; readonly user: string }
    | { readonly transport: "ssh"; readonly url: string; readonly server: SshServer }
    | { readonly transport: "file"; readonly path: string }
  );

export interface S3Destination extends Named {
  readonly kind: "s3";
  readonly bucket: string;
  /** The bucket's address, which ends in a slash. */
  readonly url: string;
  /** Empty, or it ends in a slash. */
  readonly prefix: string;
  readonly region: string;
  readonly accessKeyId?: string;
}

export interface NetlifyDestination extends Named {
  readonly kind: "netlify";
  /** The site's name, domain or id. */
  readonly site: string;
  readonly api: string;
}

export type Destination = GitDestination | SftpDestination | FtpDestination | S3Destination | NetlifyDestination;

const FORMS = "git+https://, git+ssh://, git+file://, sftp://, ftps://, s3:// or netlify://";

/** `folder` is the outline's. Throws if the profile is wrong. No message repeats the address, which may hold a password. */
export function destinationOf(settings: PublishSettings, folder: string): Destination {
  const url = addressIn("publish", settings.publish, `It must start with ${FORMS}.`);
  const allowsPlain = /^(yes|true|on|1)$/i.test(settings.insecure ?? "");
  switch (url.protocol) {
    case "sftp:":
      if (!url.pathname) throw new Error("Name the site's folder too, as in sftp://kim@example.com/var/www/site.");
      return { kind: "sftp", ...sshServer(url, settings, folder), user: userIn(url), folder: folderIn(url) };
    case "ftp:":
    case "ftps:":
      return ftp(url, allowsPlain);
    case "git+https:":
    case "git+http:":
    case "git+ssh:":
    case "git+file:":
      return git(new URL(url.href.slice("git+".length)), settings, folder, allowsPlain);
    case "s3:":
      return s3(url, settings, allowsPlain);
    case "netlify:":
      return netlify(url, settings, allowsPlain);
    default:
      throw new Error(`Wedge cannot publish to ${url.protocol}// addresses. Use ${FORMS}.`);
  }
}

function addressIn(key: string, text: string, advice: string): URL {
  if (!/^[a-z][a-z\d+]*:\/\//i.test(text) || !URL.canParse(text)) throw new Error(`"${key}" is no address. ${advice}`);
  const url = new URL(text);
  if (url.password) throw new Error(`"${key}" holds a password. Take it out: Wedge asks for it when it is needed.`);
  if (url.hash) throw new Error(`"${key}" cannot hold a #. A git branch goes in a line of its own: branch = NAME.`);
  if (url.search) throw new Error(`"${key}" cannot hold a question mark. In a folder's name, write it as %3F.`);
  if (/\p{Cc}/u.test(text + decoded(url.href))) throw new Error(`"${key}" holds a control character.`);
  return url;
}

/** A percent sign that starts no escape stands for itself. */
const decoded = (text: string): string =>
  text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll("%", ""), "hex").toString());

function hostnameIn(url: URL): string {
  const bare = url.hostname.replace(/^\[|\]$/g, "");
  const hostname = isIP(bare) ? bare : domainToASCII(decoded(bare));
  if (isIP(hostname) || /^\w[\w.-]*$/.test(hostname)) return hostname;
  throw new Error(`"${decoded(url.hostname)}" is not the name of a host.`);
}

function userIn(url: URL): string {
  if (url.username) return decoded(url.username);
  throw new Error(`Name the user too, as in ${url.protocol}//kim@${url.host}${url.pathname}.`);
}

/** `/~/site` is under the home folder. */
function folderIn(url: URL): string {
  const path = decoded(url.pathname).replace(/(?<=.)\/+$/, "");
  return path.replace(/^\/~(\/+|$)/, "") || ".";
}

function sshServer(url: URL, { key, hostKey }: PublishSettings, folder: string): SshServer {
  if (hostKey && !/^SHA256:[A-Za-z\d+/]{43}=?$/.test(hostKey)) {
    throw new Error('"hostKey" must be a fingerprint as ssh shows it: SHA256: and 43 more characters.');
  }
  const [hostname, port, user] = [hostnameIn(url), Number(url.port) || 22, decoded(url.username)];
  const keyFile = key && absolutePath(folder, key);
  return {
    hostname,
    port,
    user,
    key: keyFile || undefined,
    hostKey: hostKey?.replace(/=$/, ""),
    host: url.host,
    // With a key, the secret is that key's passphrase, which must never be offered as a password.
    account: keyFile ? `key ${keyFile}` : `sftp://${user}@${hostname}:${port}`,
  };
}

function ftp(url: URL, allowsPlain: boolean): FtpDestination {
  const isEncrypted = url.protocol === "ftps:";
  if (!isEncrypted && !allowsPlain) {
    throw new Error("Plain FTP shows your password to the network. Use ftps://, or add insecure = yes to the profile.");
  }
  const [hostname, port, user] = [hostnameIn(url), Number(url.port) || 21, userIn(url)];
  const account = `${url.protocol}//${user}@${hostname}:${port}`;
  return { kind: "ftp", hostname, port, user, isEncrypted, folder: folderIn(url), host: url.host, account };
}

/** The address of a web service, without a last slash. Plain HTTP is for this machine only, unless it is allowed. */
function serviceAt(url: URL, allowsPlain: boolean): string {
  const isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);
  if (url.protocol === "https:" || (url.protocol === "http:" && (isLocal || allowsPlain))) {
    return url.origin + url.pathname.replace(/\/+$/, "");
  }
  throw new Error(`Use https:// for ${url.host}. Plain http:// is not private, and needs insecure = yes.`);
}

const endpointIn = (text: string) => addressIn("endpoint", text, "It must start with https://.");

/** What `git check-ref-format` refuses, and a first dash. */
const BAD_BRANCH = /^[-/]|[\s\p{Cc}~^:?*[\\]|\.\.|@\{|\/\/|(^|\/)\.|\.lock(\/|$)|[/.]$|^(@|HEAD)$/u;

function git(url: URL, settings: PublishSettings, folder: string, allowsPlain: boolean): GitDestination {
  const branch = settings.branch || DEFAULT_BRANCH;
  if (BAD_BRANCH.test(branch)) throw new Error(`"${branch}" cannot be the name of a git branch.`);
  if (url.protocol === "file:") {
    if (url.host && process.platform !== "win32") throw new Error("Write git+file:/// with three slashes.");
    const path = fileURLToPath(url);
    return { kind: "git", transport: "file", branch, path, host: path, account: url.href };
  }
  if (url.pathname.length <= 1) throw new Error(`Name the repository too, as in ${url.host}/kim/site.git.`);
  const named = { kind: "git", branch, host: url.host } as const;
  if (url.protocol === "ssh:") {
    const server = sshServer(url, settings, folder);
    if (!/^(\w[\w.+-]*)?$/.test(server.user)) throw new Error(`"${server.user}" cannot be the name of an SSH user.`);
    return { ...named, transport: "ssh", url: url.href, server, account: server.account };
  }
  const [user, address] = [decoded(url.username), serviceAt(url, allowsPlain)];
  // A token may be good for one repository only.
  return { ...named, transport: "http", url: address, user, account: `git ${user} ${address}` };
}

function s3(url: URL, settings: PublishSettings, allowsPlain: boolean): S3Destination {
  const { env } = process;
  const bucket = url.host;
  if (!/^[a-z\d][\w.-]*$/i.test(bucket)) throw new Error(`"${decoded(bucket)}" cannot be the name of a bucket.`);
  const region = settings.region || env.AWS_REGION || env.AWS_DEFAULT_REGION || "us-east-1";
  if (!/^[a-z\d-]+$/i.test(region)) throw new Error(`"${region}" cannot be the name of a region.`);
  const endpoint = settings.endpoint || env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL;
  const amazon = `s3.${region}.amazonaws.com${region.startsWith("cn-") ? ".cn" : ""}`;
  const service = endpoint ? serviceAt(endpointIn(endpoint), allowsPlain) : `https://${amazon}`;
  // Amazon's certificate does not cover a bucket's own host name if that has a dot in it.
  const hasOwnHost = !endpoint && /^[a-z\d-]+$/.test(bucket);
  const prefix = decoded(url.pathname).replace(/^\/+|\/+$/g, "");
  const accessKeyId = decoded(url.username) || undefined;
  const { host, origin } = new URL(service);
  return {
    kind: "s3",
    bucket,
    url: hasOwnHost ? `https://${bucket}.${amazon}/` : `${service}/${bucket}/`,
    prefix: prefix && `${prefix}/`,
    region,
    accessKeyId,
    host,
    account: `s3 ${accessKeyId ?? ""} ${origin}`,
  };
}

function netlify(url: URL, { endpoint }: PublishSettings, allowsPlain: boolean): NetlifyDestination {
  if (!/^[a-z\d][a-z\d.-]*$/i.test(url.host) || url.pathname.length > 1) {
    throw new Error("Name the Netlify site alone, as in netlify://my-site.");
  }
  const service = new URL(endpoint ? serviceAt(endpointIn(endpoint), allowsPlain) : NETLIFY_API);
  const api = service.pathname === "/" ? `${service.origin}/api/v1` : service.href;
  return { kind: "netlify", site: url.host, api, host: service.host, account: `netlify ${url.host} ${api}` };
}
