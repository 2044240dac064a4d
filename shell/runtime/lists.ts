/** Lists, as TypeScript code builds and takes them apart. */
import { NIL, Pair, type Value } from "./values.ts";

export function list(...items: Value[]): Value {
  return arrayToList(items);
}

export function arrayToList(items: readonly Value[], tail: Value = NIL, start = 0): Value {
  let result = tail;
  for (let i = items.length - 1; i >= start; i--) result = new Pair(items[i], result);
  return result;
}

/** The length of a proper list; -1 for a circular list and for anything else. */
export function properLength(value: Value): number {
  let slow = value;
  for (let length = 0; ; length++) {
    if (!(value instanceof Pair)) return value === NIL ? length : -1;
    value = value.cdr;
    if (length & 1) {
      slow = (slow as Pair).cdr;
      if (slow === value) return -1;
    }
  }
}

/** The items of a proper list; `undefined` for anything else. */
export function listToArray(value: Value): Value[] | undefined {
  if (properLength(value) < 0) return undefined;
  const items: Value[] = [];
  for (; value instanceof Pair; value = value.cdr) items.push(value.car);
  return items;
}
