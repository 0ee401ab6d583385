/** The window's only way to reach the main process: typed requests and events, through the preload script. */

import type { Bridge, Payload, Reply, RequestName } from "../../shared/ipc";

declare global {
  interface Window {
    readonly wedge: Bridge<File>;
  }
}

export const { isMac, listen, pathOf } = window.wedge;

/** Requests reach the main process in the order they are made. A failure rejects with a sentence fit to show. */
export async function request<Name extends RequestName>(name: Name, payload: Payload<Name>): Promise<Reply<Name>> {
  const outcome = await window.wedge.request(name, payload);
  if ("failure" in outcome) throw new Error(outcome.failure);
  return outcome.value;
}
