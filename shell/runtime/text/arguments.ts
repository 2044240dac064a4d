/** Argument types and checks that the string primitives share. */
import { miscError, outOfBounds, outOfRange, wrongType } from "../exceptions/errors.ts";
import type { Str } from "../values/string.ts";
import { integer, optional, string, type Type } from "../primitives/types.ts";
import { Char } from "../values/values.ts";

/** The optional START and END of a range of a string. `rangeEnd` checks them. */
export const from = optional(integer, 0);
export const to = optional(integer);

/** Checks that `start` to `end` is a range of `s`, and gives its end, which by default is that of `s`. */
export function rangeEnd(s: Str, start: number, end: number | undefined): number {
  const { length } = s;
  if (start < 0 || start > length) throw outOfBounds(start, 0, length, false);
  if (end === undefined) return length;
  if (end < start || end > length) throw outOfBounds(end, start, length, false);
  return end;
}

/** The text of a range of `s`, checked. */
export function rangeText(s: Str, start: number, end: number | undefined): string {
  return start === 0 && end === undefined ? s.text : s.slice(start, rangeEnd(s, start, end));
}

export function checkIndex(s: Str, index: number): number {
  if (index >= 0 && index < s.length) return index;
  throw s.length === 0 ? outOfRange(index, 0, false) : outOfBounds(index, 0, s.length - 1, false);
}

/** The code points of `s`, to be changed. */
export function writable(s: Str): Uint32Array {
  if (s.readOnly) throw miscError("string is read-only: ~s", [s], false);
  return s.mutableCodePoints();
}

/** A character, as its code point. */
export const codePoint: Type<number> = (value, position) => {
  if (value instanceof Char) return value.codePoint;
  throw wrongType(value, position, "character");
};

/** An item of a list or a rest argument, for which Guile's messages give no position. */
export const charItem: Type<number> = (value) => codePoint(value, 0);
export const stringItem: Type<Str> = (value) => string(value, 0);
