/** The procedures of SRFI 1 that call no procedure. */
import { any, index, Library, miscError, pair, rest, wrongType } from "../../../shell/api/primitives.ts";
import { arrayToList, listToArray, NIL, Pair, type Value, Values } from "../../../shell/api/values.ts";
import { drop, take } from "../../guile/internal/sublists.ts";

export const library = new Library("computes");

/** How many pairs `list` has and what follows them; `undefined` if it is circular. */
function measure(list: Value): { length: number; end: Value } | undefined {
  let mark: Value = NIL; // An object, so that V8 compares it inline.
  let length = 0;
  for (; list instanceof Pair; list = list.cdr) {
    if (list === mark) return undefined;
    if ((length & ++length) === 0) mark = list;
  }
  return { length, end: list };
}

function pairCount(list: Value): number {
  const shape = measure(list);
  if (shape === undefined) throw wrongType(list, 1);
  return shape.length;
}

function cut(list: Value, k: number): Value {
  if (k === 0) return NIL;
  pair(drop(list, k - 1), 1).cdr = NIL;
  return list;
}

/** How many items come before the last `k`. */
function countBefore(list: Value, k: number): number {
  return pairCount(drop(list, k));
}

library.define("proper-list? x", [any], "Return #t if X is a list that ends in ().", (x) => {
  return measure(x)?.end === NIL;
});
library.define("circular-list? x", [any], "Return #t if X is a list without an end.", (x) => !measure(x));
library.define("dotted-list? x", [any], "Return #t if X ends in something other than ().", (x) => {
  return (measure(x)?.end ?? NIL) !== NIL;
});
library.define("not-pair? x", [any], "Return #t if X is not a pair.", (x) => !(x instanceof Pair));

library.define("null-list? list", [any], "Like null?, but LIST must be () or a pair.", (list) => {
  if (list === NIL || list instanceof Pair) return list === NIL;
  throw miscError("not a proper list in null-list?", [], false);
});

library.define("length+ list", [any], "Return the length of LIST, or #f if it is circular.", (list) => {
  const shape = measure(list);
  if (shape !== undefined && shape.end !== NIL) throw wrongType(list, 1, "proper or circular list");
  return shape?.length ?? false;
});

library.define("xcons x y", [any, any], "Return a new pair of Y and X.", (x, y) => new Pair(y, x));
library.define(
  "car+cdr pair",
  [pair],
  "Return both parts of PAIR.",
  ({ car, cdr }) => new Values([car, cdr]),
);

library.define("circular-list items", [rest(any)], "Return a list that repeats ITEMS for ever.", (items) => {
  const list = arrayToList(items);
  if (items.length > 0) (drop(list, items.length - 1) as Pair).cdr = list;
  return list;
});

library.define(
  "%list-copy list",
  [any],
  "Return a copy of the pairs of LIST, which may be dotted.",
  (list) => {
    const length = pairCount(list);
    return take(list, length, drop(list, length));
  },
);

const ordinals = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
ordinals.forEach((name, k) => {
  library.define(
    `${name} list`,
    [any],
    `Return the ${name} item of LIST.`,
    (list) => pair(drop(list, k), 1).car,
  );
});

library.define("last list", [pair], "Return the last item of LIST.", (list) => {
  return (drop(list, pairCount(list) - 1) as Pair).car;
});

function defineSlice(name: string, documentation: string, slice: (list: Value, k: number) => Value): void {
  library.define(`${name} list k`, [any, index], documentation, slice);
}

defineSlice("take", "Return a new list of the first K items of LIST.", (list, k) => take(list, k));
defineSlice("take!", "Cut LIST after K items, and return it.", cut);
defineSlice("drop", "Return what follows the first K items of LIST.", drop);
defineSlice("take-right", "Return the last K items of LIST.", (list, k) => drop(list, countBefore(list, k)));
defineSlice("drop-right", "Return a new list of all but the last K items of LIST.", (list, k) => {
  return take(list, countBefore(list, k));
});
defineSlice("drop-right!", "Cut the last K items off LIST, and return it.", (list, k) => {
  return cut(list, countBefore(list, k));
});
defineSlice(
  "split-at",
  "Return a new list of the first K items of LIST, and what follows them.",
  (list, k) => {
    return new Values([take(list, k), drop(list, k)]);
  },
);
defineSlice("split-at!", "Cut LIST after K items, and return both parts.", (list, k) => {
  const tail = drop(list, k);
  return new Values([cut(list, k), tail]);
});

function itemsOf(list: Value, expected?: string): Value[] {
  const items = listToArray(list);
  if (items === undefined) throw wrongType(list, 1, expected);
  return items;
}

library.define("append-reverse list tail", [any, any], "Return LIST reversed, then TAIL.", (list, tail) => {
  for (const item of itemsOf(list, "list")) tail = new Pair(item, tail);
  return tail;
});

library.define("alist-copy alist", [any], "Return a copy of ALIST and of its entries.", (alist) => {
  const entries = itemsOf(alist).map((entry) => pair(entry, 1));
  return arrayToList(entries.map(({ car, cdr }) => new Pair(car, cdr)));
});

for (let count = 1; count <= 5; count++) {
  library.define(
    `unzip${count} lists`,
    [any],
    `Return a list of the first items of LISTS, one of the second, and so on: ${count} in all.`,
    (lists) => {
      const rows = itemsOf(lists);
      const column = (k: number) => arrayToList(rows.map((row) => pair(drop(row, k), 1).car));
      return new Values(Array.from({ length: count }, (_, k) => column(k)));
    },
  );
}
