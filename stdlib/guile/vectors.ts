/** Vectors. */
import {
  any,
  endOfRange,
  index,
  integer,
  integerIn,
  Library,
  optional,
  outOfRange,
  rest,
  vector,
  wrongType,
} from "../../shell/api/primitives.ts";
import {
  arrayToList,
  ArrayView,
  listToArray,
  LONGEST_SEQUENCE,
  UNSPECIFIED,
  type Value,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

const range = [optional(integer, 0), optional(integer)] as const;

/** As in Guile, a shared array of one dimension will do. */
function vectorOrRow(value: Value, position: number): Value[] {
  if (!(value instanceof ArrayView && value.axes.length === 1 && Array.isArray(value.root)))
    return vector(value, position);
  return Array.from({ length: value.size }, (_, k) => value.item(k));
}

/** Above this length V8 makes `new Array(n)` a dictionary, which is slow to fill and to read. */
const LARGEST_PREALLOCATED = 1 << 25;

function filled(length: number, fill: Value): Value[] {
  const items = new Array<Value>(Math.min(length, LARGEST_PREALLOCATED));
  for (let i = 0; i < items.length; i++) items[i] = fill;
  while (items.length < length) items.push(fill);
  return items;
}

library.define("vector? x", [any], "Return #t if X is a vector.", (x) => Array.isArray(x));
library.define("vector items", [rest(any)], "Return a new vector of ITEMS.", (items) => items);
library.define(
  "make-vector n fill",
  [integerIn(0, LONGEST_SEQUENCE), optional(any, UNSPECIFIED)],
  "Return a vector that holds FILL N times.",
  filled,
);
library.define(
  "vector-length vector",
  [vector],
  "Return the number of items in VECTOR.",
  (items) => items.length,
);

library.define(
  "vector-ref vector k",
  [vector, integer],
  "Return item K of VECTOR, counting from 0.",
  (items, k) => {
    if (k < 0 || k >= items.length) throw outOfRange(k, 2);
    return items[k];
  },
);

library.define(
  "vector-set! vector k value",
  [vector, integer, any],
  "Make VALUE item K of VECTOR.",
  (items, k, value) => {
    if (k < 0 || k >= items.length) throw outOfRange(k, 2);
    items[k] = value;
  },
);

library.define("list->vector list", [any], "Return a new vector of the items of LIST.", (list) => {
  const items = listToArray(list);
  if (items === undefined) throw wrongType(list, 1, undefined, "vector");
  return items;
});

library.define(
  "vector->list vector start end",
  [vectorOrRow, ...range],
  "Return a list of the items of VECTOR from START up to END.",
  (items, start, end) => {
    const stop = endOfRange(items, start, end, 2);
    return arrayToList(stop === items.length ? items : items.slice(0, stop), undefined, start);
  },
);

library.define(
  "vector-copy vector start end",
  [vector, ...range],
  "Return a new vector of the items of VECTOR from START up to END.",
  (items, start, end) => items.slice(start, endOfRange(items, start, end, 2)),
);

library.define(
  "vector-fill! vector fill start end",
  [vector, any, ...range],
  "Store FILL in VECTOR from START up to END.",
  (items, fill, start, end) => {
    items.fill(fill, start, endOfRange(items, start, end, 3));
  },
);

type Move = (from: Value[], start: number, to: Value[], at: number, count: number) => void;

const moveUpwards: Move = (from, start, to, at, count) => {
  for (let i = 0; i < count; i++) to[at + i] = from[start + i];
};

const moveDownwards: Move = (from, start, to, at, count) => {
  for (let i = count - 1; i >= 0; i--) to[at + i] = from[start + i];
};

library.define(
  "vector-copy! to at from start end",
  [vector, integer, vector, ...range],
  "Copy the items of FROM, from START up to END, into TO at AT. The two may overlap.",
  (to, at, from, start, end) => {
    const count = endOfRange(from, start, end, 4) - start;
    if (at < 0 || at + count > to.length) throw outOfRange(at, 2);
    (at <= start ? moveUpwards : moveDownwards)(from, start, to, at, count);
  },
);

for (const [side, move] of [
  ["left", moveUpwards],
  ["right", moveDownwards],
] as const) {
  library.define(
    `vector-move-${side}! from start end to at`,
    [vector, index, index, vector, index],
    `Copy the items of FROM, from START up to END, into TO at AT, ${side}most first.`,
    (from, start, end, to, at) => {
      const count = endOfRange(from, start, end, 2) - start;
      if (at + count > to.length) throw outOfRange(at, 5);
      move(from, start, to, at, count);
    },
  );
}
