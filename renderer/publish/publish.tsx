import type { PublishProfile, PublishProfiles } from "../../shared/ipc/publish";
import { request } from "../ipc/bridge";
import { ask, isDialogOpen, showDialog } from "../ui/dialog";
import { saveAs } from "../workspace/documents";
import { findTab, type Tab } from "../workspace/tabs";
import { HostDialog, type SavedProfile } from "./host-dialog";
import { placeOf } from "./host-forms";
import { publishingOf, refreshPublishState } from "./publish-store";
import { confirmProfile } from "./questions";
import { run, showProgress } from "./run";

const agreesToSave = () =>
  ask({
    title: "Save the outline first",
    message:
      "Give each site a folder of its own. Its pictures, and the note of where it is published, go beside the outline.",
    choices: [
      { label: "Cancel", value: false },
      { label: "Save…", value: true, kind: "primary" },
    ],
  });

/** The settings file lies beside the outline, so an outline that has no file is saved first. */
async function profilesOf(tab: Tab): Promise<PublishProfiles | undefined> {
  if (!findTab(tab.id)?.file && !((await agreesToSave()) && (await saveAs(tab)))) return undefined;
  const offered = await request("publish:profiles", { id: tab.id });
  // The key may have been pressed again meanwhile.
  return isDialogOpen() ? undefined : offered;
}

/** The profile to go on with, once it is confirmed. `new` if there is none, or the person wants another. */
async function chooseProfile(
  tab: Tab,
  { profiles }: PublishProfiles,
  name?: string,
): Promise<PublishProfile | "new" | undefined> {
  if (profiles.length === 0) return "new";
  const profile =
    profiles.find((each) => each.name === name) ??
    (await ask({
      title: "Which profile?",
      message:
        "wedge.ini has several that publish. Wedge keeps to your choice until you choose File > Publishing Settings.",
      details: profiles.map((each) => `${each.name}: ${placeOf(each.settings)}`),
      choices: [...profiles.map((each) => ({ label: each.name, value: each })), { label: "Cancel", value: undefined }],
    }));
  const answer = profile && (await confirmProfile(tab, profile));
  return answer && (answer === "yes" ? profile : "new");
}

function askWhere(tab: Tab, offered: PublishProfiles, profile: PublishProfile | "new") {
  return new Promise<SavedProfile | undefined>((resolve) =>
    showDialog((close) => {
      const onClose = (saved?: SavedProfile) => {
        close();
        resolve(saved);
        void refreshPublishState(tab);
      };
      return <HostDialog {...{ tab, offered, onClose }} profile={profile === "new" ? undefined : profile} />;
    }),
  );
}

export async function publish(tab: Tab): Promise<void> {
  if (publishingOf(tab).getState().stage) return showProgress(tab);
  const offered = await profilesOf(tab);
  const profile = offered && (await chooseProfile(tab, offered, offered.chosen));
  if (!offered || !profile) return;
  const saved = profile === "new" ? await askWhere(tab, offered, profile) : { ...profile, answers: {} };
  if (saved) await run(tab, saved, offered.hasKeychain, () => editPublishing(tab, saved.name));
}

/** The form for a profile that exists. It leads on to the review, which also tries a new password before it is kept. */
export async function editPublishing(tab: Tab, name?: string): Promise<void> {
  if (publishingOf(tab).getState().stage?.kind === "sending") return showProgress(tab);
  const offered = await profilesOf(tab);
  const profile =
    offered &&
    (await chooseProfile(tab, offered, name ?? (offered.profiles.length === 1 ? offered.chosen : undefined)));
  const saved = offered && profile && (await askWhere(tab, offered, profile));
  if (offered && saved) await run(tab, saved, offered.hasKeychain, () => editPublishing(tab, saved.name));
}
