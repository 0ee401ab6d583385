/** The messages of publishing. */

import * as v from "valibot";
import type { Problem } from "../language/problem";
import { counted, sizeText } from "../wording";
import { type DocumentId, documentId } from "./documents";

const optionalText = v.optional(v.string());

const settings = v.object({
  publish: v.string(),
  branch: optionalText,
  key: optionalText,
  hostKey: optionalText,
  insecure: optionalText,
  endpoint: optionalText,
  region: optionalText,
});
/** Where a profile publishes to, as `wedge.ini` gives it. It is checked only when it is used. */
export type PublishSettings = v.InferOutput<typeof settings>;

const answers = v.object({
  /** The password, token or passphrase. */
  secret: optionalText,
  /** The secret goes into the system's keychain once it has worked. */
  keepsSecret: v.optional(v.boolean()),
  /** The site's folder may be made if it is missing. */
  creates: v.optional(v.boolean()),
  /** Files that Wedge did not put there may be replaced. */
  force: v.optional(v.boolean()),
});
/** What the person has given or agreed to. */
export type PublishAnswers = v.InferOutput<typeof answers>;

const id = documentId;

export const publishRequests = {
  "publish:profiles": v.object({ id }),
  "publish:state": v.object({ id }),
  /** The person has seen these settings, and means this outline to go there. */
  "publish:confirm": v.object({ id, settings }),
  /** Writes the profile to the settings file, and makes it the one to publish with. That confirms it too. */
  "publish:save-profile": v.object({ id, name: v.string(), settings, siteUrl: optionalText }),
  "publish:forget-secret": v.object({ id, settings }),
  /** Tries settings that the person has typed. */
  "publish:test": v.object({ id, settings, answers }),
  /** Exports the outline as it is now, and compares that with the host. Asked again, it keeps that export. */
  "publish:review": v.object({ id, profile: v.string(), answers }),
  /** Sends the export that was reviewed. */
  "publish:send": v.object({ id, answers }),
  /** Cancels whatever is under way, and drops the export. */
  "publish:end": v.object({ id }),
};

/** What the person has to give or agree to before publishing can go on. */
export type PublishNeed =
  /** `name` is what the host calls it, such as "password" or "token". */
  | { readonly kind: "secret"; readonly name: string; readonly wasRefused: boolean }
  | { readonly kind: "hostKey"; readonly fingerprint: string }
  /** The site's folder, or the Netlify site, does not exist yet. */
  | { readonly kind: "create" }
  /** These files are in the way, and Wedge did not put them there. */
  | { readonly kind: "replace"; readonly files: readonly string[] };

interface Count {
  readonly done: number;
  readonly total: number;
}

export interface PublishProgress {
  /** What is going on, such as "Sending". */
  readonly step: string;
  readonly files?: Count;
  readonly bytes?: Count;
}

/** The counts in words: "12 of 40 files, 1.2 MB of 3.0 MB". */
export function progressText({ files, bytes }: PublishProgress): string {
  const ofFiles = files?.total && `${files.done.toLocaleString("en")} of ${counted(files.total, "file")}`;
  const ofBytes = bytes?.total && `${sizeText(bytes.done)} of ${sizeText(bytes.total)}`;
  return [ofFiles, ofBytes].filter(Boolean).join(", ");
}

export const isPageFile = (name: string): boolean => /\.[sx]?html?$/i.test(name);

/** What publishing would do, or has done. Files are named by their paths in the site. */
export interface PublishChanges {
  readonly added: readonly string[];
  readonly changed: readonly string[];
  readonly removed: readonly string[];
  /** Files that the site no longer has, left online because somebody changed them there. */
  readonly spared: readonly string[];
  readonly unchanged: number;
  /** The size of the added and the changed files. */
  readonly bytes: number;
  /** Where visitors find the site, if that is known. */
  readonly siteUrl?: string;
}

export interface PublishReview {
  readonly changes: PublishChanges;
  readonly problems: readonly Problem[];
}

export type PublishOutcome<Result> =
  | { readonly kind: "done"; readonly result: Result }
  /** Nothing was sent. Ask the person, and make the request again with the answer. */
  | { readonly kind: "need"; readonly need: PublishNeed; readonly message: string }
  | { readonly kind: "cancelled" };

export interface PublishProfile {
  readonly name: string;
  readonly settings: PublishSettings;
  readonly siteUrl?: string;
  /** Until it is, nothing is sent to its host. */
  readonly isConfirmed: boolean;
  readonly hasKeptSecret: boolean;
  /** The files of the other outlines on this computer that publish with these settings. */
  readonly alsoUsedBy: readonly string[];
}

export interface PublishProfiles {
  readonly profiles: readonly PublishProfile[];
  /** The one that was used last, or the only one. */
  readonly chosen?: string;
  /** A name that no profile has. */
  readonly freeName: string;
  readonly hasKeychain: boolean;
}

/** `changed` also if this machine has not published the outline yet. */
export type PublishState = "published" | "changed";

export interface PublishReplies {
  "publish:profiles": PublishProfiles;
  /** Undefined if no profile publishes. */
  "publish:state": PublishState | undefined;
  /** The site's address, if the host knows it. */
  "publish:test": PublishOutcome<string | undefined>;
  "publish:review": PublishOutcome<PublishReview>;
  "publish:send": PublishOutcome<PublishChanges>;
}

export interface PublishEvents {
  "publish:progress": { readonly id: DocumentId; readonly progress: PublishProgress };
  /** Something that the person should be told while the work goes on. */
  "publish:notice": { readonly id: DocumentId; readonly text: string };
}
