/** Bytevectors, uniform vectors, bit vectors and arrays: `#vu8(1)`, `#f64(1.5)`, `#*101`, `#2u8@1@1((1))`. */
import { outOfRange, wrongType } from "../runtime/errors.ts";
import { listToArray } from "../runtime/lists.ts";
import { END } from "../runtime/ports/port.ts";
import type { Value } from "../runtime/values.ts";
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
  const items = listToArray(contents);
  if (items === undefined) throw wrongType(contents, 0, "list", false);
  if (rank === 1 && bounds.length === 0) {
    if (tag === "") return items;
    if (tag === "vu8" || tag === "u8") return Uint8Array.from(items, toByte);
  }
  throw scanner.error("unsupported array literal: #~a~a", rank, tag);
}

/** After `#*`. */
export function readBitVector(scanner: Scanner): Value {
  throw scanner.error("unsupported bit vector literal: #*~a", scanner.run(BITS));
}

function toByte(item: Value): number {
  if (typeof item !== "number") throw wrongType(item, 3, undefined, "bytevector-u8-set!");
  if (item < 0 || item > 255) throw outOfRange(item, 0, "bytevector-u8-set!");
  return item;
}
