import type { BrowserWindow } from "electron";
import type { Preferences } from "../documents/preferences";
import type { Documents } from "./documents";
import type { Gateway } from "./gateway";

/** What each part of the main process is given. */
export interface AppContext {
  readonly window: BrowserWindow;
  readonly gateway: Gateway;
  readonly documents: Documents;
  readonly preferences: Preferences;
  /** The app waits for the task before it ends. */
  beforeQuit(task: () => Promise<unknown>): void;
}
