/** Arrays that show the elements of other arrays. */
import {
  any,
  integer,
  Library,
  listOf,
  miscError,
  optional,
  outOfRange,
  rest,
  truth,
  wrongArgumentCount,
  wrongType,
} from "../../shell/api/primitives.ts";
import {
  array,
  arrayToList,
  type ArrayView,
  type Axis,
  bounds,
  listToArray,
  NIL,
  rowMajor,
  sizeOf,
  Str,
  type Value,
  viewOf,
  wrongIndexCount,
} from "../../shell/api/values.ts";

export const library = new Library();

library.define(
  "shared-array-root array",
  [array],
  "Return the vector that holds the elements of ARRAY.",
  (view) => view.root,
);
library.define(
  "shared-array-offset array",
  [array],
  "Return the index, in its root, of the first element of ARRAY.",
  (view) => view.offset,
);
library.define(
  "shared-array-increments array",
  [array],
  "Return how far apart, in the root, neighbours along each dimension of ARRAY lie.",
  (view) => arrayToList(view.axes.map(({ stride }) => stride)),
);

library.define(
  "%shared-array-probes bounds",
  [listOf(bounds)],
  "Return the lists of indices that tell an affine map: the first, then one step on along each dimension that has one.",
  (shape) => {
    if (sizeOf(shape) === 0) return NIL;
    const stepAlong = (axis: number) =>
      arrayToList(shape.map(({ lower }, i) => (i === axis ? lower + 1 : lower)));
    return arrayToList([
      stepAlong(-1),
      ...shape.flatMap(({ length }, i) => (length > 1 ? [stepAlong(i)] : [])),
    ]);
  },
);

/** The lowest and the highest place in the root that a view reaches. */
function reach({ offset, axes }: ArrayView): [number, number] {
  const spans = axes.map(({ length, stride }) => (length - 1) * stride);
  return [
    spans.reduce((low, span) => low + Math.min(span, 0), offset),
    spans.reduce((high, span) => high + Math.max(span, 0), offset),
  ];
}

library.define(
  "%make-shared-array array bounds images",
  [array, listOf(bounds), listOf(any)],
  "Return a view of ARRAY with BOUNDS, given the IMAGES of the probes.",
  (old, shape, images) => {
    if (images.length === 0) {
      return shape.length === 1 ? old.storage.make(0) : old.reshape(old.offset, rowMajor(shape));
    }
    const [origin, ...steps] = images.map((image) => {
      const indices = listToArray(image);
      if (indices === undefined) throw wrongIndexCount(old);
      return old.locate(indices);
    });
    const axes = rowMajor(shape).map((axis) =>
      axis.length > 1 ? { ...axis, stride: steps.shift()! - origin } : axis,
    );
    const view = old.reshape(origin, axes);
    const [[low, high], [oldLow, oldHigh]] = [reach(view), reach(old)];
    if (low < oldLow || high > oldHigh) throw miscError("mapping out of range");
    return view.simplify();
  },
);

library.define(
  "transpose-array array dimensions",
  [any, rest(integer)],
  "Return a view of ARRAY whose dimensions go to the places that DIMENSIONS lists. Two that go to one place give their diagonal.",
  (value, places) => {
    const old = viewOf(value);
    if (old === undefined) throw wrongType(value, 1);
    if (places.length !== old.axes.length) throw wrongArgumentCount(new Str("transpose-array"));
    if (old !== value && places[0] !== 0) throw outOfRange(places[0], 2);
    const rank = new Set(places).size;
    if (places.some((place) => place < 0 || place >= rank)) throw miscError("bad argument list");

    let { offset } = old;
    const axes = Array.from({ length: rank }, (_, place): Axis => {
      const merged = old.axes.filter((_, i) => places[i] === place);
      const lower = merged.reduce((most, axis) => Math.max(most, axis.lower), -Infinity);
      const end = merged.reduce((least, axis) => Math.min(least, axis.lower + axis.length), Infinity);
      for (const axis of merged) offset += (lower - axis.lower) * axis.stride;
      return {
        lower,
        length: Math.max(end - lower, 0),
        stride: merged.reduce((sum, axis) => sum + axis.stride, 0),
      };
    });
    return old === value ? old.reshape(offset, axes) : value;
  },
);

library.define(
  "array-contents array strict",
  [array, optional(truth, false)],
  "Return ARRAY unrolled into one dimension, or #f if its elements are not evenly spaced. With STRICT they must lie side by side.",
  (view, strict) => {
    const axes = view.axes.filter(({ length }) => length !== 1);
    const stride = axes.at(-1)?.stride ?? 1;
    const even = rowMajor(axes).every((packed, i) => axes[i].stride === packed.stride * stride);
    if (!even || (strict && stride !== 1)) return false;
    return view.reshape(view.offset, [{ lower: 0, length: view.size, stride }]).simplify();
  },
);

/** What is left of an array when its first indices are fixed. */
function slice(value: Value, indices: Value[]): ArrayView {
  const view = array(value);
  const fail = (problem: string) => miscError(problem, [value, arrayToList(indices)]);
  if (indices.length > view.axes.length) throw fail("too many indices: ~S ~S");
  let { offset } = view;
  indices.forEach((index, i) => {
    const { lower, length, stride } = view.axes[i];
    const step = integer(index, i + 2) - lower;
    if (step < 0 || step >= length) throw fail("indices out of range: ~S ~S");
    offset += step * stride;
  });
  return view.reshape(offset, view.axes.slice(indices.length));
}

library.define(
  "array-slice array indices",
  [any, rest(any)],
  "Return a view of the part of ARRAY whose indices start with INDICES.",
  (value, indices) => {
    const part = slice(value, indices);
    return indices.length === 0 ? value : part;
  },
);

library.define(
  "array-cell-ref array indices",
  [any, rest(any)],
  "As array-slice, but give the element itself when INDICES leave no dimension.",
  (value, indices) => {
    const part = slice(value, indices);
    return part.axes.length === 0 ? part.item(0) : indices.length === 0 ? value : part;
  },
);

library.define(
  "array-cell-set! array value indices",
  [any, any, rest(any)],
  "Store VALUE in the cell of ARRAY at INDICES, and return ARRAY. If INDICES leave dimensions, VALUE is an array to copy.",
  (target, value, indices) => {
    const part = slice(target, indices);
    if (part.axes.length === 0) part.setItem(0, value);
    else part.window(array(value)).copyFrom(array(value));
    return target;
  },
);
