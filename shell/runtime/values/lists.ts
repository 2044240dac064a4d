/** Lists, as TypeScript code builds and takes them apart. */
import { Str } from "./string.ts";
import { NIL, Pair, type Value } from "./values.ts";

export function list(...items: Value[]): Value {
  return arrayToList(items);
}

export function arrayToList(items: readonly Value[], tail: Value = NIL, start = 0): Value {
  let result = tail;
  for (let i = items.length - 1; i >= start; i--) result = new Pair(items[i], result);
  return result;
}

export function stringList(texts: readonly string[], tail?: Value): Value {
  return arrayToList(
    texts.map((text) => new Str(text)),
    tail,
  );
}

/** The length of a proper list; -1 for a circular list and for anything else. */
export function properLength(value: Value): number {
  let length = 0;
  for (let mark: Value = NIL; value instanceof Pair; value = value.cdr) {
    if (value === mark) return -1;
    // The mark moves on at each power of two, so a cycle comes back to it.
    if ((length & ++length) === 0) mark = value;
  }
  return value === NIL ? length : -1;
}

/** The items of a proper list; `undefined` for anything else. */
export function listToArray(value: Value): Value[] | undefined {
  if (properLength(value) < 0) return undefined;
  const items: Value[] = [];
  for (; value instanceof Pair; value = value.cdr) items.push(value.car);
  return items;
}
