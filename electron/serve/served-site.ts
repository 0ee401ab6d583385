/** Turns the address of a request into a reply from one site: a page, an asset, a redirect or the not-found page. */
import type { IncomingHttpHeaders } from "node:http";
import { posix } from "node:path";
import { messageOf } from "../../shared/errors";
import { encodePath } from "../../shared/language/address";
import type { Problem } from "../../shared/language/problem";
import type { Outline } from "../../shared/outline/outline";
import type { Page, PageRequest, Site } from "../engine";
import { mediaTypeOf } from "../engine";
import { bytesOf, contentOf } from "../site/assets";
import type { DiskHost } from "../site/disk-host";
import { AssetIndex } from "./asset-index";
import { type BytesReply, bytesReply, type HttpReply, redirectReply, textReply } from "./http-reply";
import { isShownByExport } from "./plain-headline";
import { type SlowPages, VOLATILE_MILLISECONDS } from "./slow-pages";

const MAX_BYTES = 64 * 1024 * 1024;
/** Roughly what an entry takes beside its address and body. */
const ENTRY_BYTES = 512;

/** Replies by request target. Visitors choose the targets, so the cache is emptied when it grows too large. */
class RecentReplies {
  readonly #entries = new Map<string, { readonly reply: BytesReply; readonly expires: number }>();
  #bytes = 0;

  get(target: string): BytesReply | undefined {
    const entry = this.#entries.get(target);
    return entry && performance.now() < entry.expires ? entry.reply : undefined;
  }

  set(target: string, reply: BytesReply, milliseconds: number): void {
    if (this.#bytes > MAX_BYTES) {
      this.#entries.clear();
      this.#bytes = 0;
    }
    if (!this.#entries.has(target)) this.#bytes += target.length + reply.body.length + ENTRY_BYTES;
    this.#entries.set(target, { reply, expires: performance.now() + milliseconds });
  }
}

export interface ServeObserver {
  /** Told of a page's problems and of what its scripts logged, each time that it is rendered. */
  readonly onRendered?: (page: { readonly problems: readonly Problem[]; readonly log: readonly string[] }) => void;
  readonly onError?: (message: string) => void;
}

/** A reply, and the page that it was made from, if any. */
interface ReplyWithPage {
  readonly reply: HttpReply;
  readonly page?: Page;
}

const folderOf = (path: string) => path.slice(0, path.lastIndexOf("/") + 1);
const addressOf = (file: string) => `/${encodePath(file)}`;

function decoded(path: string): string | undefined {
  try {
    return decodeURIComponent(path);
  } catch {
    return undefined;
  }
}

function requestOf(headers: IncomingHttpHeaders): PageRequest {
  return { headers: Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, String(value)])) };
}

function pageReply({ file, redirect, forwards, contentType, body }: Page, path: string, query: string): BytesReply {
  if (redirect !== undefined) {
    if (/^([a-z][a-z\d+.-]*:|\/)/i.test(redirect)) return redirectReply(redirect);
    const { pathname, search, hash } = new URL(redirect, `http://site${addressOf(file)}`);
    return forwards ? redirectReply(pathname + query, 301) : redirectReply(pathname + search + hash);
  }
  // The page's relative links start from its folder, so a browser that asked elsewhere is redirected there.
  const isInPlace = decoded(folderOf(path)) === `/${folderOf(file)}` && !/%2f/i.test(path);
  if (isInPlace) return bytesReply(200, contentType, body);
  return redirectReply(addressOf(file).replace(/\/index\.html$/, "/") + query);
}

/** Answers requests from one version of one site, with nothing that its export would not hold. */
export class ServedSite {
  readonly #site: Pick<Site, "render" | "renderNotFound">;
  readonly #outline: Outline;
  readonly #host: DiskHost;
  readonly #observer: ServeObserver;
  readonly #assets: AssetIndex;
  readonly #recent = new RecentReplies();

  constructor(site: Site, outline: Outline, host: DiskHost, observer: ServeObserver, slowPages?: SlowPages) {
    this.#site = slowPages ?? site;
    this.#outline = outline;
    this.#host = host;
    this.#observer = observer;
    this.#assets = new AssetIndex(site, host, slowPages);
  }

  /** `target` is a path, percent-encoded, with any query. */
  async answer(target: string, headers: IncomingHttpHeaders): Promise<HttpReply> {
    const known = this.#recent.get(target);
    if (known) return known;
    const { reply, page } = await this.#answerAfresh(target, requestOf(headers));
    if (page) {
      this.#assets.add(page.assets);
      this.#observer.onRendered?.(page);
    }
    if ("body" in reply && !page?.used.readsRequest) {
      this.#recent.set(
        target,
        reply,
        !page || page.used.inputs.volatile ? VOLATILE_MILLISECONDS : Number.POSITIVE_INFINITY,
      );
    }
    return reply;
  }

  async #answerAfresh(target: string, request: PageRequest): Promise<ReplyWithPage> {
    const [, path = "/", query = ""] = /^([^?]*)(.*)$/s.exec(target) ?? [];
    const address = decoded(path);
    if (address === undefined) return { reply: textReply(400, "This address is not valid percent-encoded UTF-8.") };
    const file = address.slice(1) + (address.endsWith("/") ? "index.html" : "");

    const page = await this.#site.render(address, request);
    // The walk ignores punctuation, so `map.png` may find a headline although it means an image.
    const isSurelyPage = page?.exported && !page.forwards && (page.file === file || posix.extname(address) === "");
    const asset = isSurelyPage ? undefined : await this.#assetReply(file, query);
    if (asset) return { reply: asset };
    if (page && (page.exported || (await isShownByExport(page, this.#site, this.#outline)))) {
      return { page, reply: pageReply(page, path, query) };
    }
    const notFound = await this.#site.renderNotFound(address, request);
    return { page: notFound, reply: bytesReply(404, notFound.contentType, notFound.body) };
  }

  async #assetReply(file: string, query: string): Promise<HttpReply | undefined> {
    const source = await this.#assets.find(file);
    if (!source) {
      return (await this.#assets.find(`${file}/index.html`)) && redirectReply(`${addressOf(file)}/${query}`);
    }
    try {
      const content = await contentOf(source, this.#host);
      if (content.fault) this.#observer.onError?.(content.fault);
      const contentType = mediaTypeOf(file) ?? "application/octet-stream";
      return "path" in content ? { ...content, contentType } : bytesReply(200, contentType, bytesOf(content));
    } catch (error) {
      this.#observer.onError?.(messageOf(error));
      return undefined;
    }
  }
}
