import { request } from "../bridge";
import { ask } from "../ui/dialogs";
import { activateTab, removeTab, type Tab } from "./store";

/** False when the person cancels. */
export function saveAs({ id, link }: Tab): Promise<boolean> {
  link.flushView();
  return request("document:save-as", { id });
}

export async function save(tab: Tab): Promise<void> {
  tab.link.flushView();
  const { kind } = await request("document:save", { id: tab.id });
  if (kind === "untitled") await saveAs(tab);
}

/** Asks first if the tab holds work that is in no file. */
export async function closeTab(tab: Tab): Promise<void> {
  const close = (discards: boolean) => request("document:close", { id: tab.id, discards });
  tab.link.flushView();
  if (!(await close(false))) {
    activateTab(tab.id);
    const choice = await ask({
      title: `Save ${tab.name} before closing?`,
      message: tab.file ? "Your latest changes are not in its file." : "It has not been saved in a file.",
      choices: [
        { label: "Discard", value: "discard", kind: "danger" },
        { label: "Cancel", value: undefined },
        { label: "Save As…", value: "save", kind: "primary" },
      ],
    });
    if (!choice || (choice === "save" && !(await saveAs(tab)))) return;
    if (!(await close(choice === "discard"))) return;
  }
  removeTab(tab.id);
}
