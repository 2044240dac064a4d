/** Finding and deleting the items of a list, by each of the three equivalences. */
import { pollInterrupts } from "../../shell/api/control.ts";
import { any, Library, wrongType } from "../../shell/api/primitives.ts";
import { Char, isEqual, isEqv, NIL, Pair, properLength, Sym, type Value } from "../../shell/api/values.ts";

export const library = new Library("computes");

/** An equivalence. `undefined` stands for `eq?`, so that the commonest searches call nothing. */
export type Sameness = ((a: Value, b: Value) => boolean) | undefined;

/** The cheapest test that means the same as `same` for `key`. */
export function narrowed(same: Sameness, key: Value): Sameness {
  return typeof key !== "object" || key instanceof Sym || key instanceof Char ? undefined : same;
}

function member(item: Value, list: Value, same: Sameness, expected?: string): Value {
  let tail = list;
  let mark: Value = NIL; // An object, so that V8 compares it inline.
  for (let steps = 1; tail instanceof Pair && tail !== mark; steps++) {
    if (tail.car === item || same?.(item, tail.car)) return tail;
    if ((steps & (steps - 1)) === 0) mark = tail; // Meeting it again shows a circular list.
    tail = tail.cdr;
  }
  if (tail !== NIL) throw wrongType(list, 2, expected);
  return false;
}

function without(item: Value, list: Value, same: Sameness): Value {
  const head = new Pair(false, NIL);
  for (let last = head; list instanceof Pair; list = list.cdr) {
    if (list.car !== item && !same?.(item, list.car)) last = last.cdr = new Pair(list.car, NIL);
  }
  return head.cdr;
}

/** Splices out of `list` up to `limit` items that are the same as `item`. */
function unlink(item: Value, list: Value, same: Sameness, limit: number): Value {
  const head = new Pair(false, list);
  for (let last = head; last.cdr instanceof Pair && limit > 0;) {
    const next = last.cdr;
    pollInterrupts();
    if (next.car === item || same?.(item, next.car)) {
      last.cdr = next.cdr;
      limit--;
    } else {
      last = next;
    }
  }
  return head.cdr;
}

function defineFamily(find: string, remove: string, test: string, same: Sameness): void {
  const expected = same === isEqual ? undefined : "list";
  library.define(
    `${find} item list`,
    [any, any],
    `Return the first tail of LIST that starts with ITEM, by ${test}, or #f.`,
    (item, list) => member(item, list, narrowed(same, item), expected),
  );
  library.define(
    `${remove} item list`,
    [any, any],
    `Return a copy of LIST without the items ${test} to ITEM.`,
    (item, list) => {
      if (properLength(list) < 0) throw wrongType(list, 2);
      return without(item, list, narrowed(same, item));
    },
  );
  library.define(
    `${remove}! item list`,
    [any, any],
    `Splice the items ${test} to ITEM out of LIST, and return it.`,
    (item, list) => unlink(item, list, same, Infinity),
  );
  library.define(
    `${remove}1! item list`,
    [any, any],
    `Splice the first item ${test} to ITEM out of LIST, and return it.`,
    (item, list) => unlink(item, list, same, 1),
  );
}

defineFamily("memq", "delq", "eq?", undefined);
defineFamily("memv", "delv", "eqv?", isEqv);
defineFamily("member", "delete", "equal?", isEqual);
