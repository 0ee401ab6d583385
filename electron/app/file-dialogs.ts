/** The system's dialogs for choosing files and folders. */
import { existsSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { app, dialog, type FileFilter } from "electron";
import type { AppContext } from "./context";

export const OUTLINES: FileFilter = { name: "OPML outlines", extensions: ["opml", "xml"] };
const ALL_FILES: FileFilter = { name: "All files", extensions: ["*"] };

/** Where the person was last at work. */
function usualFolder({ preferences }: AppContext): string {
  const [latest] = preferences.values.recentFiles;
  const folder = latest && dirname(latest);
  return folder && !folder.startsWith(app.getPath("userData")) ? folder : app.getPath("documents");
}

export async function chooseFiles(context: AppContext, title: string, filter: FileFilter): Promise<string[]> {
  const { filePaths } = await dialog.showOpenDialog(context.window, {
    title,
    defaultPath: usualFolder(context),
    filters: [filter, ALL_FILES],
    properties: ["openFile", "multiSelections"],
  });
  return filePaths;
}

export async function chooseFolder(context: AppContext, title: string): Promise<string | undefined> {
  const { filePaths } = await dialog.showOpenDialog(context.window, {
    title,
    defaultPath: usualFolder(context),
    properties: ["openDirectory"],
  });
  return filePaths[0];
}

interface NewPathOptions {
  readonly title: string;
  readonly name: string;
  readonly folder?: string;
  /** Its first extension is added to a name that has none. Without it, the path is for a folder. */
  readonly filter?: FileFilter;
}

/** Undefined when the person cancels. */
export async function chooseNewPath(context: AppContext, options: NewPathOptions): Promise<string | undefined> {
  const { title, name, folder = usualFolder(context), filter } = options;
  const { canceled, filePath } = await dialog.showSaveDialog(context.window, {
    title,
    defaultPath: join(folder, name),
    filters: filter && [filter],
    properties: ["createDirectory", "showOverwriteConfirmation"],
  });
  if (canceled || !filePath) return undefined;
  if (!filter || extname(filePath)) return filePath;
  // The system asked about the name as typed, which is not the file that would be replaced.
  const path = `${filePath}.${filter.extensions[0]}`;
  return !existsSync(path) || (await confirmReplacing(context, path)) ? path : undefined;
}

async function confirmReplacing({ window }: AppContext, path: string): Promise<boolean> {
  const message = `${basename(path)} already exists. Do you want to replace it?`;
  const buttons = ["Cancel", "Replace"];
  return (await dialog.showMessageBox(window, { type: "warning", message, buttons, cancelId: 0 })).response === 1;
}
