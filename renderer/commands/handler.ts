/** The shape of a command's handler, and a helper for commands that act on the active tab. */

import { activeTab, type Tab } from "../workspace/tabs";

/** What a row of the command table does. If `run` throws or rejects, the person is told. */
export interface CommandHandler {
  run(): unknown;
  /** Asked often, so it must be cheap. Without it the command always applies. */
  enabled?(): boolean;
  checked?(): boolean;
}

/** A handler that acts on the active tab, and is disabled while there is none. */
export const onTab = (run: (tab: Tab) => unknown, applies: (tab: Tab) => boolean = () => true): CommandHandler => ({
  run() {
    const tab = activeTab();
    return tab && run(tab);
  },
  enabled() {
    const tab = activeTab();
    return tab !== undefined && applies(tab);
  },
});
