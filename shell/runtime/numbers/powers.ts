/** Powers and square roots. */
import { libm } from "../../../posix/math.ts";
import { interruptibly } from "../control/long-work.ts";
import { divide, multiply } from "./arithmetic.ts";
import { bitwiseAnd, shift } from "./bits.ts";
import { isZero } from "./compare.ts";
import {
  denominatorOf,
  type Exact,
  isExact,
  numeratorOf,
  reducedFraction,
  scale,
  toDouble,
  toExact,
} from "./exactness.ts";
import { numericalOverflow, wrongOperand } from "./failures.ts";
import { absolute, bitLength, integerRoot, isExactInteger, MAX_BITS, product } from "./integers.ts";
import { exponential, logarithm } from "./logarithms.ts";
import { abs, isNegative } from "./reals.ts";
import {
  Complex,
  type ExactInteger,
  Flonum,
  isNumber,
  type Real,
  type SchemeNumber,
  type Value,
} from "../values/values.ts";

export function power(base: Value, exponent: Value): Value {
  if (isExactInteger(exponent)) return integerPower(base, exponent);
  if (!isNumber(base) || !isNumber(exponent))
    return wrongOperand("expt", [base, exponent], isNumber(base) ? 2 : 1);
  if (exponent instanceof Flonum && Number.isInteger(exponent.double)) {
    const inexact = base instanceof Complex ? base : new Flonum(toDouble(base));
    return exponent.double === 0
      ? new Flonum(1)
      : integerPower(inexact, toExact(exponent.double) as ExactInteger);
  }
  if (base instanceof Complex || exponent instanceof Complex || isNegative(base)) {
    return exponential(multiply(logarithm(base), exponent));
  }
  return new Flonum(libm.pow(toDouble(base), toDouble(exponent)));
}

/** Uses repeated squaring, as Guile does, so that an inexact result has the same last digits. */
export function integerPower(base: Value, exponent: ExactInteger): Value {
  if (exponent === 0) return 1;
  if (exponent < 0)
    return isNumber(base) && isZero(base) ? new Flonum(NaN) : integerPower(divide(1, base), -exponent);
  const small = typeof base === "number" && exponent < 54 && bitLength(base) * Number(exponent) < 106;
  if (isExact(base) && !small) return exactPower(base, BigInt(exponent));
  let result: Value | undefined;
  for (;;) {
    if (bitwiseAnd(exponent, 1) === 1) result = result === undefined ? base : multiply(result, base);
    if (exponent === 1) return result!;
    exponent = shift(exponent, -1);
    base = multiply(base, base);
  }
}

function exactPower(base: Exact, exponent: bigint): Exact {
  return reducedFraction(bigPower(numeratorOf(base), exponent), bigPower(denominatorOf(base), exponent));
}

/** Checks the size of the result first, because V8 would work for minutes before it found that it is too large. */
function bigPower(base: bigint, exponent: bigint): bigint {
  const size = absolute(base);
  if (size <= 1n) return exponent & 1n ? base : size;
  const bitsEach = size < 1n << 64n ? Math.log2(Number(size)) : bitLength(size);
  const bits = bitsEach * Number(exponent);
  if (bits >= MAX_BITS - 64) throw numericalOverflow("integer-expt");
  return bits > 1e6 ? interruptibly(() => base ** exponent) : base ** exponent;
}

export function squareRoot(z: SchemeNumber): SchemeNumber {
  if (z instanceof Complex) return new Complex(...libm.csqrt(z.real, z.imaginary));
  return isNegative(z) ? new Complex(0, toDouble(realRoot(abs(z)))) : realRoot(z);
}

function realRoot(x: Real): Real {
  if (x instanceof Flonum) return new Flonum(Math.sqrt(x.double));
  if (typeof x === "number") {
    const root = Math.sqrt(x);
    return Number.isInteger(root) && root * root === x ? root : new Flonum(root);
  }
  const [top, bottom] = [numeratorOf(x), denominatorOf(x)];
  const [topRoot, bottomRoot] = [integerRoot(top), integerRoot(bottom)];
  if (product(topRoot, topRoot) === top && product(bottomRoot, bottomRoot) === bottom)
    return reducedFraction(topRoot, bottomRoot);

  // Take about 64 bits of the root. It is irrational, so a last bit of 1 stands for all that follow.
  const dropped = ((bitLength(top) - bitLength(bottom)) >> 1) - 64;
  const root = integerRoot((top >> BigInt(2 * dropped)) / bottom);
  return new Flonum(scale(Number(root | 1n), Math.max(-2000, Math.min(dropped, 2000))));
}
