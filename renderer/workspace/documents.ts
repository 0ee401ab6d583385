/** Opens a document in a tab, saves it and closes it. */

import { messageOf } from "../../shared/errors";
import { readContent } from "../../shared/ipc/content";
import type { DocumentId, OpenedDocument } from "../../shared/ipc/documents";
import { Editor } from "../editor/editor";
import { request } from "../ipc/bridge";
import { ask, showError, tell } from "../ui/dialog";
import { DocumentLink } from "./document-link";
import { activateTab, addTab, findTab, removeTab, type Tab, updateTab } from "./tabs";

export function openTab({ content, view, version, ...status }: OpenedDocument): void {
  const reading = read(content);
  if (!reading) return;
  const { id } = status;
  const link = new DocumentLink(id, version, (error) => void rescue(id, error));
  const editor = new Editor(reading.outline, {
    view,
    onEdits(edits) {
      link.send(edits);
      if (findTab(id)?.save.kind === "saved") updateTab(id, { save: { kind: "saving" } });
    },
    saveImage: (image) => saveImage(id, image),
    async readImage(address) {
      const image = await request("document:image", { id, address });
      return image && new Blob([image.bytes], { type: image.type });
    },
    findLinked: (headlineRef, target) => request("site:linked-headline", { id, headlineRef, target }),
    openInclude: (url) =>
      void request("document:open-include", { id, url }).catch((error) => showError("It cannot be opened", error)),
    openLink: (url) =>
      void request("window:open-link", { url }).catch((error) => showError("The link cannot be opened", error)),
  });
  link.follow(editor);
  addTab({ ...status, editor, link, repairs: reading.repairs });
}

function read(content: OpenedDocument["content"]) {
  try {
    return readContent(content);
  } catch {
    // The main process is reading the same bytes, and reports why they are no outline.
    return undefined;
  }
}

/** Has an untitled outline saved, for the reason that `message` gives. False when the person will not. */
export async function ensureFile(id: DocumentId, message: string): Promise<boolean> {
  const tab = findTab(id);
  if (!tab || tab.file) return true;
  const wantsToSave = await ask({
    title: "Save the outline first",
    message,
    choices: [
      { label: "Cancel", value: false },
      { label: "Save As…", value: true, kind: "primary" },
    ],
  });
  return wantsToSave === true && saveAs(tab);
}

async function saveImage(id: DocumentId, image: File): Promise<string | undefined> {
  if (!(await ensureFile(id, "Images are kept in a folder beside the outline's file."))) return undefined;
  const { name, type } = image;
  return request("document:save-image", { id, name, type, bytes: new Uint8Array(await image.arrayBuffer()) });
}

/**
 * Handles an edit that the main process refused. The outline on screen is the person's work, so it goes on in a new
 * untitled document, and the file is left as it was.
 */
async function rescue(id: DocumentId, error: unknown): Promise<void> {
  const tab = findTab(id);
  if (!tab) return;
  await request("document:new", { outline: JSON.stringify(tab.editor.store.getState().outline) });
  // It is closed already if the edit was refused for coming too late.
  await request("document:close", { id, discards: true }).catch(() => {});
  removeTab(id);
  const message = `${messageOf(error)}\n\nYour work is now in an untitled tab. Use Save As to keep it.`;
  await tell(`An edit did not reach ${tab.name}`, message);
}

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
