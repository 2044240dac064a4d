/** Going through arrays in row-major order. Scheme code counts the elements, and these find them. */
import { any, integer, Library, listOf, miscError, StandardError, text } from "../../shell/api/primitives.ts";
import { array, arrayToList, type ArrayView, NIL, Pair, sizeOf, type Value } from "../../shell/api/values.ts";

export const library = new Library();

library.define(
  "array-copy! from to",
  [array, array],
  "Copy each element of FROM to the same indices in TO, which must have them all.",
  (from, to) => void to.window(from).copyFrom(from),
);
library.alias("array-copy-in-order!", "array-copy!");

library.define(
  "%windows who arrays",
  [text, listOf(any)],
  "Return views of ARRAYS, each cut to the indices of the first.",
  (who, arrays) => {
    try {
      const views = arrays.map(array);
      return arrayToList(views.map((view) => view.window(views[0])));
    } catch (error) {
      if (error instanceof StandardError) error.attribute(who);
      throw error;
    }
  },
);

library.define("%size array", [array], "Return the number of elements in ARRAY.", (view) => view.size);
library.define("%element array k", [array, integer], "Return element K of ARRAY.", (view, k) => view.item(k));
library.define(
  "%array-map! array k value",
  [array, integer, any],
  "Make VALUE element K of ARRAY.",
  (view, k, value) => view.setItem(k, value),
);

library.define(
  "%indices array k",
  [array, integer],
  "Return the indices of element K of ARRAY.",
  ({ axes }, k) =>
    axes.reduceRight<Value>((indices, { lower, length }) => {
      const step = k % length;
      k = (k - step) / length;
      return new Pair(lower + step, indices);
    }, NIL),
);

library.define(
  "%array-slice-for-each rank arrays",
  [integer, listOf(array)],
  "Return the number of cells in the first RANK dimensions, which ARRAYS must have in common.",
  (rank, views) => {
    const fail = (problem: string) =>
      miscError(problem, [rank, arrayToList(views.map((view) => view.simplify()))]);
    if (rank < 0) throw fail("bad frame rank ~S, ~S");
    if (views.some(({ axes }) => axes.length < rank)) throw fail("frame too large for arguments: ~S, ~S");
    if (views.length === 0) return 0;
    const frame = views[0].axes.slice(0, rank);
    const fits = ({ axes }: ArrayView) =>
      frame.every(({ lower, length }, i) => axes[i].lower === lower && axes[i].length === length);
    if (!views.every(fits)) throw fail("mismatched frames: ~S, ~S");
    return sizeOf(frame);
  },
);

library.define(
  "%cell array rank k",
  [array, integer, integer],
  "Return cell K of the first RANK dimensions of ARRAY.",
  (view, rank, k) => view.reshape(view.placeOf(k, rank), view.axes.slice(rank)),
);
