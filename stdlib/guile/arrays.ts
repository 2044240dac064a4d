/** Arrays of any rank: making them, asking about them, and reaching their elements. */
import {
  any,
  index,
  integer,
  Library,
  listOf,
  rest,
  type Type,
  wrongArgumentCount,
  wrongType,
} from "../../shell/api/primitives.ts";
import {
  array,
  arrayToList,
  arrayToLists,
  ArrayView,
  type Bounds,
  bounds,
  elementType,
  isEqual,
  list,
  listsToArray,
  type OpenBounds,
  outlineOfRank,
  type Storage,
  storageTagged,
  Str,
  typeOf,
  UNSPECIFIED,
  type Value,
  viewOf,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

/** A rank, or a list that has for each dimension its lower bound or both its bounds. */
const outline: Type<OpenBounds[]> = (value, position) => {
  if (typeof value === "number") return outlineOfRank(index(value, position));
  return listOf((item) => (typeof item === "number" ? { lower: item } : bounds(item)))(value, position);
};

function makeArray(storage: Storage, fill: Value, shape: Bounds[]): Value {
  const view = ArrayView.create(storage, shape);
  if (fill !== UNSPECIFIED) view.fill(fill);
  return view.simplify();
}

function limits({ lower, length }: Bounds): Value {
  return list(lower, lower + length - 1);
}

library.define(
  "make-array fill bounds",
  [any, rest(bounds)],
  "Return an array full of FILL. Each of BOUNDS is a dimension's length, or a list of its first and last index.",
  (fill, shape) => makeArray(storageTagged(""), fill, shape),
);
library.define(
  "make-typed-array type fill bounds",
  [elementType, any, rest(bounds)],
  "As make-array, for elements of TYPE: #t for any, a for characters, b for bits, or a SRFI 4 tag.",
  makeArray,
);
library.define(
  "list->array shape list",
  [outline, any],
  "Return an array of the nested lists in LIST. SHAPE is the rank, or a list of each dimension's lower bound or bounds.",
  (shape, contents) => listsToArray(storageTagged(""), shape, contents),
);
library.define(
  "list->typed-array type shape list",
  [elementType, outline, any],
  "As list->array, for elements of TYPE.",
  listsToArray,
);
library.define("array->list array", [array], "Return the elements of ARRAY as nested lists.", arrayToLists);

library.define(
  "array? x",
  [any],
  "Return #t if X is an array. Strings and all kinds of vector are.",
  (x) => viewOf(x) !== undefined,
);
library.define(
  "typed-array? x type",
  [any, any],
  "Return #t if X is an array whose elements are of TYPE.",
  (x, type) => {
    const view = viewOf(x);
    return view !== undefined && typeOf(view.storage) === type;
  },
);
library.define("array-type array", [array], "Return the type of the elements of ARRAY.", (view) =>
  typeOf(view.storage),
);
library.define(
  "array-rank array",
  [array],
  "Return the number of dimensions of ARRAY.",
  (view) => view.axes.length,
);
library.define(
  "array-shape array",
  [array],
  "Return the first and last index of each dimension of ARRAY.",
  (view) => arrayToList(view.axes.map(limits)),
);
library.define(
  "array-dimensions array",
  [array],
  "As array-shape, but give only the length of a dimension that starts at 0.",
  (view) => arrayToList(view.axes.map((axis) => (axis.lower === 0 ? axis.length : limits(axis)))),
);
library.define(
  "array-length array",
  [array],
  "Return the length of the first dimension of ARRAY.",
  (view) => {
    if (view.axes.length === 0) throw wrongType(view, 0, "array of nonzero rank");
    return view.axes[0].length;
  },
);

library.define(
  "array-in-bounds? array indices",
  [array, rest(integer)],
  "Return #t if ARRAY has an element at INDICES.",
  ({ axes }, indices) => {
    if (indices.length !== axes.length) throw wrongArgumentCount(new Str("array-in-bounds?"));
    return axes.every(({ lower, length }, i) => indices[i] >= lower && indices[i] < lower + length);
  },
);

library.define(
  "array-ref array indices",
  [array, rest(any)],
  "Return the element of ARRAY at INDICES.",
  (view, indices) => view.storage.ref(view.root, view.locate(indices)),
);
library.define(
  "array-set! array value indices",
  [array, any, rest(any)],
  "Make VALUE the element of ARRAY at INDICES.",
  (view, value, indices) => view.storage.set(view.root, view.locate(indices), value),
);

library.define("array-fill! array fill", [array, any], "Make FILL every element of ARRAY.", (view, fill) =>
  view.fill(fill),
);

library.define(
  "array-equal? arrays",
  [rest(any)],
  "Return #t if ARRAYS all have the same type, shape and elements.",
  (arrays) => arrays.every((other, i) => i === 0 || isEqual(array(arrays[i - 1]), array(other))),
);
