/** Bytevectors, uniform vectors, bit vectors and arrays: `#vu8(1)`, `#f64(1.5)`, `#*101`, `#2u8@1@1((1))`. */
import { BitVector } from "../runtime/arrays/bit-vector.ts";
import { listsToArray, outlineOfRank } from "../runtime/arrays/nested-lists.ts";
import { storageTagged } from "../runtime/arrays/storage.ts";
import { END } from "../runtime/ports/port.ts";
import { NIL, Pair, type Value } from "../runtime/values/values.ts";
import type { Scanner } from "./scanner.ts";

/** What stands between the `#` and the parenthesis. */
export interface ArrayPrefix {
  readonly rank: number;
  /** The type of the elements, such as `f64`; empty for any. */
  readonly tag: string;
  /** One for each dimension, or none if the literal gives no bounds. */
  readonly bounds: readonly { readonly lower: number; readonly length: number | undefined }[];
}

const DIGITS = /\d*/y;
const SIGNED_DIGITS = /[-\d]*/y;
const TAG = /[^(@:\x07-\r\ud800-\udbff]*/y;
const BITS = /[01]*/y;

/** Reads from just after the `#` up to the parenthesis. */
export function readArrayPrefix(scanner: Scanner): ArrayPrefix {
  const rank = Number(scanner.run(DIGITS) || 1);
  const tag = scanner.run(TAG);
  const bounds: ArrayPrefix["bounds"][number][] = [];
  while (scanner.peek() === 64 || scanner.peek() === 58) {
    const lower = scanner.take("@") ? Number(scanner.run(SIGNED_DIGITS)) || 0 : 0;
    const length = scanner.take(":") ? Number(scanner.run(SIGNED_DIGITS)) || 0 : undefined;
    if (length !== undefined && length < 0) throw scanner.error("array length must be non-negative");
    bounds.push({ lower, length });
  }
  if (scanner.peek() === END) throw scanner.error("unexpected end of input while reading array");
  if (scanner.peek() !== 40) throw scanner.error("missing '(' in vector or array literal");
  if (bounds.length > 0 && bounds.length !== rank) {
    throw scanner.error("the number of shape specifications must match the array rank");
  }
  return { rank, tag, bounds };
}

/** `contents` is the list in the literal, as plain data. */
export function makeArrayLiteral(
  scanner: Scanner,
  { rank, tag, bounds }: ArrayPrefix,
  contents: Value,
): Value {
  if (rank === 0) {
    if (!(contents instanceof Pair)) throw scanner.error("too few elements in array literal, need 1");
    if (contents.cdr !== NIL) throw scanner.error("too many elements in array literal, need 1");
    contents = contents.car;
  }
  return listsToArray(storageTagged(tag), bounds.length > 0 ? bounds : outlineOfRank(rank), contents);
}

/** After `#*`. */
export function readBitVector(scanner: Scanner): Value {
  const digits = scanner.run(BITS);
  return BitVector.of(digits.length, (i) => digits[i] === "1");
}
