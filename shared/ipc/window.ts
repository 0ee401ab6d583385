/** The messages about the window itself: its tabs, layout, menus and closing. */

import * as v from "valibot";
import { documentId } from "./documents";

export const layoutSchema = v.object({
  showsPreview: v.boolean(),
  /** The editor's share of the window's width. */
  split: v.pipe(v.number(), v.minValue(0), v.maxValue(1)),
  /** In pixels. */
  textSize: v.pipe(v.number(), v.minValue(1)),
  checksSpelling: v.boolean(),
});
export type WindowLayout = v.InferOutput<typeof layoutSchema>;

const commandStates = v.record(v.string(), v.object({ enabled: v.boolean(), checked: v.optional(v.boolean()) }));
export type CommandStates = v.InferOutput<typeof commandStates>;

/** What only the main process can do to the window. */
const action = v.picklist(["undo", "redo", "cut", "copy", "paste", "selectAll", "toggleFullScreen", "quit"]);
export type WindowAction = v.InferOutput<typeof action>;

const nothing = v.object({});

export const windowRequests = {
  /** The window is listening. Its documents arrive as events before the reply. */
  "window:ready": nothing,
  "window:tabs": v.object({ ids: v.array(documentId), activeId: v.optional(documentId) }),
  "window:layout": layoutSchema,
  "window:command-states": commandStates,
  "window:context-menu": v.object({ isOnHeadline: v.boolean(), states: commandStates }),
  "window:act": v.object({ action }),
  "window:open-link": v.object({ url: v.string() }),
  /** The answer to "window:closing": everything has been sent. */
  "window:flushed": nothing,
};

export interface WindowReplies {
  "window:ready": { readonly appVersion: string };
}

export interface Report {
  readonly title: string;
  readonly message: string;
  readonly details?: readonly string[];
}

export interface WindowEvents {
  "window:layout": Partial<WindowLayout>;
  "window:recent-files": readonly string[];
  /** A menu item was chosen. */
  "window:command": { readonly id: string };
  /** The person asked for a context menu. The window answers with "window:context-menu", which says what it is on. */
  "window:context-menu-wanted": undefined;
  "window:report": Report;
  /** A short message to show as a toast. */
  "window:news": string;
  "window:closing": undefined;
}
