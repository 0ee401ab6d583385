/** Finds the word at a position in a text, in any language. */

let words: Intl.Segmenter | undefined;

/** The span of the word that the offset is in or next to. It is empty where there is none. */
export function wordAt(text: string, offset: number): { from: number; to: number } {
  words ??= new Intl.Segmenter(undefined, { granularity: "word" });
  const segments = words.segment(text);
  const word = [segments.containing(offset), segments.containing(offset - 1)].find((each) => each?.isWordLike);
  return word ? { from: word.index, to: word.index + word.segment.length } : { from: offset, to: offset };
}
