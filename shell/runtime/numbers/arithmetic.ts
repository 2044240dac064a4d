/** `+`, `-`, `*` and `/` on two operands. Each entry point is small, so that V8 inlines its flonum case. */
import { Complex, Flonum, isNumber, Ratio, type SchemeNumber, type Value } from "../values/values.ts";
import { addComplex, divideComplex, multiplyComplex } from "./complex.ts";
import { denominatorOf, type Exact, fraction, numeratorOf, reducedFraction, toDouble } from "./exactness.ts";
import { numericalOverflow, wrongOperand } from "./failures.ts";
import { bigGcd, fromBigInt, isExactInteger, product } from "./integers.ts";

export function add(a: Value, b: Value): SchemeNumber {
  return a instanceof Flonum && b instanceof Flonum ? new Flonum(a.double + b.double) : addMixed(a, b);
}

export function subtract(a: Value, b: Value): SchemeNumber {
  return a instanceof Flonum && b instanceof Flonum ? new Flonum(a.double - b.double) : subtractMixed(a, b);
}

export function multiply(a: Value, b: Value): SchemeNumber {
  return a instanceof Flonum && b instanceof Flonum ? new Flonum(a.double * b.double) : multiplyMixed(a, b);
}

export function divide(a: Value, b: Value): SchemeNumber {
  return a instanceof Flonum && b instanceof Flonum ? new Flonum(a.double / b.double) : divideMixed(a, b);
}

export function negate(z: Value): SchemeNumber {
  if (z instanceof Flonum) return new Flonum(-z.double);
  if (typeof z === "number") return 0 - z;
  if (typeof z === "bigint") return -z;
  if (z instanceof Ratio) return new Ratio(-z.numerator, z.denominator);
  if (z instanceof Complex) return new Complex(-z.real, -z.imaginary);
  return wrongOperand("-", [z], 1);
}

function notNumbers(name: string, a: Value, b: Value): SchemeNumber {
  return wrongOperand(name, [a, b], isNumber(a) ? 2 : 1);
}

function addMixed(a: Value, b: Value): SchemeNumber {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  if (isExactInteger(a) && isExactInteger(b)) return fromBigInt(BigInt(a) + BigInt(b));
  if (!isNumber(a) || !isNumber(b)) return notNumbers("+", a, b);
  if (a instanceof Complex || b instanceof Complex) return addComplex(a, b);
  if (a instanceof Flonum || b instanceof Flonum) return new Flonum(toDouble(a) + toDouble(b));
  return addFractions(a, b);
}

function subtractMixed(a: Value, b: Value): SchemeNumber {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a - b)) return a - b;
  if (isExactInteger(a) && isExactInteger(b)) return fromBigInt(BigInt(a) - BigInt(b));
  if (!isNumber(a) || !isNumber(b)) return notNumbers("-", a, b);
  if (a instanceof Flonum && typeof b === "number") return new Flonum(a.double - b);
  return a === 0 ? negate(b) : b === 0 ? a : add(a, negate(b));
}

function multiplyMixed(a: Value, b: Value): SchemeNumber {
  // Adding 0 turns the -0 of a product such as 0 * -1 into 0.
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) return a * b + 0;
  if (isExactInteger(a) && isExactInteger(b)) return fromBigInt(product(a, b));
  if (!isNumber(a) || !isNumber(b)) return notNumbers("*", a, b);
  if (a instanceof Complex || b instanceof Complex) return multiplyComplex(a, b);
  if (a instanceof Flonum || b instanceof Flonum) return new Flonum(toDouble(a) * toDouble(b));
  return multiplyFractions(a, numeratorOf(b), denominatorOf(b));
}

function divideMixed(a: Value, b: Value): SchemeNumber {
  if (!isNumber(a) || !isNumber(b)) return notNumbers("/", a, b);
  if (b === 0) throw numericalOverflow("divide");
  if (typeof a === "number" && typeof b === "number" && a % b === 0) return a / b + 0;
  if (a instanceof Complex || b instanceof Complex) return divideComplex(a, b);
  if (a instanceof Flonum || b instanceof Flonum) return new Flonum(toDouble(a) / toDouble(b));
  if (isExactInteger(a) && isExactInteger(b)) return fraction(BigInt(a), BigInt(b));
  const sign = numeratorOf(b) < 0n ? -1n : 1n;
  return multiplyFractions(a, sign * denominatorOf(b), sign * numeratorOf(b));
}

/**
 * Cancels common factors before multiplying, so that the gcds work on numbers of the operands' size and not the
 * result's.
 */
function addFractions(a: Exact, b: Exact): Exact {
  const [p, q] = [denominatorOf(a), denominatorOf(b)];
  const shared = bigGcd(p, q);
  const top = product(numeratorOf(a), q / shared) + product(numeratorOf(b), p / shared);
  const common = bigGcd(top, shared);
  return reducedFraction(top / common, product(p / shared, q / common));
}

function multiplyFractions(a: Exact, numerator: bigint, denominator: bigint): Exact {
  const [top, bottom] = [numeratorOf(a), denominatorOf(a)];
  const [first, second] = [bigGcd(top, denominator), bigGcd(numerator, bottom)];
  return reducedFraction(
    product(top / first, numerator / second),
    product(bottom / second, denominator / first),
  );
}
