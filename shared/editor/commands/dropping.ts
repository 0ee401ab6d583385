import type { Slot } from "../../outline/edit";
import { isTop, pathOf, type Row, type RowLayout, rowBeside } from "../rows";
import { slotAt } from "./targets";

export interface Drop {
  readonly gap: Slot;
  readonly depth: number;
}

/** The place under a row (or before the first), at the depth nearest to the wanted one that leaves the rest as it is. */
export function dropUnder(layout: RowLayout, above: Row | undefined, wantedDepth: number): Drop {
  const shallowest = layout.hoist.length + 1;
  if (!above || isTop(layout, above)) return { gap: { parent: layout.hoist, index: 0 }, depth: shallowest };
  const below = rowBeside(layout, above, 1);
  const depth = Math.min(Math.max(wantedDepth, below?.depth ?? shallowest), above.depth + 1);
  const path = pathOf(above);
  if (depth <= above.depth) return { gap: slotAt(path.slice(0, depth), 1), depth };
  return { gap: { parent: path, index: below?.depth === depth ? 0 : above.headline.subs.length }, depth };
}
