/** The calling convention: how arguments go in and how several values come out. */
import { notApplicable, StandardError } from "../exceptions/errors.ts";
import { type Procedure, type Result, type Value, Values } from "../values/values.ts";
import { machine } from "./registers.ts";

/**
 * The most arguments that go on the JavaScript stack. A longer call passes this many, then one array that holds
 * the others, so `apply` works on lists of any length.
 */
export const MAX_SPREAD = 200;

export function callable(value: Value): Procedure {
  if (typeof value === "function") return value;
  throw notApplicable(value);
}

/** Calls `procedure` in tail position: the caller must return the result as it is. */
export function tailCall(depth: number, procedure: Value, args: readonly Value[]): Result {
  const target = callable(procedure);
  const count = args.length;
  if (count === 0) return target(depth, 0);
  if (count === 1) return target(depth, 1, args[0]);
  if (count === 2) return target(depth, 2, args[0], args[1]);
  if (count === 3) return target(depth, 3, args[0], args[1], args[2]);
  if (count <= MAX_SPREAD) return target(depth - (count >> 2), count, ...args);
  return target(depth - (MAX_SPREAD >> 2), count, ...args.slice(0, MAX_SPREAD), args.slice(MAX_SPREAD));
}

/** All the arguments of a call, given those that a JavaScript rest parameter received. */
export function gatherArguments(count: number, spread: Value[]): Value[] {
  return count <= MAX_SPREAD ? spread : spread.slice(0, -1).concat(spread.at(-1) as Value[]);
}

/**
 * Returns zero or several values. They travel as an unwinding does, so ordinary calls pay nothing for them: a
 * caller that wants them all takes them at once, and any other is resumed with the first.
 */
export function returnValues(values: Values): Result {
  if (values.items.length === 1) return values.items[0];
  machine.returning = values;
  return undefined;
}

/** The values being returned, if that is why a call gave no result. */
export function takeValues(): Values | undefined {
  const values = machine.returning;
  machine.returning = undefined;
  return values;
}

/** Returns `value`, which may be a `Values`. */
export function returnAll(value: Value): Result {
  return value instanceof Values ? returnValues(value) : value;
}

/** What a continuation that takes one value makes of `value`. */
export function firstValue(value: Value): Value {
  if (!(value instanceof Values)) return value;
  if (value.items.length > 0) return value.items[0];
  throw new StandardError("misc-error", false, "Zero values returned to single-valued continuation", []);
}

export function packValues(items: Value[]): Value {
  return items.length === 1 ? items[0] : new Values(items);
}

export function unpackValues(value: Value): Value[] {
  return value instanceof Values ? value.items : [value];
}
