/** Exact integers: keeping them in their normal form, and the algorithms that JavaScript lacks. */
import { interruptibly } from "../control/long-work.ts";
import { numericalOverflow } from "./failures.ts";
import type { ExactInteger } from "../values/values.ts";

const MAX_SAFE = 9007199254740991n;
const MIN_SAFE = -9007199254740991n;

/** The size of V8's largest BigInt. */
export const MAX_BITS = 2 ** 30;

export function isExactInteger(value: unknown): value is ExactInteger {
  return typeof value === "number" || typeof value === "bigint";
}

/** The Scheme integer for any BigInt. */
export function fromBigInt(n: bigint): ExactInteger {
  return n <= MAX_SAFE && n >= MIN_SAFE ? Number(n) : n;
}

export function absolute(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** The number of bits in the magnitude of `n`. */
export function bitLength(n: ExactInteger): number {
  if (typeof n === "number") {
    const size = Math.abs(n);
    return size < 2 ** 32 ? 32 - Math.clz32(size) : 64 - Math.clz32(size / 2 ** 32);
  }
  const digits = absolute(n).toString(32);
  return 5 * (digits.length - 1) + bitLength(parseInt(digits[0], 32));
}

const HUGE = 1n << 32768n;
const MINUS_HUGE = -HUGE;

/** Whether `n` is so large that multiplying or dividing by it can take seconds, and is worth making interruptible. */
export function isHuge(n: ExactInteger): boolean {
  return typeof n === "bigint" && (n > HUGE || n < MINUS_HUGE);
}

export function product(a: ExactInteger, b: ExactInteger): bigint {
  return isHuge(b) && isHuge(a) ? interruptibly(() => checkedProduct(a, b)) : checkedProduct(a, b);
}

function checkedProduct(a: ExactInteger, b: ExactInteger): bigint {
  try {
    return BigInt(a) * BigInt(b);
  } catch {
    throw numericalOverflow("*");
  }
}

export function bigQuotient(a: bigint, b: ExactInteger): bigint {
  return isHuge(b) ? interruptibly(() => a / BigInt(b)) : a / BigInt(b);
}

export function bigRemainder(a: bigint, b: ExactInteger): bigint {
  return isHuge(b) ? interruptibly(() => a % BigInt(b)) : a % BigInt(b);
}

export function smallGcd(a: number, b: number): number {
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return Math.abs(a);
}

export function bigGcd(a: bigint, b: bigint): bigint {
  a = absolute(a);
  b = absolute(b);
  while (b > HUGE) [a, b] = [b, bigRemainder(a, b)];
  while (b > MAX_SAFE) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return b === 0n ? a : BigInt(smallGcd(Number(b), Number(a % b)));
}

/** The largest integer whose square is at most `n`: one Newton step from the root of the upper half. */
export function integerRoot(n: bigint, bits = bitLength(n)): bigint {
  if (bits <= 52) return BigInt(Math.floor(Math.sqrt(Number(n))));
  const dropped = (bits >> 2) - 1;
  const guess = integerRoot(n >> BigInt(2 * dropped), bits - 2 * dropped) << BigInt(dropped);
  let root = (guess + bigQuotient(n, guess)) >> 1n;
  while (product(root, root) > n) root--;
  return root;
}
