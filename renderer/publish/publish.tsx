/** The Publish command from start to end: the first-time form, the questions, the review, and the sending. */

import { flushSync } from "react-dom";
import { messageOf } from "../../shared/errors";
import type { PublishProfile, PublishProfiles } from "../../shared/ipc/publish";
import { request } from "../ipc/bridge";
import { ask, isDialogOpen, showDialog, showError } from "../ui/dialog";
import { notify } from "../ui/toast";
import { saveAs } from "../workspace/documents";
import type { Tab } from "../workspace/tabs";
import { HostDialog, type SavedProfile } from "./host-dialog";
import { placeOf } from "./host-forms";
import { PublishDialog } from "./publish-dialog";
import { following, type PublishActions, publishingOf, refreshPublishState, type Stage } from "./publish-store";
import { confirmProfile, untilAnswered } from "./questions";
import { openInBrowser } from "./web-link";

/** The settings file lies beside the outline, so an outline that has no file is saved first. */
async function profilesOf(tab: Tab): Promise<PublishProfiles | undefined> {
  if (!tab.file && !(await saveAs(tab))) return undefined;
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
  if (saved) await run(tab, saved, offered.hasKeychain);
}

/** The form for a profile that exists. It leads on to the review, which also tries a new password before it is kept. */
export async function editPublishing(tab: Tab, name?: string): Promise<void> {
  if (publishingOf(tab).getState().stage?.kind === "sending") return showProgress(tab);
  const offered = await profilesOf(tab);
  const profile =
    offered &&
    (await chooseProfile(tab, offered, name ?? (offered.profiles.length === 1 ? offered.chosen : undefined)));
  const saved = offered && profile && (await askWhere(tab, offered, profile));
  if (offered && saved) await run(tab, saved, offered.hasKeychain);
}

function showProgress(tab: Tab): void {
  const store = publishingOf(tab);
  if (!store.getState().stage || store.getState().isShown) return;
  store.setState({ isShown: true });
  showDialog((close) => {
    const stop = store.subscribe(({ isShown }) => {
      if (isShown) return;
      stop();
      close();
    });
    return <PublishDialog tab={tab} />;
  });
}

/** Compares, shows the list of changes, and sends when the person says so. */
async function run(
  tab: Tab,
  { name, settings: saved, answers: given }: SavedProfile,
  hasKeychain: boolean,
): Promise<void> {
  const { id } = tab;
  const store = publishingOf(tab);
  let [settings, answers, isOver] = [saved, given, false];
  const enter = (stage: Stage) => isOver || store.setState({ stage });
  const fail = (message: string) => {
    void request("publish:end", { id });
    enter({ kind: "failed", settings, message });
  };

  function end(): void {
    if (store.getState().stage?.kind === "sending") notify("Publishing was stopped. Publish again to finish it.");
    isOver = true;
    store.setState({ stage: undefined, isShown: false });
    void request("publish:end", { id }).then(() => refreshPublishState(tab));
  }
  const after = (next: () => Promise<void>) => () => {
    flushSync(end);
    next().catch((error) => showError("Publishing did not work", error));
  };
  const actions: PublishActions = {
    cancel: end,
    hide: () => store.setState({ isShown: false }),
    retry: after(() =>
      run(tab, { name, settings, answers: { secret: answers.secret, keepsSecret: answers.keepsSecret } }, hasKeychain),
    ),
    editSettings: after(() => editPublishing(tab, name)),
  };

  async function send(): Promise<void> {
    enter({ kind: "sending", settings });
    const outcome = await following(tab, () => request("publish:send", { id, answers })).catch((error) => ({
      kind: "failed" as const,
      message: messageOf(error),
    }));
    if (outcome.kind === "cancelled" || isOver) return;
    if (outcome.kind !== "done") fail(outcome.message);
    else enter({ kind: "done", settings, changes: outcome.result });
    void refreshPublishState(tab);
    // The person is typing, so no dialog may take the keys.
    if (store.getState().isShown) return;
    if (outcome.kind !== "done")
      return void notify("Publishing failed.", { label: "Show Why", run: () => showProgress(tab) });
    const { siteUrl } = outcome.result;
    end();
    notify(
      `${tab.name} is published.`,
      siteUrl ? { label: "Open Site", run: () => openInBrowser(siteUrl) } : undefined,
    );
  }

  store.setState({ stage: { kind: "comparing", settings }, actions, progress: undefined, notice: undefined });
  showProgress(tab);
  try {
    const reviewed = await untilAnswered({ settings, answers }, hasKeychain, async (attempt) => {
      if (attempt.settings !== settings)
        await request("publish:save-profile", { id, name, settings: attempt.settings });
      ({ settings, answers } = attempt);
      return isOver
        ? { kind: "cancelled" }
        : following(tab, () => request("publish:review", { id, profile: name, answers }));
    });
    if (isOver) return;
    if (reviewed) enter({ kind: "review", settings, review: reviewed.result, send });
    else end();
  } catch (error) {
    if (!isOver) fail(messageOf(error));
  }
}
