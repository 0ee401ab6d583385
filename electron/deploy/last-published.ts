/**
 * Remembers which version of a site this machine published last, so that the app can tell whether there are unpublished
 * changes without rendering anything or asking the host.
 */
import { createHash, hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import type { PublishSettings } from "../../shared/ipc/publish";
import { jsonIn } from "../../shared/json";
import { maySee, privacyMarksOf } from "../../shared/language/audience";
import type { Headline } from "../../shared/outline/headline";
import type { Outline } from "../../shared/outline/outline";
import { writeAtomically } from "../files/atomic-write";
import { realPath } from "../files/paths";
import { userCacheFolder } from "../files/user-cache";
import { createDiskHost } from "../site/disk-host";
import type { SavedSetup } from "../site/setup";

/** The number is that of the format of all that the folder holds. */
const CACHE_NAME = "publish-v1";
/** What an outliner notes in the head at each save. */
const INCIDENTAL = /^(dateModified|expansionState|vertScrollState|lastCursor|window\w+)$/;

const versionSchema = v.object({ files: v.array(v.string()), digest: v.string() });
/** The files beside the outline that a site is made from, and a digest of them, of the outline and of the settings. */
export type SiteVersion = v.InferOutput<typeof versionSchema>;

const placeOf = ({ publish, branch, endpoint }: PublishSettings) => [publish, branch, endpoint];
const inCache = (key: unknown) => join(userCacheFolder(), CACHE_NAME, hash("sha256", JSON.stringify(key)).slice(0, 24));

/** There is one for each destination, so an outline is no longer published once another has taken its place. */
const versionFileFor = (settings: PublishSettings) => `${inCache(placeOf(settings))}.json`;

/** Where this machine keeps one outline's export for one destination. It may be deleted at any time. */
export function cacheFolderFor({ folder, name, domain }: SavedSetup, settings: PublishSettings): string {
  return inCache([realPath(folder), name, domain, ...placeOf(settings)]);
}

/** Drafts, comments and folding are left out, since changing them changes no page. */
export function versionOf(outline: Outline, setup: SavedSetup, files: string[]): SiteVersion {
  const hasher = createHash("sha256");
  const add = (...values: unknown[]) => hasher.update(JSON.stringify(values));
  const marks = privacyMarksOf(outline);
  function addHeadline(headline: Headline, depth: number): void {
    if (!maySee("public", headline, marks)) return;
    add(depth, headline.text, Object.entries(headline.attributes).sort());
    for (const sub of headline.subs) addHeadline(sub, depth + 1);
  }
  addHeadline(outline.root, 0);
  add(outline.head.filter(({ name }) => !INCIDENTAL.test(name)));
  add(setup.settings, setup.overrides);

  const host = createDiskHost(setup);
  for (const file of files.filter((each) => each !== setup.name)) {
    const found = host.stat(file);
    // A folder's own stamp changes whenever the outline in it is saved.
    add(file, found?.kind === "folder" ? host.list(file) : found?.stamp);
  }
  return { files, digest: hasher.digest("hex") };
}

/** Undefined while the host is being changed. A failure only makes the status bar wrong, so it is ignored. */
export const rememberPublished = (settings: PublishSettings, version: SiteVersion | undefined): Promise<void> =>
  writeAtomically(versionFileFor(settings), JSON.stringify(version ?? {})).catch(() => {});

/** False also if this machine has never published the outline there. */
export function isPublished(outline: Outline, setup: SavedSetup, settings: PublishSettings): boolean {
  try {
    const { files, digest } = v.parse(versionSchema, jsonIn(readFileSync(versionFileFor(settings), "utf8")));
    return versionOf(outline, setup, files).digest === digest;
  } catch {
    return false;
  }
}
