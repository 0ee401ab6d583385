import type { AppContext } from "./context";
import { openLink } from "./links";

export function serveWindow({ window, gateway, preferences }: AppContext): void {
  const { session } = window.webContents;
  session.setSpellCheckerEnabled(preferences.values.layout.checksSpelling ?? true);

  gateway.handle("window:layout", (layout) => {
    preferences.update({ layout });
    session.setSpellCheckerEnabled(layout.checksSpelling);
  });
  gateway.handle("window:open-link", ({ url }) => openLink(url));
  gateway.handle("window:act", ({ action }) => {
    if (action === "quit") window.close();
    else if (action === "toggleFullScreen") window.setFullScreen(!window.isFullScreen());
    else window.webContents[action]();
  });
}
