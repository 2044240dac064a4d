/** Where plain data came from: `read` notes it, and `eval` reports errors with it. */
import type { Position } from "./place.ts";
import { Char, Keyword, Sym, Unique, type Value } from "./values.ts";

export const sourcePositions = new WeakMap<object, Position>();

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
