/** Numeric comparison. An exact and an inexact operand are compared exactly, so the order is transitive. */
import { Complex, Flonum, isNumber, Ratio, type Real, type Value } from "../values/values.ts";
import { realPart } from "./complex.ts";
import { denominatorOf, isReal, numeratorOf, toExact } from "./exactness.ts";
import { wrongOperand } from "./failures.ts";

export function numbersEqual(a: Value, b: Value): boolean {
  return a instanceof Flonum && b instanceof Flonum ? a.double === b.double : equalMixed(a, b);
}

export function less(a: Value, b: Value): boolean {
  if (a instanceof Flonum && b instanceof Flonum) return a.double < b.double;
  return isReal(a) && isReal(b) ? compare(a, b) < 0 : notReals("<", a, b);
}

export function lessOrEqual(a: Value, b: Value): boolean {
  if (a instanceof Flonum && b instanceof Flonum) return a.double <= b.double;
  return isReal(a) && isReal(b) ? compare(a, b) <= 0 : notReals("<=", a, b);
}

export function greater(a: Value, b: Value): boolean {
  if (a instanceof Flonum && b instanceof Flonum) return a.double > b.double;
  return isReal(a) && isReal(b) ? compare(a, b) > 0 : notReals(">", a, b);
}

export function greaterOrEqual(a: Value, b: Value): boolean {
  if (a instanceof Flonum && b instanceof Flonum) return a.double >= b.double;
  return isReal(a) && isReal(b) ? compare(a, b) >= 0 : notReals(">=", a, b);
}

export function isZero(z: Value): boolean {
  if (z instanceof Flonum) return z.double === 0;
  if (z instanceof Complex) return z.real === 0 && z.imaginary === 0;
  return isNumber(z) ? z === 0 : wrongOperand("zero?", [z], 1);
}

/** -1, 0 or 1 as `a` is below, at or above `b`; NaN if either is. */
export function compare(a: Real, b: Real): number {
  const x = a instanceof Flonum ? a.double : a;
  const y = b instanceof Flonum ? b.double : b;
  if (typeof x !== "object" && typeof y !== "object") return order(x, y);
  if (typeof x === "number" && !Number.isFinite(x)) return Math.sign(x);
  if (typeof y === "number" && !Number.isFinite(y)) return -Math.sign(y);
  const [p, q] = [exactly(x), exactly(y)];
  return order(numeratorOf(p) * denominatorOf(q), numeratorOf(q) * denominatorOf(p));
}

function exactly(x: number | bigint | Ratio): number | bigint | Ratio {
  return typeof x === "number" ? toExact(x) : x;
}

/** JavaScript itself compares a BigInt with a double exactly. */
function order(x: number | bigint, y: number | bigint): number {
  return x < y ? -1 : x > y ? 1 : x >= y ? 0 : NaN;
}

function equalMixed(a: Value, b: Value): boolean {
  if (isReal(a) && isReal(b)) return compare(a, b) === 0;
  if (!isNumber(a) || !isNumber(b)) return wrongOperand("=", [a, b], isNumber(a) ? 2 : 1);
  const sameHeight = (a instanceof Complex ? a.imaginary : 0) === (b instanceof Complex ? b.imaginary : 0);
  return sameHeight && compare(realPart(a), realPart(b)) === 0;
}

function notReals(name: string, a: Value, b: Value): boolean {
  return wrongOperand(name, [a, b], isReal(a) ? 2 : 1);
}
