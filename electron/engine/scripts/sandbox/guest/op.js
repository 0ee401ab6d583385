/** Frontier's outline verbs: a cursor that moves over the subs of `node`. */
export default function op(currentNode) {
  const cursors = new WeakMap();

  /** The cursor is a position among siblings for each level, outermost first. */
  function cursor() {
    const node = currentNode();
    if (!cursors.has(node)) cursors.set(node, [{ siblings: node.children, index: 0 }]);
    return cursors.get(node);
  }
  const lineAt = ({ siblings, index }) => siblings[index];
  const line = () => lineAt(cursor().at(-1));

  const MOVES = {
    up() {
      const position = cursor().at(-1);
      if (position.index === 0) return false;
      position.index--;
      return true;
    },
    down() {
      const position = cursor().at(-1);
      if (position.index + 1 >= position.siblings.length) return false;
      position.index++;
      return true;
    },
    left: () => cursor().length > 1 && Boolean(cursor().pop()),
    right: () => Boolean(line()?.children.length && cursor().push({ siblings: line().children, index: 0 })),
    flatup() {
      if (!MOVES.up()) return MOVES.left();
      while (MOVES.right()) go("down", Number.POSITIVE_INFINITY);
      return true;
    },
    flatdown() {
      if (MOVES.right()) return true;
      const level = cursor().findLastIndex(({ siblings, index }) => index + 1 < siblings.length);
      if (level < 0) return false;
      cursor().length = level + 1;
      return MOVES.down();
    },
  };

  /** Goes as far as it can, and tells whether it moved at all. */
  function go(direction, count = 1) {
    if (!Object.hasOwn(MOVES, direction)) {
      throw new TypeError(`op.go takes one of ${Object.keys(MOVES).join(", ")}, not ${direction}`);
    }
    let moved = 0;
    while (moved < count && MOVES[direction]()) moved++;
    return moved > 0;
  }

  return {
    ...Object.fromEntries(Object.keys(MOVES).map((direction) => [direction, direction])),
    op: {
      go,
      firstSummit() {
        cursors.delete(currentNode());
        return true;
      },
      // A renderer's outline is never collapsed.
      fullExpand: () => true,
      getLineText: () => line()?.text ?? "",
      level: () => cursor().length,
    },
  };
}
