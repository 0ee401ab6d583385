import { insertHeadlines } from "../../shared/editor/commands/pasting";
import { insertText } from "../../shared/editor/commands/typing";
import { dialectAtCursor } from "../../shared/editor/row-context";
import { writeImage } from "../../shared/language/markup";
import { createHeadline } from "../../shared/outline/headline";
import { showError } from "../ui/dialogs";
import type { Editor } from "./editor";

export const imagesIn = (data: DataTransfer | null): File[] =>
  [...(data?.files ?? [])].filter(({ type }) => type.startsWith("image/"));

/** Saves each image beside the outline, and links it: at the caret, or on a line of its own. */
export async function insertImages(editor: Editor, images: readonly File[], onOwnLine = images.length > 1) {
  try {
    for (const image of images) {
      const address = await editor.options.saveImage(image);
      if (address === undefined) return;
      const link = writeImage(image.name.replace(/\.\w+$/, ""), address, dialectAtCursor(editor.state));
      const isInText = !onOwnLine && editor.state.selection.kind !== "headlines";
      editor.run(isInText ? insertText(link) : insertHeadlines([createHeadline(0, link)], () => false));
    }
  } catch (error) {
    await showError("The image was not added", error);
  }
}
