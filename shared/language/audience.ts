/** Who a page is rendered for, and which headlines they may see. */
import { type Headline, NO_ATTRIBUTES } from "../outline/headline";
import { parseDirective, tableNameOf } from "./directive";
import { isTrue, nameKey } from "./names";
import { isComment, isDraft } from "./types";

/** The preview is for the author. Export, `render` and `serve` are for the public. */
export type Audience = "author" | "public";

/** Whether the line is `#draft "true"`, or a `#prefs` table that holds that directive at any depth. */
function saysDraft(headline: Headline, inPrefs = false): boolean {
  const directive = parseDirective(headline.text);
  if (directive) return nameKey(directive.name) === "draft" && isTrue(directive.value) && !isComment(headline);
  const table = tableNameOf(headline.text);
  const isFolder = table ? table === "prefs" : inPrefs;
  return isFolder && !isComment(headline) && headline.subs.some((sub) => saysDraft(sub, true));
}

/**
 * The one rule of privacy: no audience sees a comment, and only the author sees a draft. A headline that is hidden
 * hides all below it, so ask about each headline on the way down from the root.
 */
export function maySee(audience: Audience, headline: Headline): boolean {
  const hasAttributes = headline.attributes !== NO_ATTRIBUTES;
  if (hasAttributes && isComment(headline)) return false;
  if (audience === "author") return true;
  return !(hasAttributes && isDraft(headline)) && !headline.subs.some((sub) => saysDraft(sub));
}
