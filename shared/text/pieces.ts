/** A file's bytes as a list of pieces, so that two versions of the file can share most of their memory. */

export type Pieces = readonly Uint8Array[];

export const lengthOf = (pieces: Pieces): number => pieces.reduce((length, piece) => length + piece.length, 0);

/**
 * Copies the pieces into one array. If `whole` is given it is filled and returned, and must have exactly their length.
 */
export function joined(pieces: Pieces, whole: Uint8Array = new Uint8Array(lengthOf(pieces))): Uint8Array {
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}
