/** Where plain data came from: `read` notes it, and `eval` reports errors with it. */
import type { Position } from "./place.ts";
import { Char, Keyword, Sym, Unique, type Value } from "./values.ts";

const POSITION = Symbol("position");

type Located = { [POSITION]?: Position };

/**
 * A position is stored on the datum itself, because a WeakMap with an entry for each list of a large file is very
 * slow to collect.
 */
export const sourcePositions = {
  get: (datum: object): Position | undefined => (datum as Located)[POSITION],
  set(datum: object, position: Position | undefined): void {
    (datum as Located)[POSITION] = position;
  },
};

/** Whether `value` is an object that stands for one piece of source, unlike a symbol or a small integer. */
export function supportsSourceProperties(value: Value): value is Value & object {
  if (typeof value !== "object") return typeof value === "function";
  return !(
    value instanceof Sym ||
    value instanceof Keyword ||
    value instanceof Char ||
    value instanceof Unique
  );
}
