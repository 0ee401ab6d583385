/** The messages of the Design panel: the themes' thumbnails, the pages for the menu, and Copy Theme. */

import * as v from "valibot";
import { BUILT_IN_THEMES, type BuiltInTheme } from "../language/design";
import type { PageTableEntry, SitePage } from "../language/page-table";
import type { HeadlineId } from "../outline/headline";
import { documentId } from "./documents";
import { headlineRef } from "./site";

const ofDocument = v.object({ id: documentId });
const builtInTheme = v.picklist(Object.keys(BUILT_IN_THEMES) as BuiltInTheme[]);

export const designRequests = {
  "design:facts": ofDocument,
  /** `theme` is a value of `siteTheme`. */
  "design:thumbnail": v.object({ id: documentId, theme: v.string() }),
  "design:pages": ofDocument,
  "design:page-table": v.object({ id: documentId, headlineRef }),
  /** The panel has closed, so its worker and the origins of its thumbnails can go. */
  "design:close": ofDocument,
  "design:copy-theme": v.object({ id: documentId, theme: builtInTheme }),
  /** `folder` counts from the outline's. */
  "design:show-theme": v.object({ id: documentId, folder: v.string() }),
};

/** Where a link of the home page leads. */
export interface LinkTarget {
  /** The headline that holds the link. */
  readonly headlineId: HeadlineId;
  /** Undefined when it leads nowhere. */
  readonly file: string | undefined;
  /** False when it leads nowhere for the public, as a link to a draft does. */
  readonly isPublic: boolean;
}

/** What the panel cannot tell from the outline alone. */
export interface DesignFacts {
  /** The values of the settings file. */
  readonly settings: Readonly<Record<string, string>>;
  /** The themes beside the outline, as values of `siteTheme`. */
  readonly themeFolders: readonly string[];
  readonly links: readonly LinkTarget[];
  readonly hasBlog: boolean;
}

export interface MenuPage extends SitePage {
  /** The public may not see it. */
  readonly isDraft: boolean;
}

export interface DesignReplies {
  "design:facts": DesignFacts;
  /** The address of the home page in that theme. It changes whenever the page does. */
  "design:thumbnail": string;
  "design:pages": MenuPage[];
  "design:page-table": PageTableEntry[];
  /** The new folder's name. */
  "design:copy-theme": string;
}
