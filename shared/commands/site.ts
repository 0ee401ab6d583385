import type { CommandRow } from "./command";

const describing = { menu: "Site", group: "Describing" } as const;
const previewing = { menu: "Site", group: "Previewing" } as const;
const inspecting = { menu: "Site", group: "Inspecting" } as const;

const ROWS = [
  { menu: "File", group: "Publishing", id: "exportSite", label: "Export Site…", keys: ["Mod+Shift+E"] },

  { ...describing, id: "editAttributes", label: "Attributes…", keys: ["Mod+E"], context: true },
  { ...describing, id: "pinAddress", label: "Pin Address", context: true },
  { ...describing, id: "siteSettings", label: "Site Settings…", keys: ["Mod+,"] },
  { ...describing, id: "copyTemplate", label: "Customize a Template…" },
  { ...previewing, id: "viewInBrowser", label: "View in Browser", keys: ["Mod+Shift+B"], context: true },
  { ...previewing, id: "goToAddress", label: "Go to Address", keys: ["Mod+Shift+L"] },
  { ...previewing, id: "previewAlone", label: "Preview Headline Alone", keys: ["Mod+Shift+A"], toggle: true },
  { ...previewing, id: "previewPhone", label: "Preview at Phone Width", toggle: true },
  { ...previewing, id: "previewSource", label: "Preview Source", keys: ["Mod+Shift+H"], toggle: true },
  { ...previewing, id: "reloadPreview", label: "Reload Preview", keys: ["F5"] },
  { ...previewing, id: "allowNetwork", label: "Allow Network for This Outline", toggle: true },
  { ...inspecting, id: "showProblems", label: "Problems", keys: ["Mod+Shift+M"], toggle: true },
  { ...inspecting, id: "nextProblem", label: "Next Problem", keys: ["F8"] },
  { ...inspecting, id: "showPageTable", label: "Page Table", toggle: true },
  { ...inspecting, id: "showOutput", label: "Script Output", toggle: true },
  { ...inspecting, id: "quickScript", label: "Quick Script…", keys: ["Mod+;"] },
] as const satisfies readonly CommandRow[];

export type SiteCommandId = (typeof ROWS)[number]["id"];
export const SITE_COMMANDS: readonly CommandRow<SiteCommandId>[] = ROWS;
