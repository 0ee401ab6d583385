import type { IncomingHttpHeaders } from "node:http";
import { posix } from "node:path";
import { messageOf } from "../../shared/errors";
import { encodePath } from "../../shared/language/address";
import type { Outline } from "../../shared/outline/outline";
import type { Page, PageRequest, Site } from "../engine";
import { mediaTypeOf } from "../engine";
import { contentOf } from "../site/assets";
import type { DiskHost } from "../site/disk-host";
import { AssetIndex } from "./asset-index";
import type { ServeObserver } from "./live-outline";
import { isShownByExport } from "./plain-headline";
import { type BytesReply, bytesReply, type Reply, redirectReply, textReply } from "./reply";
import { ReplyMemo } from "./reply-memo";

/** How long a page that read the clock, say, is sent again as it is. */
const VOLATILE_MILLISECONDS = 1000;

/** A reply, and the page that it was made from, if any. */
interface Answer {
  readonly reply: Reply;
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

function pageReply({ file, redirect, contentType, body }: Page, path: string, query: string): BytesReply {
  if (redirect !== undefined) {
    if (/^([a-z][a-z\d+.-]*:|\/)/i.test(redirect)) return redirectReply(redirect);
    const { pathname, search, hash } = new URL(redirect, `http://site${addressOf(file)}`);
    return redirectReply(pathname + search + hash);
  }
  // The page's links count from its folder, so the browser must be there too.
  const isInPlace = decoded(folderOf(path)) === `/${folderOf(file)}` && !/%2f/i.test(path);
  if (isInPlace) return bytesReply(200, contentType, body);
  return redirectReply(addressOf(file).replace(/\/index\.html$/, "/") + query);
}

/** Answers requests from one version of one site, with nothing that its export would not hold. */
export class ServedSite {
  readonly #site: Site;
  readonly #outline: Outline;
  readonly #host: DiskHost;
  readonly #observer: ServeObserver;
  readonly #assets: AssetIndex;
  readonly #memo = new ReplyMemo();

  constructor(site: Site, outline: Outline, host: DiskHost, observer: ServeObserver) {
    this.#site = site;
    this.#outline = outline;
    this.#host = host;
    this.#observer = observer;
    this.#assets = new AssetIndex(site, host);
  }

  /** `target` is a path, percent-encoded, with any query. */
  async answer(target: string, headers: IncomingHttpHeaders): Promise<Reply> {
    const known = this.#memo.get(target);
    if (known) return known;
    const { reply, page } = await this.#answerAfresh(target, requestOf(headers));
    if (page) {
      this.#assets.add(page.assets);
      this.#observer.onRendered?.(page);
    }
    if ("body" in reply && !page?.readsRequest) {
      this.#memo.set(target, reply, !page || page.volatile ? VOLATILE_MILLISECONDS : Number.POSITIVE_INFINITY);
    }
    return reply;
  }

  async #answerAfresh(target: string, request: PageRequest): Promise<Answer> {
    const [, path = "/", query = ""] = /^([^?]*)(.*)$/s.exec(target) ?? [];
    const address = decoded(path);
    if (address === undefined) return { reply: textReply(400, "This address is not valid percent-encoded UTF-8.") };
    const file = address.slice(1) + (address.endsWith("/") ? "index.html" : "");

    const page = await this.#site.render(address, request);
    // The walk ignores punctuation, so `map.png` may find a headline although it means an image.
    const isSurelyPage = page?.exported && (page.file === file || posix.extname(address) === "");
    const asset = isSurelyPage ? undefined : await this.#assetReply(file, query);
    if (asset) return { reply: asset };
    if (page && (page.exported || (await isShownByExport(page, this.#site, this.#outline)))) {
      return { page, reply: pageReply(page, path, query) };
    }
    const notFound = await this.#site.renderNotFound(address, request);
    return { page: notFound, reply: bytesReply(404, notFound.contentType, notFound.body) };
  }

  async #assetReply(file: string, query: string): Promise<Reply | undefined> {
    const source = await this.#assets.find(file);
    if (!source) {
      return (await this.#assets.find(`${file}/index.html`)) && redirectReply(`${addressOf(file)}/${query}`);
    }
    try {
      const content = await contentOf(source, this.#host);
      const contentType = mediaTypeOf(file) ?? "application/octet-stream";
      return "path" in content ? { ...content, contentType } : bytesReply(200, contentType, content.bytes);
    } catch (error) {
      this.#observer.onError?.(messageOf(error));
      return undefined;
    }
  }
}
