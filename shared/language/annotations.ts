import type { Headline } from "../outline/headline";
import { attributeOf, isTrue } from "./names";

export const NOTE = "_note";
export const DONE = "_complete";

export const noteOf = (headline: Pick<Headline, "attributes">): string => attributeOf(headline, NOTE) ?? "";
export const isDone = (headline: Headline): boolean => isTrue(attributeOf(headline, DONE));
