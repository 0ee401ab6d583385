/** How far each tab's publishing has got, which the dialog and the status bar share. */

import { createStore, type StoreApi, useStore } from "zustand";
import type {
  PublishChanges,
  PublishProgress,
  PublishReview,
  PublishSettings,
  PublishState,
} from "../../shared/ipc/publish";
import type { Editor } from "../editor/editor";
import { listen, request } from "../ipc/bridge";
import type { Tab } from "../workspace/tabs";

/** Each new count in the status bar is a frame to draw, which a key may have to wait for. */
const STATUS_MILLISECONDS = 1500;
const REST_MILLISECONDS = 500;
/** Telling whether there are changes takes a walk through the outline, so a larger one waits for a longer pause. */
const HEADLINES_PER_MILLISECOND = 50;

export type Stage = { readonly settings: PublishSettings } & (
  | { readonly kind: "comparing" | "sending" }
  | { readonly kind: "review"; readonly review: PublishReview; readonly send: () => void }
  | { readonly kind: "done"; readonly changes: PublishChanges }
  | { readonly kind: "failed"; readonly message: string }
);

export interface PublishActions {
  /** Ends the work, whatever its stage. */
  cancel(): void;
  /** Closes the dialog and lets the sending go on. */
  hide(): void;
  retry(): void;
  editSettings(): void;
}

interface Publishing {
  /** Undefined while nothing is being published. */
  readonly stage?: Stage;
  readonly actions?: PublishActions;
  readonly progress?: PublishProgress;
  readonly notice?: string;
  /** The dialog is open. It may be closed while the files are sent. */
  readonly isShown: boolean;
  readonly state?: PublishState;
}

const stores = new WeakMap<Editor, StoreApi<Publishing>>();

export function publishingOf({ editor }: Tab): StoreApi<Publishing> {
  const store = stores.get(editor) ?? createStore<Publishing>(() => ({ isShown: false }));
  stores.set(editor, store);
  return store;
}

export const usePublishing = (tab: Tab): Publishing => useStore(publishingOf(tab));

/** Keeps the progress and the notice up to date while the work lasts. */
export async function following<T>(tab: Tab, work: () => Promise<T>): Promise<T> {
  const { getState, setState } = publishingOf(tab);
  let shownAt = 0;
  function show(progress: PublishProgress): void {
    if (!getState().isShown && performance.now() - shownAt < STATUS_MILLISECONDS) return;
    shownAt = performance.now();
    setState({ progress });
  }
  setState({ progress: undefined, notice: undefined });
  const stops = [
    listen("publish:progress", ({ id, progress }) => id === tab.id && show(progress)),
    listen("publish:notice", ({ id, text }) => id === tab.id && setState({ notice: text })),
  ];
  try {
    return await work();
  } finally {
    for (const stop of stops) stop();
  }
}

/** It contacts no host. A failure, as when the tab has gone out of sight, leaves the state as it was. */
export const refreshPublishState = (tab: Tab): Promise<void> =>
  request("publish:state", { id: tab.id }).then(
    (state) => void (state === publishingOf(tab).getState().state || publishingOf(tab).setState({ state })),
    () => {},
  );

/** Looks after each pause in editing, and on coming back from a program that may have changed a file. Gives the way to stop. */
export function watchPublishState(tab: Tab): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  function schedule(): void {
    clearTimeout(timer);
    const delay = REST_MILLISECONDS + tab.editor.state.outline.nextId / HEADLINES_PER_MILLISECOND;
    timer = setTimeout(() => refreshPublishState(tab), delay);
  }
  const unsubscribe = tab.editor.store.subscribe((state, earlier) => state.outline === earlier.outline || schedule());
  window.addEventListener("focus", schedule);
  schedule();
  return () => {
    unsubscribe();
    window.removeEventListener("focus", schedule);
    clearTimeout(timer);
  };
}
