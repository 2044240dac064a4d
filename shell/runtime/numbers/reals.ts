/** Sign, size and rounding of real numbers. */
import { Flonum, Ratio, type Real } from "../values/values.ts";
import { negate } from "./arithmetic.ts";
import { compare } from "./compare.ts";
import { divideBig, roundDouble, type Rounding } from "./division.ts";
import { toDouble } from "./exactness.ts";
import { fromBigInt } from "./integers.ts";

export function isNegative(x: Real): boolean {
  return (x instanceof Flonum ? x.double : x instanceof Ratio ? x.numerator : x) < 0;
}

export function isPositive(x: Real): boolean {
  return (x instanceof Flonum ? x.double : x instanceof Ratio ? x.numerator : x) > 0;
}

export function abs(x: Real): Real {
  if (typeof x === "number") return Math.abs(x);
  if (x instanceof Flonum) return new Flonum(Math.abs(x.double));
  return isNegative(x) ? (negate(x) as Real) : x;
}

export function maximum(a: Real, b: Real): Real {
  if (typeof a === "number" && typeof b === "number") return a > b ? a : b;
  if (a instanceof Flonum || b instanceof Flonum) return new Flonum(Math.max(toDouble(a), toDouble(b)));
  return compare(a, b) > 0 ? a : b;
}

export function minimum(a: Real, b: Real): Real {
  if (typeof a === "number" && typeof b === "number") return a < b ? a : b;
  if (a instanceof Flonum || b instanceof Flonum) return new Flonum(Math.min(toDouble(a), toDouble(b)));
  return compare(a, b) < 0 ? a : b;
}

export function roundReal(rounding: Rounding, x: Real): Real {
  if (x instanceof Flonum) return new Flonum(roundDouble(rounding, x.double));
  return x instanceof Ratio ? fromBigInt(divideBig(rounding, x.numerator, x.denominator)[0]) : x;
}
