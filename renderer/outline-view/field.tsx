/** Draws a headline's text or note: formatted while it is only shown, and as editable source while it has the caret. */

import { ImageIcon } from "lucide-react";
import { useLayoutEffect, useRef } from "react";
import type { Field } from "../../shared/editor/selection";
import type { Piece } from "../../shared/language/inline";
import { selectIn, selectionIn } from "../editor/caret";
import "./field.css";

interface RowFieldProps {
  field: Field;
  pieces: readonly Piece[];
}

const classOf = ({ styles }: Piece) => styles.map((style) => `is-${style}`).join(" ");

/** A formatted text. Each span has its offset in the source, so that a click can place the caret. */
export function ShownField({ field, pieces }: RowFieldProps) {
  return (
    <div className={`row-${field}`} data-field={field} dir="auto">
      {pieces.map((piece) => (
        <span key={piece.from} className={classOf(piece)} data-from={piece.from} data-target={piece.link?.target}>
          {piece.styles.includes("image") && <ImageIcon aria-hidden />}
          {piece.text}
        </span>
      ))}
      <br />
    </div>
  );
}

function nodeFor(piece: Piece): Node {
  if (piece.styles.length === 0) return new Text(piece.text);
  return Object.assign(document.createElement("span"), { className: classOf(piece), textContent: piece.text });
}

/**
 * Makes the element hold the pieces, unless it does already. The closing `<br>` gives an empty last line its height.
 */
function paint(element: HTMLElement, pieces: readonly Piece[]): void {
  const wanted = document.createElement("div");
  wanted.append(...pieces.filter(({ text }) => text).map(nodeFor), document.createElement("br"));
  const isBare = /[^\n]$/.test(element.textContent ?? "") && !element.querySelector("br");
  if (element.innerHTML + (isBare ? "<br>" : "") === wanted.innerHTML) return;
  const span = selectionIn(element);
  element.replaceChildren(...wanted.childNodes);
  if (span && element === document.activeElement) selectIn(element, span);
}

/** The text that has the caret. The browser edits it, so React leaves its content alone. */
export function EditedField({ field, pieces, checksSpelling }: RowFieldProps & { checksSpelling: boolean }) {
  const ref = useRef<HTMLDivElement>(null);
  const isComposing = useRef(false);
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    const keepsComposition = isComposing.current && element.textContent === pieces.map(({ text }) => text).join("");
    if (!keepsComposition) paint(element, pieces);
  });
  return (
    // biome-ignore lint/a11y/useSemanticElements: a textarea can neither colour its text nor say where its caret is
    <div
      ref={ref}
      className={`row-${field}`}
      data-field={field}
      role="textbox"
      aria-label={field === "text" ? "Headline" : "Note"}
      aria-multiline
      tabIndex={0}
      dir="auto"
      contentEditable="plaintext-only"
      spellCheck={checksSpelling}
      onCompositionStart={() => {
        isComposing.current = true;
      }}
      onCompositionEnd={() => {
        isComposing.current = false;
      }}
    />
  );
}
