/** Tells whether a tab has unpublished changes. */
import { dirname } from "node:path";
import type { PublishState } from "../../shared/ipc/publish";
import { isPublished } from "../deploy/last-published";
import { settingsIn } from "../documents/carried-settings";
import { setupWithProfile } from "../site/setup";
import type { OutlineCopy } from "./outline-copy";

/** By the profile of that name, or else the first that publishes. */
export function publishStateOf(
  { outline, info: { file } }: OutlineCopy,
  name: string | undefined,
): PublishState | undefined {
  const all = file === undefined ? undefined : settingsIn(dirname(file));
  const profiles = all?.profiles.filter(({ publishing }) => publishing) ?? [];
  const profile = profiles.find((each) => each.name === name) ?? profiles[0];
  if (!file || !all || !profile?.publishing) return undefined;
  return isPublished(outline, setupWithProfile(file, all, profile), profile.publishing) ? "published" : "changed";
}
