/** Data in JSON's form, as the JavaScript values that the formats' readers make and their writers take. */
import { fromBigInt, isExactInteger, isReal, toDouble } from "../../../shell/api/numbers.ts";
import { writeToString } from "../../../shell/api/ports.ts";
import type { StandardError } from "../../../shell/api/primitives.ts";
import {
  arrayToList,
  Flonum,
  intern,
  listToArray,
  Pair,
  Str,
  Sym,
  type Value,
} from "../../../shell/api/values.ts";
import { formatError, type FormatName } from "./source.ts";

/** An integer is a `bigint`, and a `number` is inexact. A `Str` is kept, since it may be a secret or a TOML date. */
export type Tree = Str | bigint | number | boolean | null | Tree[] | Table;
export type Table = Map<string, Tree>;

/** Deeper data is refused, well before the stack would overflow. */
export const DEEPEST = 500;

export function valueOf(tree: Tree): Value {
  if (tree instanceof Map)
    return arrayToList(Array.from(tree, ([key, item]) => new Pair(intern(key), valueOf(item))));
  if (Array.isArray(tree)) return tree.map(valueOf);
  if (typeof tree === "bigint") return fromBigInt(tree);
  return typeof tree === "number" ? new Flonum(tree) : (tree ?? intern("null"));
}

/** `path` is written as jq writes it. */
export function unwritable(format: FormatName, what: string, path: string, reason: string): StandardError {
  return formatError(format, `cannot write ${what} as ${format}${path && `, at ${path}`}: ${reason}`);
}

export function treeOf(root: Value, format: FormatName): Tree {
  function convert(value: Value, path: string, depth: number): Tree {
    const refuse = (reason: string) => unwritable(format, abridged(value), path, reason);
    if (value instanceof Str || typeof value === "boolean") return value;
    if (isExactInteger(value)) return BigInt(value);
    if (isReal(value)) return toDouble(value);
    if (value === intern("null")) return null;
    if (value instanceof Sym) throw refuse("the only symbol is null");
    if (depth > DEEPEST)
      throw unwritable(format, "the data", "", "it contains itself, or is nested too deeply");
    if (Array.isArray(value)) return value.map((item, i) => convert(item, `${path}[${i}]`, depth + 1));
    const members = listToArray(value);
    if (members === undefined && !(value instanceof Pair)) throw refuse(`${format} has no such type`);
    if (!members?.every(isMember))
      throw refuse("an object is a list of (key . value) pairs, and an array is a vector");
    const table: Table = new Map();
    for (const { car, cdr } of members) {
      const key = car instanceof Sym ? car.name : car.text;
      if (!table.has(key)) table.set(key, convert(cdr, `${path}.${key}`, depth + 1));
    }
    return table;
  }
  return convert(root, "", 0);
}

/** For the formats whose whole file is an object. */
export function topTable(tree: Tree, format: FormatName): Table {
  if (tree instanceof Map) return tree;
  throw unwritable(format, abridged(valueOf(tree)), "", "the whole must be a list of (key . value) pairs");
}

/** The order of keys does not count. */
export function isSameTree(a: Tree | undefined, b: Tree | undefined): boolean {
  if (a instanceof Str) return b instanceof Str && a.text === b.text;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => isSameTree(item, b[i]));
  if (!(a instanceof Map)) return Object.is(a, b);
  return b instanceof Map && a.size === b.size && [...a].every(([key, item]) => isSameTree(item, b.get(key)));
}

function isMember(item: Value): item is Pair & { car: Sym | Str } {
  return item instanceof Pair && (item.car instanceof Sym || item.car instanceof Str);
}

/** A long value is not cut short, because half a secret would escape masking. */
function abridged(value: Value): string {
  const shown = writeToString(value);
  return shown.length > 60 ? "this value" : shown;
}
