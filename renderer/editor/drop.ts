/** What is dragged onto the outline from other programs. */
import { select } from "../../shared/editor/commands/selecting";
import { pathOf } from "../../shared/editor/rows";
import { caretAt, END } from "../../shared/editor/selection";
import { pasteFrom } from "./clipboard";
import type { Editor } from "./editor";
import { imagesIn, insertImages } from "./images";
import { caretNear } from "./pointer";

/** Images go under the row, and text is pasted at the pointer. Any other file is left for the window to open. */
export function onDrop(editor: Editor, event: DragEvent): void {
  const { dataTransfer: data, clientX: x, clientY: y } = event;
  const row = editor.viewport.rowAtY(y);
  const images = imagesIn(data);
  if (!data || !row || (images.length === 0 && data.types.includes("Files"))) return;
  event.preventDefault();
  editor.runInPlace(select(images.length > 0 ? caretAt(pathOf(row), END) : caretNear(editor, row, { x, y })));
  editor.focus();
  if (images.length > 0) void insertImages(editor, images, true);
  else pasteFrom(editor, data);
}
