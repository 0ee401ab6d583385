/** Checks a tab's site for problems after each pause in editing, and keeps them in the tab's session. */

import { messageOf } from "../../shared/errors";
import { type Problem, problemKey } from "../../shared/language/problem";
import { ROOT_ID } from "../../shared/outline/outline";
import { request } from "../ipc/bridge";
import { sessionOf } from "../site/session";
import type { Tab } from "../workspace/tabs";

/** A line that is half typed is often wrong, so problems are reported only after a pause in typing. */
const REST_MILLISECONDS = 600;
/** A check renders the whole site, so a larger outline waits for a longer pause. */
const HEADLINES_PER_MILLISECOND = 20;

async function check({ id, name }: Tab): Promise<readonly Problem[]> {
  try {
    return await request("site:check", { id });
  } catch (error) {
    const message = `The site could not be checked. ${messageOf(error)}`;
    return [{ message, file: name, trail: [], headlineId: ROOT_ID }];
  }
}

/** Returns the function that stops watching. */
export function watchProblems(tab: Tab): () => void {
  const session = sessionOf(tab);
  let ofSite = session.getState().problems;
  /** The previewed page's problems, which a check has not reached yet or, as in a draft, never does. */
  let ofPage: readonly Problem[] = [];
  let checking = Promise.resolve();
  let checkTimer: ReturnType<typeof setTimeout> | undefined;
  let updateTimer: ReturnType<typeof setTimeout> | undefined;

  function updateSession(): void {
    const earlier = session.getState().problems;
    const all = [...(ofSite ?? []), ...ofPage];
    if (!ofSite && all.length === 0) return;
    const byKey = new Map(all.map((problem) => [problemKey(problem), problem]));
    const isSame = earlier?.length === byKey.size && earlier.every((problem) => byKey.has(problemKey(problem)));
    if (!isSame) session.setState({ problems: [...byKey.values()] });
  }

  function scheduleCheck(): void {
    clearTimeout(checkTimer);
    const delay = REST_MILLISECONDS + tab.editor.state.outline.nextId / HEADLINES_PER_MILLISECOND;
    const timer = setTimeout(() => {
      checking = checking.then(async () => {
        if (timer !== checkTimer) return;
        ofSite = await check(tab);
        // A long check is stopped when its tab goes out of sight, which is no problem of the site.
        if (checkTimer !== undefined) updateSession();
      });
    }, delay);
    checkTimer = timer;
  }

  const stops = [
    tab.editor.store.subscribe((state, earlier) => {
      if (state.outline === earlier.outline) return;
      ofPage = [];
      scheduleCheck();
    }),
    session.subscribe((state, earlier) => {
      if (state.reloads !== earlier.reloads || state.diskChanges !== earlier.diskChanges) scheduleCheck();
      if (state.preview === earlier.preview) return;
      ofPage = state.preview?.page.problems ?? [];
      clearTimeout(updateTimer);
      updateTimer = setTimeout(updateSession, REST_MILLISECONDS);
    }),
  ];
  scheduleCheck();
  return () => {
    for (const stop of stops) stop();
    clearTimeout(checkTimer);
    clearTimeout(updateTimer);
    checkTimer = undefined;
  };
}
