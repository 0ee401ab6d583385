/** What the preview's frame is sent. */
import { escapeAttribute } from "entities/escape";
import type { Resource } from "../../workers/previewer";
import { PREVIEW_SCHEME } from "../addresses";

/** No page can have this name, because dotfiles are never exported. */
export const FRAME_SCRIPT = ".wedge/frame.js";

const OWN = "'self' data: blob: 'unsafe-inline' 'unsafe-eval'";
/** The preview's own scheme stands for addresses that begin with `//`. */
const NETWORK = `http: https: ws: wss: ${PREVIEW_SCHEME}:`;

/** A page like any other, so that the frame stays in touch with the window. */
const NOT_FOUND: Resource = { contentType: "text/html", body: "<!doctype html><title>Not found</title>" };

/** Anything before the doctype would put the page in quirks mode. */
const PROLOGUE = /^(?:\s|<!--(?:[^-]|-(?!->))*-->|<\?xml[^>]*>)*<!doctype[^>]*>/i;

function withFrameScript(html: string): string {
  const start = PROLOGUE.exec(html.slice(0, 4096))?.[0].length ?? 0;
  const script = `<script src="/${FRAME_SCRIPT}" data-source="${escapeAttribute(html)}"></script>`;
  return html.slice(0, start) + script + html.slice(start);
}

export function previewResponse(resource: Resource | undefined, allowsNetwork: boolean): Response {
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
