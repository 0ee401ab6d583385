/** Template tags that come in pairs, such as `{% if %}` and `{% endif %}`. */

export interface Block {
  /** The text between the two tags. */
  readonly inner: string;
  /** The offset after the closing tag. */
  readonly end: number;
}

/**
 * The blocks by the offsets of their opening tags, found in one pass however many are never closed. `tags` has the
 * groups `name` and `closing`. A block whose name is `verbatim` does not nest: the first closing tag ends it.
 */
export function blocksIn(text: string, tags: RegExp, verbatim: readonly string[]): Map<number, Block> {
  const blocks = new Map<number, Block>();
  const open = new Map<string, { offset: number; start: number }[]>();
  for (const { 0: tag, index, groups: { name = "", closing } = {} } of text.matchAll(tags)) {
    const waiting = open.get(name) ?? [];
    open.set(name, waiting);
    if (!closing) waiting.push({ offset: index, start: index + tag.length });
    for (const { offset, start } of closing ? waiting.splice(verbatim.includes(name) ? 0 : -1) : []) {
      blocks.set(offset, { inner: text.slice(start, index), end: index + tag.length });
    }
  }
  return blocks;
}
