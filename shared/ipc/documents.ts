/**
 * The messages that open, edit, save and close documents. Trees cross between processes as bytes or as JSON, because
 * the bridge copies objects slowly and only to a limited depth.
 */

import * as v from "valibot";
import { EXAMPLES } from "../examples";
import { count, editsSchema } from "./edits";

export type DocumentId = number;
export const documentId = count;

/** Why a document's changes cannot be saved. It lasts until the person resolves it or the file on disk changes. */
export type Obstacle =
  | { readonly kind: "failed"; readonly cause: string }
  | { readonly kind: "missing" }
  /** Something else left the file in a state that cannot be read. */
  | { readonly kind: "unreadable"; readonly cause: string }
  /** The file ends in the middle, so saving would make the loss of its end permanent. */
  | { readonly kind: "cut-short" }
  | { readonly kind: "conflict"; readonly headlines: readonly string[] };

export type SaveState = { readonly kind: "saved" | "saving" | "untitled" } | Obstacle;

export const isObstacle = (save: SaveState): save is Obstacle => !["saved", "saving", "untitled"].includes(save.kind);

export interface DocumentInfo {
  readonly id: DocumentId;
  /** Undefined while it is untitled. */
  readonly file: string | undefined;
  readonly name: string;
}

export interface DocumentStatus extends DocumentInfo {
  /** How many batches of edits have been applied to the document. */
  readonly version: number;
  readonly save: SaveState;
  /** Why unsaved work cannot be kept for recovery either. */
  readonly recoveryFailure: string | undefined;
}

/** The comment under which recovered text is put when its place is not known. */
export const RECOVERED_TEXT = "Recovered text";

/** How the recovery of a document went, when its journal was damaged. */
export interface JournalDamage {
  /**
   * `whole`: the file held all that the damaged part did. `placed`: the later edits found their headlines, but a change
   * may be missing. `set-aside`: some text is under `RECOVERED_TEXT` as well.
   */
  readonly outcome: "whole" | "placed" | "set-aside";
  /** The path at which the damaged journal is kept. */
  readonly copy: string;
}

export interface OpenedDocument extends DocumentStatus {
  /** A file's bytes, which both processes read to the same ids, or an outline as JSON. */
  readonly content: Uint8Array | string;
  /** The folding, hoist and cursor last remembered for it, as JSON. */
  readonly view: string | undefined;
  readonly journalDamage?: JournalDamage;
}

/**
 * Edits that the main process wants made. The window is the only author of edits, so it applies them if it is still
 * at `version` and sends them back; otherwise the main process works them out again.
 */
export interface EditRequest {
  readonly id: DocumentId;
  readonly version: number;
  /** As JSON. */
  readonly edits: string;
  readonly reason: "reloaded" | "merged" | "restored";
  /** What had to be mended in the changed file. */
  readonly repairs: readonly string[];
}

export const VERSION_REASONS = ["opened", "edited", "outside", "replaced", "discarded"] as const;

export interface Version {
  /** Milliseconds since 1970. No two versions of a file have the same. */
  readonly time: number;
  readonly reason: (typeof VERSION_REASONS)[number];
}

const resolution = v.picklist(["mine", "theirs", "both"]);
export type Resolution = v.InferOutput<typeof resolution>;

const example = v.picklist(EXAMPLES);

const id = documentId;
const nothing = v.object({});

export const documentRequests = {
  "document:new": v.object({ outline: v.optional(v.string()) }),
  "document:new-example": v.object({ example }),
  "document:browse": nothing,
  "document:open": v.object({ files: v.array(v.string()) }),
  "document:open-include": v.object({ id, url: v.string() }),
  "document:import-text": nothing,
  "document:import-folder": nothing,
  "document:edit": v.object({
    id,
    /** The version that the edits apply to. */
    version: count,
    edits: v.pipe(v.string(), v.parseJson(), editsSchema),
    isRequested: v.boolean(),
  }),
  "document:view": v.object({ id, view: v.string() }),
  /** For the `expansionState` of the next save. */
  "document:folds": v.object({ id, folded: v.instance(Uint32Array) }),
  "document:save": v.object({ id }),
  "document:save-as": v.object({ id }),
  "document:resolve": v.object({ id, resolution }),
  "document:export-text": v.object({ id, extension: v.picklist(["md", "txt"]) }),
  "document:save-image": v.object({ id, name: v.string(), type: v.string(), bytes: v.instance(Uint8Array) }),
  "document:image": v.object({ id, address: v.string() }),
  "document:show-in-folder": v.object({ id }),
  "document:versions": v.object({ id }),
  "document:version": v.object({ id, time: count }),
  "document:restore": v.object({ id, time: count }),
  "document:close": v.object({ id, discards: v.boolean() }),
};

/** The phrases of `Format.omissions` and `Format.exposure`. */
export interface TextExportNotes {
  readonly omissions: string | undefined;
  readonly exposure: string | undefined;
}

export interface DocumentReplies {
  "document:save": SaveState;
  /** False when the person cancelled. */
  "document:save-as": boolean;
  /** The name of the file written, and what its format had no place for. Undefined when the person cancelled. */
  "document:export-text": ({ readonly name: string } & TextExportNotes) | undefined;
  /** The image's address, relative to the outline. */
  "document:save-image": string;
  "document:image": { readonly type: string; readonly bytes: Uint8Array<ArrayBuffer> } | undefined;
  /** Newest first. */
  "document:versions": readonly Version[];
  "document:version": Uint8Array;
  /** False when it stays open because work would be lost. */
  "document:close": boolean;
}

export interface DocumentEvents {
  "document:opened": OpenedDocument;
  /** A file was asked for that is open already. */
  "document:wanted": { readonly id: DocumentId };
  "document:status": DocumentStatus;
  "document:edit-request": EditRequest;
}
