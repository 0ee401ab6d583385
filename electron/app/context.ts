import type { BrowserWindow, MessageBoxOptions } from "electron";
import type { Preferences } from "../documents/preferences";
import type { Documents } from "./documents";
import type { Gateway } from "./gateway";

export type QuitWarning = Pick<MessageBoxOptions, "message" | "detail">;

/** What each part of the main process is given. */
export interface AppContext {
  readonly window: BrowserWindow;
  readonly gateway: Gateway;
  readonly documents: Documents;
  readonly preferences: Preferences;
  /** The app waits for the task before it ends. */
  beforeQuit(task: () => Promise<unknown>): void;
  /** `warning` says what quitting now would cut short, if anything. The person is then asked first. */
  warnBeforeQuit(warning: () => QuitWarning | undefined): void;
}
