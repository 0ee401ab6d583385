/** One publication in the window: it compares, asks what it must, shows the changes, and sends them. */

import { flushSync } from "react-dom";
import { messageOf } from "../../shared/errors";
import type { PublishOutcome, PublishReview } from "../../shared/ipc/publish";
import { request } from "../ipc/bridge";
import { showDialog, showError } from "../ui/dialog";
import { notify } from "../ui/toast";
import type { Tab } from "../workspace/tabs";
import type { SavedProfile } from "./host-dialog";
import { hostOf, placeOf } from "./host-forms";
import { PublishDialog } from "./publish-dialog";
import { following, type PublishActions, publishingOf, refreshPublishState, type Stage } from "./publish-store";
import { type Attempt, untilAnswered } from "./questions";
import { openInBrowser } from "./web-link";

/** Opens the dialog of the publication that is under way, unless it is open. */
export function showProgress(tab: Tab): void {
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
export async function run(
  tab: Tab,
  { name, settings: saved, answers: given }: SavedProfile,
  hasKeychain: boolean,
  editSettings: () => Promise<void>,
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
      run(
        tab,
        { name, settings, answers: { secret: answers.secret, keepsSecret: answers.keepsSecret } },
        hasKeychain,
        editSettings,
      ),
    ),
    editSettings: after(editSettings),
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
      return void notify(`Publishing to ${hostOf(settings)} failed.`, {
        label: "Show Why",
        run: () => showProgress(tab),
      });
    const { siteUrl } = outcome.result;
    end();
    notify(
      `Published to ${placeOf(settings)}.`,
      siteUrl ? { label: "Open Site", run: () => openInBrowser(siteUrl) } : undefined,
    );
  }

  /** What the host last refused. If the person gives no answer to that, the settings may be what is wrong. */
  let refusal: string | undefined;
  async function review(attempt: Attempt): Promise<PublishOutcome<PublishReview>> {
    showProgress(tab);
    if (attempt.settings !== settings) await request("publish:save-profile", { id, name, settings: attempt.settings });
    ({ settings, answers } = attempt);
    if (isOver) return { kind: "cancelled" };
    const outcome = await following(tab, () => request("publish:review", { id, profile: name, answers }));
    if (isOver || outcome.kind !== "need") return isOver ? { kind: "cancelled" } : outcome;
    const { need, message } = outcome;
    refusal = need.kind === "create" || (need.kind === "secret" && need.wasRefused) ? message : undefined;
    // The question takes the dialog's place.
    actions.hide();
    return outcome;
  }

  store.setState({ stage: { kind: "comparing", settings }, actions, progress: undefined, notice: undefined });
  try {
    const reviewed = await untilAnswered({ settings, answers }, hasKeychain, review);
    if (isOver) return;
    if (reviewed) enter({ kind: "review", settings, review: reviewed.result, send });
    else if (refusal) fail(refusal);
    else end();
  } catch (error) {
    if (!isOver) fail(messageOf(error));
  }
  if (!isOver) showProgress(tab);
}
