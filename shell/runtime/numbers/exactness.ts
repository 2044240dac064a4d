/** Fractions, and the conversions between exact and inexact reals. */
import { type ExactInteger, Flonum, Ratio, type Real } from "../values/values.ts";
import { absolute, bigGcd, bitLength, fromBigInt } from "./integers.ts";

export type Exact = ExactInteger | Ratio;

export function isExact(value: unknown): value is Exact {
  return typeof value === "number" || typeof value === "bigint" || value instanceof Ratio;
}

export function isReal(value: unknown): value is Real {
  return value instanceof Flonum || isExact(value);
}

/** As `integer?`: exact or not. */
export function isInteger(value: unknown): value is ExactInteger | Flonum {
  if (typeof value === "number" || typeof value === "bigint") return true;
  return value instanceof Flonum && Number.isInteger(value.double);
}

export function numeratorOf(x: Exact): bigint {
  return x instanceof Ratio ? x.numerator : BigInt(x);
}

export function denominatorOf(x: Exact): bigint {
  return x instanceof Ratio ? x.denominator : 1n;
}

/** For a fraction that is already in lowest terms, with a positive denominator. */
export function reducedFraction(numerator: bigint, denominator: bigint): Exact {
  return denominator === 1n ? fromBigInt(numerator) : new Ratio(numerator, denominator);
}

/** The denominator must not be zero. */
export function fraction(numerator: bigint, denominator: bigint): Exact {
  const common = denominator < 0n ? -bigGcd(numerator, denominator) : bigGcd(numerator, denominator);
  return reducedFraction(numerator / common, denominator / common);
}

/** The nearest double. */
export function toDouble(x: Real): number {
  if (x instanceof Flonum) return x.double;
  if (typeof x === "number") return x;
  return typeof x === "bigint" ? Number(x) : quotientToDouble(x.numerator, x.denominator);
}

/** `x` times two to the `exponent`, also where that power alone would overflow. */
export function scale(x: number, exponent: number): number {
  const half = exponent >> 1;
  return x * 2 ** half * 2 ** (exponent - half);
}

/** The double nearest to a quotient, ties to even. The denominator is positive. */
export function quotientToDouble(numerator: bigint, denominator: bigint): number {
  const top = Number(numerator);
  const bottom = Number(denominator);
  if (numerator === 0n || (Number.isSafeInteger(top) && Number.isSafeInteger(bottom))) return top / bottom;

  let n = absolute(numerator);
  let d = denominator;
  let exponent = bitLength(n) - bitLength(d);
  if (exponent >= 0 ? n < d << BigInt(exponent) : n << BigInt(-exponent) < d) exponent--;
  if (exponent > 1023) return Math.sign(top) * Infinity;

  // Count in units of the result's last bit, so that the only rounding is the one made here.
  const unit = Math.max(exponent - 52, -1074);
  if (unit < 0) n <<= BigInt(-unit);
  else d <<= BigInt(unit);
  let units = n / d;
  const twiceRest = (n - units * d) << 1n;
  if (twiceRest > d || (twiceRest === d && units & 1n)) units++;
  return Math.sign(top) * scale(Number(units), unit);
}

/** A finite positive double as `[mantissa, exponent]`, where the mantissa is the 53-bit integer that it stores. */
export function decompose(x: number): [bigint, number] {
  const bits = new BigUint64Array(Float64Array.of(x).buffer)[0];
  const biased = Number(bits >> 52n);
  const stored = BigInt.asUintN(52, bits);
  return biased === 0 ? [stored, -1074] : [stored | (1n << 52n), biased - 1075];
}

/** The exact value of a finite double. */
export function toExact(x: number): Exact {
  if (Number.isInteger(x)) return Number.isSafeInteger(x) ? x + 0 : BigInt(x);
  let exponent = 0n;
  for (; !Number.isInteger(x); exponent++) x *= 2;
  return new Ratio(BigInt(x), 1n << exponent);
}

/** Whether the sign bit is set, as it is in -0.0. */
export function hasMinusSign(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}
