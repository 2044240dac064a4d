/** Arrays to and from lists of lists. */
import { miscError, wrongType } from "../exceptions/errors.ts";
import { arrayToList, listToArray } from "../values/lists.ts";
import type { Value } from "../values/values.ts";
import type { Storage } from "./storage.ts";
import { ArrayView, type Bounds, sizeOf } from "./view.ts";

/** The bounds of one dimension. If `length` is missing, it is taken from the contents. */
export interface OpenBounds {
  readonly lower: number;
  readonly length?: number;
}

export function listsToArray(storage: Storage, outline: readonly OpenBounds[], contents: Value): Value {
  const shape: Bounds[] = [];
  let level = [contents];
  for (const [dimension, bounds] of outline.entries()) {
    let { length } = bounds;
    level = level.flatMap((row) => {
      const items = listToArray(row);
      if (items === undefined) throw wrongType(row, 0, "list");
      length ??= items.length;
      if (items.length === length) return items;
      const problem =
        items.length > length
          ? "many elements for array dimension ~a, want"
          : "few elements for array dimension ~a, need";
      throw miscError(`too ${problem} ~a`, [dimension, length]);
    });
    shape.push({ lower: bounds.lower, length: length ?? 0 });
  }
  const view = ArrayView.create(storage, shape);
  level.forEach((item, k) => storage.set(view.root, k, item));
  return view.simplify();
}

export function arrayToLists(view: ArrayView): Value {
  let level = Array.from({ length: view.size }, (_, k) => view.item(k));
  for (let rank = view.axes.length - 1; rank >= 0; rank--) {
    const { length } = view.axes[rank];
    const items = level;
    level = Array.from({ length: sizeOf(view.axes.slice(0, rank)) }, (_, row) =>
      arrayToList(items.slice(row * length, (row + 1) * length)),
    );
  }
  return level[0];
}

/** The outline of `rank` dimensions that start at 0. */
export function outlineOfRank(rank: number): OpenBounds[] {
  if (rank > HIGHEST_RANK) throw miscError("too large: an array of rank ~A", [rank]);
  return Array.from({ length: rank }, () => ({ lower: 0 }));
}

const HIGHEST_RANK = 0x7fff;
