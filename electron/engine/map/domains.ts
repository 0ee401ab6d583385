import { type Headline, perHeadline } from "../../../shared/outline/headline";
import { partsOf } from "../tree/parts";
import { layerOf } from "./layer";

/** Each `domain` at or below a headline, in lower case, with the headlines that lead down to it. */
export const domainsFrom = perHeadline((headline): ReadonlyMap<string, readonly Headline[]> => {
  const domains = new Map<string, readonly Headline[]>();
  const own = layerOf(headline).settings.get("domain")?.value.trim().toLowerCase();
  if (own) domains.set(own, []);
  for (const sub of partsOf(headline).content) {
    if (sub.subs.length === 0 && Object.keys(sub.attributes).length === 0) continue;
    for (const [domain, trail] of domainsFrom(sub)) if (!domains.has(domain)) domains.set(domain, [sub, ...trail]);
  }
  return domains;
});
