/** Bitwise operations on exact integers, in two's complement with the sign bit repeated for ever. */
import { pollInterrupts } from "../control/long-work.ts";
import { numericalOverflow } from "./failures.ts";
import { bitLength, fromBigInt, MAX_BITS } from "./integers.ts";
import type { ExactInteger } from "../values/values.ts";

const WORD = 2 ** 32;

/** A safe integer is `high(n) * WORD + (n >>> 0)`, so two 32-bit operations cover it. */
function high(n: number): number {
  return Math.floor(n / WORD);
}

/** Joins two halves. The only unsafe integer that safe operands can produce is -2^53, which becomes a BigInt. */
function join(upper: number, lower: number): ExactInteger {
  const n = upper * WORD + (lower >>> 0);
  return n < Number.MIN_SAFE_INTEGER ? BigInt(n) : n;
}

function areWords(a: number, b: number): boolean {
  return a >>> 0 === a && b >>> 0 === b;
}

export function bitwiseAnd(a: ExactInteger, b: ExactInteger): ExactInteger {
  if (typeof a !== "number" || typeof b !== "number") return fromBigInt(BigInt(a) & BigInt(b));
  return (a | 0) === a && (b | 0) === b
    ? a & b
    : areWords(a, b)
      ? (a & b) >>> 0
      : join(high(a) & high(b), a & b);
}

export function bitwiseOr(a: ExactInteger, b: ExactInteger): ExactInteger {
  if (typeof a !== "number" || typeof b !== "number") return fromBigInt(BigInt(a) | BigInt(b));
  return (a | 0) === a && (b | 0) === b
    ? a | b
    : areWords(a, b)
      ? (a | b) >>> 0
      : join(high(a) | high(b), a | b);
}

export function bitwiseXor(a: ExactInteger, b: ExactInteger): ExactInteger {
  if (typeof a !== "number" || typeof b !== "number") return fromBigInt(BigInt(a) ^ BigInt(b));
  return (a | 0) === a && (b | 0) === b
    ? a ^ b
    : areWords(a, b)
      ? (a ^ b) >>> 0
      : join(high(a) ^ high(b), a ^ b);
}

export function bitwiseNot(n: ExactInteger): ExactInteger {
  return typeof n === "number" && n < Number.MAX_SAFE_INTEGER ? -1 - n : fromBigInt(~BigInt(n));
}

/** The bits that `n` needs, not counting its sign. */
export function integerLength(n: ExactInteger): number {
  return bitLength(n < 0 ? bitwiseNot(n) : n);
}

/** The number of 1 bits, or for a negative number, of 0 bits. */
export function bitCount(n: ExactInteger): number {
  if (n < 0) n = bitwiseNot(n);
  if (typeof n === "number") return onesInWord(n) + onesInWord(high(n));
  let count = 0;
  const digits = n.toString(32);
  for (let i = 0; i < digits.length; i += 6) {
    pollInterrupts();
    count += onesInWord(parseInt(digits.slice(i, i + 6), 32));
  }
  return count;
}

function onesInWord(word: number): number {
  let count = 0;
  for (word |= 0; word !== 0; word &= word - 1) count++;
  return count;
}

const powersOfTwo = /* @__PURE__ */ Float64Array.from({ length: 64 }, (_, exponent) => 2 ** exponent);

/** Shifts left for a positive `count`, and right for a negative one. */
export function shift(n: ExactInteger, count: ExactInteger): ExactInteger {
  if (typeof n === "number" && typeof count === "number" && count < 64) {
    const result = count < 0 ? Math.floor(n / powersOfTwo[Math.min(-count, 63)]) : n * powersOfTwo[count];
    if (Number.isSafeInteger(result)) return result;
  }
  if (n === 0) return 0;
  if (count <= -MAX_BITS) return n < 0 ? -1 : 0;
  try {
    return fromBigInt(BigInt(n) << BigInt(count));
  } catch {
    throw numericalOverflow("ash");
  }
}

export function isBitSet(n: ExactInteger, index: ExactInteger): boolean {
  return bitwiseAnd(shift(n, index === 0 ? 0 : -index), 1) === 1;
}

/** The bits from `start` up to `end`, moved down to bit 0. */
export function bitField(n: ExactInteger, start: number, end: number): ExactInteger {
  const moved = shift(n, 0 - start);
  if (moved >= 0 && bitLength(moved) <= end - start) return moved;
  return bitwiseAnd(moved, bitwiseNot(shift(-1, end - start)));
}
