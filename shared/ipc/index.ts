/**
 * The one contract between the window and the main process. A request has a schema, which the gateway checks, and
 * perhaps a reply; an event goes the other way.
 */

import type { InferInput, InferOutput } from "valibot";
import { type DesignReplies, designRequests } from "./design";
import { type DocumentEvents, type DocumentReplies, documentRequests } from "./documents";
import { type PublishEvents, type PublishReplies, publishRequests } from "./publish";
import { type SiteEvents, type SiteReplies, siteRequests } from "./site";
import { type WindowEvents, type WindowReplies, windowRequests } from "./window";

export const requests = {
  ...documentRequests,
  ...siteRequests,
  ...designRequests,
  ...publishRequests,
  ...windowRequests,
};
type Replies = DocumentReplies & SiteReplies & DesignReplies & PublishReplies & WindowReplies;
export type Events = DocumentEvents & SiteEvents & PublishEvents & WindowEvents;

export type RequestName = keyof typeof requests;
export type EventName = keyof Events;

/** What the window sends. */
export type Payload<Name extends RequestName> = InferInput<(typeof requests)[Name]>;
/** What a handler receives, once the schema has checked it. */
export type CheckedPayload<Name extends RequestName> = InferOutput<(typeof requests)[Name]>;
// biome-ignore lint/suspicious/noConfusingVoidType: this is a return type, and a handler with no reply returns nothing
export type Reply<Name extends RequestName> = Name extends keyof Replies ? Replies[Name] : void;

/** Electron rewords an error that crosses between processes, so a failure is sent as a value. */
export type RequestResult<Value> = { readonly value: Value } | { readonly failure: string };

/** What the preload script offers the window as `window.wedge`. */
export interface Bridge<DroppedFile> {
  readonly isMac: boolean;
  request<Name extends RequestName>(name: Name, payload: Payload<Name>): Promise<RequestResult<Reply<Name>>>;
  /** Returns the function that stops listening. */
  listen<Name extends EventName>(name: Name, listener: (payload: Events[Name]) => void): () => void;
  /** Empty for a file that is not on the disk. */
  pathOf(file: DroppedFile): string;
}
