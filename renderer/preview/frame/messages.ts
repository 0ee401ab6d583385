/** The messages between the window and the script that runs in the previewed page. */

import type { HeadlineId } from "../../../shared/outline/headline";
import type { TextChange } from "../../../shared/text/change";

export type ToFrame =
  /** A change to the source of the page on show, and its address, which a new title may have changed. */
  | { readonly kind: "update"; readonly change: TextChange; readonly url: string; readonly reload: boolean }
  /** Brings into view the first of these headlines that the page has. */
  | { readonly kind: "scroll"; readonly ids: readonly HeadlineId[] }
  | { readonly kind: "anchor"; readonly hash: string };

export type FromFrame =
  | { readonly kind: "ready" }
  | { readonly kind: "updated" }
  | { readonly kind: "reloading" }
  /** The content security policy kept the page from the network. */
  | { readonly kind: "refused"; readonly url: string }
  | { readonly kind: "link"; readonly url: string }
  | { readonly kind: "pick"; readonly id: HeadlineId }
  | { readonly kind: "leave" };

/** Checks a message from the frame, where the page's own scripts can post anything. */
export function readFromFrame(data: unknown): FromFrame | undefined {
  if (typeof data !== "object" || data === null || !("kind" in data)) return undefined;
  const { kind } = data;
  if (kind === "ready" || kind === "updated" || kind === "reloading" || kind === "leave") return { kind };
  if (kind === "pick" && "id" in data && typeof data.id === "number") return { kind, id: data.id };
  if ((kind === "link" || kind === "refused") && "url" in data && typeof data.url === "string") {
    return { kind, url: data.url };
  }
  return undefined;
}

declare global {
  interface WindowPostMessageOptions {
    includeUserActivation?: boolean;
  }
  interface MessageEvent {
    /** Set by Chromium, and by no script: whether the sender had just had a real click or key. */
    readonly userActivation?: UserActivation | null;
  }
}
