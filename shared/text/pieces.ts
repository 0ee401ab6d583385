/** Bytes that are kept in pieces, so that two versions of a file can share most of them. */
export type Pieces = readonly Uint8Array[];

export const lengthOf = (pieces: Pieces): number => pieces.reduce((length, piece) => length + piece.length, 0);

/** The pieces as one. `whole` is memory to use for it, of just their length. */
export function joined(pieces: Pieces, whole: Uint8Array = new Uint8Array(lengthOf(pieces))): Uint8Array {
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}
