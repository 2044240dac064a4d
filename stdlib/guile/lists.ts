/** Building, measuring and indexing lists. */
import { pollNowAndThen } from "../../shell/api/control.ts";
import {
  any,
  index,
  integerIn,
  Library,
  miscError,
  optional,
  outOfRange,
  pair,
  rest,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import { arrayToList, checkLength, NIL, Pair, properLength, type Value } from "../../shell/api/values.ts";
import { drop, take } from "./internal/sublists.ts";

export const library = new Library("computes");

const properList: Type<Value> = (value, position) => {
  if (properLength(value) < 0) throw wrongType(value, position);
  return value;
};

library.define("list items", [rest(any)], "Return a new list of ITEMS.", (items) => arrayToList(items));

library.define(
  "cons* first others",
  [any, rest(any)],
  "Like list, but the last argument is the tail.",
  (first, others) => {
    const tail = others.pop();
    return tail === undefined ? first : new Pair(first, arrayToList(others, tail));
  },
);

library.define(
  "make-list n fill",
  [integerIn(0, 0xffffffff), optional(any, NIL)],
  "Return a list that holds FILL N times.",
  (n, fill) => {
    checkLength(n);
    let result: Value = NIL;
    for (; n > 0; pollNowAndThen(n--)) result = new Pair(fill, result);
    return result;
  },
);

library.define("list? x", [any], "Return #t if X is a proper list.", (x) => properLength(x) >= 0);

library.define("length list", [any], "Return the number of items in LIST.", (list) => {
  const length = properLength(list);
  if (length < 0) throw wrongType(list, 1);
  return length;
});

/** Copies the pairs of `list` onto `last`, and gives the new last pair. */
function copyOnto(last: Pair, list: Value): Pair {
  for (; list instanceof Pair; list = list.cdr) last = last.cdr = new Pair(list.car, NIL);
  return last;
}

library.define("list-copy list", [properList], "Return a new list with the items of LIST.", (list) => {
  const head = new Pair(false, NIL);
  copyOnto(head, list);
  return head.cdr;
});

/** `undefined` for a circular list. */
function lastPair(list: Pair): Pair | undefined {
  let mark = list;
  for (let steps = 1; list.cdr instanceof Pair; steps++) {
    list = list.cdr;
    if (list === mark) return undefined;
    if ((steps & (steps - 1)) === 0) mark = list;
  }
  return list;
}

library.define("last-pair list", [any], "Return the last pair of LIST.", (list) => {
  if (list === NIL) return list;
  if (!(list instanceof Pair)) throw wrongType(list, 1, "pair");
  const last = lastPair(list);
  if (last === undefined) throw miscError("Circular structure in position 1: ~S", [list]);
  return last;
});

/** Checks an argument of `append` that is not the last, and gives its last pair if it has any. */
function endOfPrefix(list: Value, position: number): Pair | undefined {
  const last = list instanceof Pair ? lastPair(list) : undefined;
  const end = last === undefined ? list : last.cdr;
  if (end !== NIL) throw wrongType(end, position, "empty list");
  return last;
}

library.define(
  "append lists",
  [rest(any)],
  "Join LISTS into a new list, which shares the last of them.",
  (lists) => {
    const head = new Pair(false, NIL);
    let last = head;
    for (let i = 0; i < lists.length - 1; i++) {
      endOfPrefix(lists[i], i + 1);
      last = copyOnto(last, lists[i]);
    }
    last.cdr = lists.at(-1) ?? NIL;
    return head.cdr;
  },
);

library.define("append! lists", [rest(any)], "Join LISTS by changing their last pairs.", (lists) => {
  const head = new Pair(false, NIL);
  let last = head;
  for (let i = 0; i < lists.length - 1; i++) {
    if (lists[i] === NIL) continue;
    const end = endOfPrefix(pair(lists[i], i + 1), i + 1)!;
    last.cdr = lists[i];
    last = end;
  }
  last.cdr = lists.at(-1) ?? NIL;
  return head.cdr;
});

function reversed(list: Value): Value {
  let result: Value = NIL;
  for (; list instanceof Pair; list = list.cdr) result = new Pair(list.car, result);
  return result;
}

library.define(
  "reverse list",
  [properList],
  "Return a new list with the items of LIST, last first.",
  reversed,
);

library.define(
  "reverse! list tail",
  [properList, optional(any, NIL)],
  "Reverse LIST in place, onto TAIL.",
  (list, tail) => {
    while (list instanceof Pair) {
      const next = list.cdr;
      list.cdr = tail;
      tail = list;
      list = next;
    }
    return tail;
  },
);

function pairAt(list: Value, k: number): Pair {
  let tail = list;
  for (let left = k; tail instanceof Pair; tail = tail.cdr) {
    if (left === 0) return tail;
    pollNowAndThen(left--);
  }
  throw tail === NIL ? outOfRange(k, 2) : wrongType(list, 1);
}

library.define(
  "list-ref list k",
  [any, index],
  "Return item K of LIST, counting from 0.",
  (list, k) => pairAt(list, k).car,
);

library.define(
  "list-set! list k value",
  [any, index, any],
  "Make VALUE item K of LIST.",
  (list, k, value) => (pairAt(list, k).car = value),
);

library.define(
  "list-cdr-set! list k tail",
  [any, index, any],
  "Make TAIL follow item K of LIST.",
  (list, k, tail) => (pairAt(list, k).cdr = tail),
);

library.define("list-tail list k", [any, index], "Return what follows the first K items of LIST.", drop);
library.alias("list-cdr-ref", "list-tail");

library.define(
  "list-head list k",
  [any, index],
  "Return a new list of the first K items of LIST.",
  (list, k) => take(list, k),
);

library.define(
  "list-index list item",
  [any, any],
  "Return where in LIST, by eq?, ITEM first is, or #f.",
  (list, item) => {
    properList(list, 1);
    for (let k = 0; list instanceof Pair; list = list.cdr, k++) if (list.car === item) return k;
    return false;
  },
);
