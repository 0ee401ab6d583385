/** The messages that make an open outline a website: the preview, problems, export and the script tools. */

import * as v from "valibot";
import type { PageTableEntry, Vocabulary } from "../language/page-table";
import type { Problem } from "../language/problem";
import type { Edit } from "../outline/edit";
import type { HeadlineId } from "../outline/headline";
import type { Path } from "../outline/path";
import type { TextChange } from "../text/change";
import { type DocumentId, documentId } from "./documents";
import { count } from "./edits";

/** A headline's id, and the path where it was last seen, which usually saves searching for it. */
export interface HeadlineRef {
  readonly id: HeadlineId;
  readonly path: Path;
}
export const headlineRef: v.GenericSchema<HeadlineRef> = v.object({ id: count, path: v.array(count) });

const target = v.union([v.object({ address: v.string() }), v.object({ headlineRef, alone: v.boolean() })]);
/** Something to preview: the page at an address, the page that a headline is in, or the headline alone. */
export type PreviewTarget = v.InferOutput<typeof target>;

const exportChoice = v.object({ profile: v.optional(v.string()), domain: v.optional(v.string()), force: v.boolean() });
export type ExportChoice = v.InferOutput<typeof exportChoice>;

const ofDocument = v.object({ id: documentId });
const ofHeadline = v.object({ id: documentId, headlineRef });

export const siteRequests = {
  /** Names the tab in sight, if any. Only that tab keeps render workers between its requests. */
  "site:in-sight": v.object({ id: v.optional(documentId) }),
  /** `isFirst` says that the window holds no earlier page of this outline. */
  "site:preview": v.object({ id: documentId, targets: v.array(target), isFirst: v.boolean() }),
  /** Asks whether the files beside the outline that the previewed page used have changed since it was last asked. */
  "site:changes-on-disk": ofDocument,
  /** Moves the preview to a new origin, and so to a new process. */
  "site:abandon-frame": ofDocument,
  "site:allow-network": v.object({ id: documentId, allow: v.boolean() }),
  "site:check": ofDocument,
  "site:plan-upgrade": ofDocument,
  "site:page-table": ofHeadline,
  "site:vocabulary": ofHeadline,
  "site:segments": ofHeadline,
  /** Where `[[target]]` leads when it is written in that headline. */
  "site:linked-headline": v.object({ id: documentId, headlineRef, target: v.string() }),
  "site:templates": ofDocument,
  "site:evaluate": v.object({ id: documentId, headlineRef, source: v.string() }),
  "site:view-in-browser": v.object({ id: documentId, file: v.string() }),
  "site:export-options": ofDocument,
  "site:choose-export-folder": ofDocument,
  /** Keeps the chosen folder in the settings file under a name. */
  "site:save-profile": v.object({ id: documentId, name: v.string(), domain: v.optional(v.string()) }),
  "site:export": v.object({ id: documentId, choice: exportChoice }),
  "site:cancel-export": ofDocument,
  "site:open-export": v.object({ id: documentId, what: v.picklist(["site", "folder"]) }),
};

/** A page may be megabytes long, so its body is sent as the change from the one that was previewed before. */
export interface PreviewedPage<Body extends string | TextChange = string> {
  /** The position of the first target that gave a page. */
  readonly target: number;
  readonly file: string;
  readonly contentType: string;
  readonly body: Body;
  readonly redirect?: string;
  readonly headlineId: HeadlineId;
  readonly exported: boolean;
  readonly problems: readonly Problem[];
  readonly log: readonly string[];
  /** Goes up when a stylesheet or script that the engine makes for the page has changed under the same name. */
  readonly assetsVersion: number;
  /** The addresses that the engine would have fetched, had the network been allowed. */
  readonly refused: readonly string[];
}

export interface Preview<Body extends string | TextChange = string> {
  readonly page: PreviewedPage<Body>;
  /** Where the frame finds this outline's site. */
  readonly origin: string;
  readonly allowsNetwork: boolean;
}

/** `page` needs rendering again. `assets`, such as an image, need the frame to load again too. */
export type DiskChange = "page" | "assets";

export interface Evaluation {
  readonly value?: string;
  readonly error?: string;
  readonly log: readonly string[];
}

/** One line of a page in two versions, as HTML with only inline markup. It is empty in a version that lacks it. */
export interface ChangedLine {
  readonly before: string;
  readonly after: string;
}

export interface ChangedPage {
  readonly file: string;
  readonly title: string;
  readonly lines: readonly ChangedLine[];
}

/** How to move an outline to the latest edition, and what that does to its pages. */
export interface UpgradePlan {
  readonly edits: readonly Edit[];
  /** How many files the site has. Each keeps its address. */
  readonly fileCount: number;
  readonly changes: readonly ChangedPage[];
}

export interface ExportDestinations {
  /** The folder that was last chosen. */
  readonly folder?: string;
  /** The profile that was last used. */
  readonly profile?: string;
  readonly profiles: readonly { readonly name: string; readonly folder: string }[];
  readonly domains: readonly string[];
}

export interface ExportProgress {
  /** `waiting` lasts while another export has the folder, and counts nothing. */
  readonly phase: "waiting" | "rendering" | "images" | "writing";
  readonly done: number;
  readonly total: number;
}

export const EXPORT_STEPS: Readonly<Record<ExportProgress["phase"], string>> = {
  waiting: "Waiting for another export to this folder",
  rendering: "Rendering pages",
  images: "Resizing images",
  writing: "Writing files",
};

export interface ExportSummary {
  readonly folder: string;
  readonly pages: number;
  readonly written: number;
  readonly unchanged: number;
  readonly removed: number;
  /** Files that the site no longer has, left in place because somebody changed them. */
  readonly spared: readonly string[];
  readonly problems: readonly Problem[];
  readonly log: readonly string[];
}

export type ExportOutcome =
  | { readonly kind: "done"; readonly summary: ExportSummary }
  /** Nothing was written, because these files are not Wedge's to replace. */
  | { readonly kind: "conflict"; readonly files: readonly string[] }
  | { readonly kind: "cancelled" };

export interface SiteReplies {
  /** Undefined when a later request replaced this one before it was rendered. */
  "site:preview": Preview<TextChange> | undefined;
  "site:changes-on-disk": DiskChange | undefined;
  "site:check": Problem[];
  /** Undefined when the outline is of the latest edition already. */
  "site:plan-upgrade": UpgradePlan | undefined;
  "site:page-table": PageTableEntry[];
  "site:vocabulary": Vocabulary;
  "site:segments": string[];
  "site:linked-headline": HeadlineId | undefined;
  /** The templates of the theme in use, by type. */
  "site:templates": Record<string, string>;
  "site:evaluate": Evaluation;
  "site:export-options": ExportDestinations;
  "site:choose-export-folder": string | undefined;
  "site:export": ExportOutcome;
}

export interface SiteEvents {
  "site:export-progress": { readonly id: DocumentId; readonly progress: ExportProgress };
}
