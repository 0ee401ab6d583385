/** The scheme from which the preview's frame loads a site. */
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { CustomScheme, Session } from "electron";
import { decodePath } from "../../../shared/language/address";
import { PREVIEW_SCHEME } from "../addresses";
import type { NetworkWall } from "./network-wall";
import type { OpenSite } from "./open-site";
import { FRAME_SCRIPT, previewResponse } from "./preview-response";

export const PREVIEW_PRIVILEGES: CustomScheme = {
  scheme: PREVIEW_SCHEME,
  privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true },
};

const frameScript = async () => ({
  contentType: "text/javascript; charset=utf-8",
  body: await readFile(join(__dirname, "preview.frame.js")),
});

export function servePreviews(session: Session, wall: NetworkWall, siteAt: (origin: string) => OpenSite | undefined) {
  session.protocol.handle(PREVIEW_SCHEME, async (request) => {
    const { host, pathname, search } = new URL(request.url);
    const site = siteAt(`${PREVIEW_SCHEME}://${host}`);
    // An address that begins with `//` has taken the page's scheme. Only an allowed page's policy lets it get here.
    if (!site && host.includes(".")) return Response.redirect(`https://${host}${pathname}${search}`);
    if (!site) return new Response(null, { status: 404 });

    const file = decodePath(pathname)
      .slice(1)
      .replace(/(^|\/)$/, "$1index.html");
    const wanted = file === FRAME_SCRIPT ? frameScript() : site.studio.page.resource(file);
    const [resource] = await Promise.all([wanted.catch(() => undefined), wall.standFor(site.allowsNetwork)]);
    return previewResponse(resource, site.allowsNetwork);
  });
}
