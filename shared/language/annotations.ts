/** A headline's note and its done mark, which are kept in the attributes that other outliners use for them. */

import type { Headline } from "../outline/headline";
import { attributeOf, isTrue } from "./names";

export const NOTE = "_note";
export const DONE = "_complete";

export const noteOf = (headline: Pick<Headline, "attributes">): string => attributeOf(headline, NOTE) ?? "";
export const isDone = (headline: Headline): boolean => isTrue(attributeOf(headline, DONE));
