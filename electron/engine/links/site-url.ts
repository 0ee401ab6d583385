import type { SiteMap } from "../map/site-map";

/** The address at which the site is published, ending in `/`. A `domain` site keeps only the outline's scheme. */
export function siteUrlOf({ root, options }: SiteMap): string | undefined {
  const written = root.values.get("siteUrl")?.trim();
  if (!written || /^(\.|\/(?!\/))/.test(written)) return undefined;
  try {
    const url = new URL(/^[a-z]+:\/\//i.test(written) ? written : `https://${written}`);
    if (!/^https?:$/.test(url.protocol)) return undefined;
    if (options.domain && !root.own("siteUrl")) return new URL(`${url.protocol}//${options.domain}`).href;
    return url.origin + url.pathname.replace(/(\/index\.html?|\/)?$/, "/");
  } catch {
    return undefined;
  }
}
