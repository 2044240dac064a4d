/** The types of primitives' arguments. Each checks a value, with Guile's message, and converts it. */
import { outOfBounds, outOfRange, wrongType } from "../exceptions/errors.ts";
import { listToArray } from "../values/lists.ts";
import { Str } from "../values/string.ts";
import { Char, isProcedure, Keyword, Pair, Sym, type Procedure, type Value } from "../values/values.ts";

/** `position` counts from 1. */
export type Type<T> = (value: Value, position: number) => T;

/** A parameter that a call need not fill. `check` applies to each argument that it is given. */
export interface Flexible<T> {
  readonly kind: "optional" | "keyword" | "rest";
  readonly check: Type<unknown>;
  readonly fallback: T;
}

export function optional<T>(check: Type<T>): Flexible<T | undefined>;
export function optional<T>(check: Type<T>, fallback: T): Flexible<T>;
export function optional<T>(check: Type<T>, fallback?: T): Flexible<T | undefined> {
  return { kind: "optional", check, fallback };
}

/** A keyword argument, named by its word in the heading. */
export function named<T>(check: Type<T>): Flexible<T | undefined>;
export function named<T>(check: Type<T>, fallback: T): Flexible<T>;
export function named<T>(check: Type<T>, fallback?: T): Flexible<T | undefined> {
  return { kind: "keyword", check, fallback };
}

/** All remaining arguments, as a fresh array. */
export function rest<T>(check: Type<T>): Flexible<T[]> {
  return { kind: "rest", check, fallback: [] };
}

/** The values that pass `test`. `expected` is the word in "(expecting ...)", where Guile has one. */
export function satisfying<T extends Value>(test: (value: Value) => value is T, expected?: string): Type<T> {
  return (value, position) => {
    if (test(value)) return value;
    throw wrongType(value, position, expected);
  };
}

export function instanceOf<T>(type: Function & { prototype: T }, expected?: string): Type<T> {
  return (value, position) => {
    if (value instanceof type) return value as T;
    throw wrongType(value, position, expected);
  };
}

/** `#f`, which arrives as `undefined`, or a `type`. */
export function orFalse<T>(type: Type<T>): Type<T | undefined> {
  return (value, position) => (value === false ? undefined : type(value, position));
}

/** A proper list, as a fresh array. */
export function listOf<T>(type: Type<T>): Type<T[]> {
  return (value, position) => {
    const items = listToArray(value);
    if (items === undefined) throw wrongType(value, position);
    const checked = items as unknown[] as T[];
    for (let i = 0; i < items.length; i++) checked[i] = type(items[i], position);
    return checked;
  };
}

export const any: Type<Value> = (value) => value;

/** Any value, as a JavaScript boolean. */
export const truth: Type<boolean> = (value) => value !== false;

export const pair = instanceOf(Pair, "pair");
export const symbol = instanceOf(Sym, "symbol");
export const keyword: Type<Keyword> = instanceOf(Keyword, "keyword");
export const char: Type<Char> = instanceOf(Char, "character");
export const string = instanceOf(Str, "string");
export const bytevector: Type<Uint8Array> = instanceOf(Uint8Array, "bytevector");
export const vector = satisfying((value): value is Value[] => Array.isArray(value), "vector");
export const procedure = satisfying<Procedure>(isProcedure);

/** A string, as its JavaScript text. */
export const text: Type<string> = (value, position) => {
  if (value instanceof Str) return value.text;
  throw wrongType(value, position, "string");
};

/** An exact integer that is a JavaScript number. */
export const integer: Type<number> = (value) => {
  if (typeof value === "number") return value;
  throw typeof value === "bigint" ? outOfRange(value) : wrongType(value, 0, "exact integer");
};

/** An exact integer from `low` to `high`, both included. */
export function integerIn(low: number, high: number): Type<number> {
  return (value) => {
    if (typeof value === "number" && value >= low && value <= high) return value;
    if (typeof value === "number" || typeof value === "bigint") throw outOfBounds(value, low, high);
    throw wrongType(value, 0, "exact integer");
  };
}

/** An exact integer that is not negative. */
export const index = integerIn(0, Number.MAX_SAFE_INTEGER);

/** The upper bound for a hash value. A bound beyond 2^53, such as `most-positive-fixnum`, is treated as 2^53 - 1. */
export const hashBound: Type<number> = (value, position) =>
  typeof value === "bigint" && value > 0n ? Number.MAX_SAFE_INTEGER : index(value, position);

/** A C `int`. */
export const int = integerIn(-0x80000000, 0x7fffffff);

/** Checks a range whose start is argument `position`, and gives its end. */
export function endOfRange(
  items: { length: number },
  start: number,
  end: number | undefined,
  position: number,
): number {
  if (start < 0 || start > items.length) throw outOfRange(start, position);
  if (end !== undefined && (end < start || end > items.length)) throw outOfRange(end, position + 1);
  return end ?? items.length;
}
