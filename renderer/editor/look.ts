/** How a row is set: the kind of line that it is, and the pieces of its text. */

import type { RowContext } from "../../shared/editor/row-context";
import type { Row } from "../../shared/editor/rows";
import { headingRank, listMarkerOf } from "../../shared/formats/markdown/syntax";
import { type Dialect, isSource } from "../../shared/language/dialect";
import { parseDirective, tableNameOf } from "../../shared/language/directive";
import { inlinePieces, type Piece, plainPiece } from "../../shared/language/inline";
import { isPage } from "../../shared/language/types";
import { codePieces } from "./code";

export type Look = "prose" | "item" | "page" | "heading" | "source" | "directive" | "table" | "entry";

export function lookOf({ headline, parent }: Row, { dialect, entryOf }: RowContext): Look {
  const { text } = headline;
  if (isPage(headline, parent?.headline)) return "page";
  if (tableNameOf(text)) return "table";
  if (dialect !== "css" && dialect !== "verbatim" && parseDirective(text)) return "directive";
  if (entryOf && entryOf !== "style" && entryOf !== "prefs") return "entry";
  if (isSource(dialect)) return "source";
  if ((dialect === "markdown" || dialect === "rst") && listMarkerOf(text) && text.includes(" ")) return "item";
  return headingRank(text) > 0 && text.includes(" ") ? "heading" : "prose";
}

export const isProse = (look: Look): boolean => ["prose", "item", "page", "heading"].includes(look);

/** Prose that is being edited is one plain piece, which leaves spelling marks and input methods undisturbed. */
export function piecesOf(text: string, look: Look, dialect: Dialect, isEdited: boolean): Piece[] {
  if (look === "source") return codePieces(text, dialect);
  if (look === "directive") {
    const end = text.search(/\s/);
    return [plainPiece(text.slice(0, end), 0, ["name"]), plainPiece(text.slice(end), end)];
  }
  if (isEdited || !isProse(look)) return [plainPiece(text)];
  return inlinePieces(text, look === "page" ? "notes" : dialect);
}
