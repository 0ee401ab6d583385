/**
 * Answers the requests of the preview's frame and the themes' thumbnails, on a scheme of its own. Each page is sent with the script that keeps it
 * in touch with the window, and with a policy that keeps it off the network unless that is allowed.
 */
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { CustomScheme, Session } from "electron";
import { escapeAttribute } from "entities/escape";
import { decodePath } from "../../../shared/language/address";
import type { PreviewResource } from "../../workers/previewer";
import { PREVIEW_SCHEME } from "../addresses";
import type { NetworkWall } from "./network-wall";
import type { TabSite } from "./tab-site";

export const PREVIEW_PRIVILEGES: CustomScheme = {
  scheme: PREVIEW_SCHEME,
  privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true },
};

/** Where the frame finds its script. No page can have this name, because dotfiles are never exported. */
const FRAME_SCRIPT = ".wedge/frame.js";

const OWN = "'self' data: blob: 'unsafe-inline' 'unsafe-eval'";
/** The preview's own scheme stands for addresses that begin with `//`, which the guards send on to the web. */
const NETWORK = `http: https: ws: wss: ${PREVIEW_SCHEME}:`;

/** It is HTML, so that it gets the frame's script and the window can still lead the frame to another page. */
const NOT_FOUND: PreviewResource = { contentType: "text/html", body: "<!doctype html><title>Not found</title>" };

/** The script is put after the doctype, because anything before that would put the page in quirks mode. */
const PROLOGUE = /^(?:\s|<!--(?:[^-]|-(?!->))*-->|<\?xml[^>]*>)*<!doctype[^>]*>/i;

function withFrameScript(html: string): string {
  const start = PROLOGUE.exec(html.slice(0, 4096))?.[0].length ?? 0;
  const script = `<script src="/${FRAME_SCRIPT}" data-source="${escapeAttribute(html)}"></script>`;
  return html.slice(0, start) + script + html.slice(start);
}

export function previewResponse(resource: PreviewResource | undefined, allowsNetwork: boolean): Response {
  const { contentType, body } = resource ?? NOT_FOUND;
  const isPage = typeof body === "string" && contentType.startsWith("text/html");
  return new Response(isPage ? withFrameScript(body) : Buffer.from(body), {
    status: resource ? 200 : 404,
    headers: {
      "Content-Type": isPage ? "text/html; charset=utf-8" : contentType,
      "Content-Security-Policy": `default-src ${OWN} ${allowsNetwork ? NETWORK : ""}; form-action 'none'`,
      "Cache-Control": "no-store",
      "Referrer-Policy": "no-referrer",
      "X-Content-Type-Options": "nosniff",
      "X-DNS-Prefetch-Control": "off",
    },
  });
}

const frameScript = async () => ({
  contentType: "text/javascript; charset=utf-8",
  body: await readFile(join(__dirname, "preview.frame.js")),
});

export function servePreviews(session: Session, wall: NetworkWall, siteAt: (origin: string) => TabSite | undefined) {
  session.protocol.handle(PREVIEW_SCHEME, async (request) => {
    const { host, pathname } = new URL(request.url);
    const origin = `${PREVIEW_SCHEME}://${host}`;
    const site = siteAt(origin);
    if (!site) return new Response(null, { status: 404 });

    const file = decodePath(pathname)
      .slice(1)
      .replace(/(^|\/)$/, "$1index.html");
    const wanted = file === FRAME_SCRIPT ? frameScript() : site.resource(origin, file);
    const [resource] = await Promise.all([wanted.catch(() => undefined), wall.setOpen(site.allowsNetwork)]);
    return previewResponse(resource, site.allowsNetwork);
  });
}
