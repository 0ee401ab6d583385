/**
 * The state of each tab's site (the previewed page, the problems, the blocked hosts), which the preview, the panel and
 * the dialogs share.
 */

import { createStore, type StoreApi, useStore } from "zustand";
import type { HeadlineRef, Preview, PreviewTarget } from "../../shared/ipc/site";
import type { Problem } from "../../shared/language/problem";
import { ROOT_ID } from "../../shared/outline/outline";
import { headlineAt, headlinesAlong, type Path } from "../../shared/outline/path";
import type { Editor } from "../editor/editor";
import type { Tab } from "../workspace/tabs";

/** What the window knows of one tab's site. It outlasts a switch to another tab. */
export interface SiteState {
  readonly preview?: Preview;
  /**
   * The target that the previewed page was rendered for. It is kept while the cursor is in a table, which has no page.
   */
  readonly subject?: PreviewTarget;
  /** Why the last attempt gave no page. */
  readonly failure?: string;
  /** An address that was asked for, which holds until the cursor moves to another headline. */
  readonly visit?: { readonly address: string; readonly hash: string };
  /** Counts the times that the person asked for a fresh load. */
  readonly reloads: number;
  /** Counts the times that a file which the previewed page used has changed. */
  readonly diskChanges: number;
  /** The hosts that the outline was not allowed to load from. An empty name stands for one that is not known. */
  readonly refusedHosts: readonly string[];
  readonly isBannerDismissed: boolean;
  /** Undefined until the site has been checked. */
  readonly problems?: readonly Problem[];
  readonly quickScript: string;
}

const sessions = new WeakMap<Editor, StoreApi<SiteState>>();

export function sessionOf({ editor }: Tab): StoreApi<SiteState> {
  const session =
    sessions.get(editor) ??
    createStore<SiteState>(() => ({
      reloads: 0,
      diskChanges: 0,
      refusedHosts: [],
      isBannerDismissed: false,
      quickScript: "",
    }));
  sessions.set(editor, session);
  return session;
}

export const useSession = <T>(tab: Tab, select: (state: SiteState) => T): T => useStore(sessionOf(tab), select);

export function headlineRefAt({ editor }: Tab, path: Path): HeadlineRef {
  return { id: headlineAt(editor.state.outline.root, path)?.id ?? ROOT_ID, path };
}

export const cursorHeadlineRef = (tab: Tab): HeadlineRef => headlineRefAt(tab, tab.editor.state.selection.path);

/** The headline of the page on show, whose values scripts and the inspector see. */
export function pageHeadlineRef(tab: Tab): HeadlineRef {
  const { subject, preview } = sessionOf(tab).getState();
  if (!preview) return cursorHeadlineRef(tab);
  const id = preview.page.headlineId;
  const within = subject && "headlineRef" in subject ? subject.headlineRef.path : [];
  const level = headlinesAlong(tab.editor.state.outline.root, within).findIndex((headline) => headline.id === id);
  return { id, path: within.slice(0, level + 1) };
}

/** The list of hosts stops growing here, because a page could invent them without end. */
const MAX_HOSTS = 20;

function hostOf(url: string): string | undefined {
  // A report of an address that begins with `//` holds only the scheme that it took from the page.
  if (url.startsWith("wedge-preview")) return "";
  return /^(?:https?|wss?):\/\/(?:[^/?#]*@)?([\w.:[\]-]{1,100})/i.exec(url)?.[1];
}

/** Records the hosts of addresses that the engine or the page was not allowed to load. */
export function noteRefused(tab: Tab, urls: readonly string[]): void {
  const session = sessionOf(tab);
  const known = session.getState().refusedHosts;
  const hosts = new Set([...known, ...urls.flatMap((url) => hostOf(url) ?? [])]);
  if (hosts.size > known.length && known.length < MAX_HOSTS) session.setState({ refusedHosts: [...hosts] });
}
