/** The messages of publishing. */

import { counted, sizeText } from "../wording";

/** What the person has to give or agree to before publishing can go on. */
export type PublishNeed =
  /** `name` is what the host calls it, such as "password" or "token". */
  | { readonly kind: "secret"; readonly name: string; readonly wasRefused: boolean }
  | { readonly kind: "hostKey"; readonly fingerprint: string }
  /** The site's folder, or the Netlify site, does not exist yet. */
  | { readonly kind: "create" }
  /** These files are in the way, and Wedge did not put them there. */
  | { readonly kind: "replace"; readonly files: readonly string[] };

export interface Count {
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
