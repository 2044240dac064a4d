/** Common divisors, and the parts of fractions. */
import {
  abs,
  add,
  bigGcd,
  denominatorOf,
  type Exact,
  fromBigInt,
  isInteger,
  isNegative,
  isPositive,
  isReal,
  multiply,
  negate,
  numeratorOf,
  onOne,
  onTwo,
  Operators,
  quotient,
  realNumber,
  reducedFraction,
  smallGcd,
  subtract,
  toDouble,
  toExact,
} from "../../shell/api/numbers.ts";
import { Library, outOfRange } from "../../shell/api/primitives.ts";
import { type ExactInteger, Flonum, type Real } from "../../shell/api/values.ts";

export const library = new Library("computes");
const operators = new Operators(library);

type Integer = ExactInteger | Flonum;

/** Only the result is rounded: rounding a large operand would change its divisors. */
function inexactly(operation: (a: Integer, b: Integer) => Real, a: Integer, b: Integer): Flonum {
  return new Flonum(toDouble(operation(exactly(a) as ExactInteger, exactly(b) as ExactInteger)));
}

function gcd(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") return smallGcd(a, b);
  if (a instanceof Flonum || b instanceof Flonum) return inexactly(gcd, a, b);
  return fromBigInt(bigGcd(BigInt(a), BigInt(b)));
}

function lcm(a: Integer, b: Integer): Real {
  if (a instanceof Flonum || b instanceof Flonum) return inexactly(lcm, a, b);
  const common = gcd(a, b);
  return common === 0 ? 0 : abs(multiply(quotient(a, common), b) as Real);
}

operators.fold("gcd integers", "Return the greatest common divisor of INTEGERS.", {
  none: 0,
  one: onOne("gcd", isInteger, abs),
  two: onTwo("gcd", isInteger, gcd),
});
operators.fold("lcm integers", "Return the least common multiple of INTEGERS.", {
  none: 1,
  one: onOne("lcm", isInteger, abs),
  two: onTwo("lcm", isInteger, lcm),
});

function exactly(x: Real): Exact {
  if (!(x instanceof Flonum)) return x;
  if (!Number.isFinite(x.double)) throw outOfRange(x, 1, "inexact->exact");
  return toExact(x.double);
}

function isWhole(x: Flonum): boolean {
  return Math.floor(x.double) === x.double;
}

operators.unary("numerator x", isReal, "Return the numerator of X in lowest terms.", (x) => {
  if (!(x instanceof Flonum)) return fromBigInt(numeratorOf(x));
  return isWhole(x) ? x : new Flonum(Number(numeratorOf(exactly(x))));
});

operators.unary("denominator x", isReal, "Return the denominator of X in lowest terms.", (x) => {
  if (!(x instanceof Flonum)) return fromBigInt(denominatorOf(x));
  return new Flonum(isWhole(x) ? 1 : Number(denominatorOf(exactly(x))));
});

/** Follows the continued fractions of two positive bounds until they part, and ends on the least term between. */
function simplestPositive(low: Exact, high: Exact): Exact {
  let [a, b, c, d] = [numeratorOf(low), denominatorOf(low), numeratorOf(high), denominatorOf(high)];
  let [top, bottom, lastTop, lastBottom] = [1n, 0n, 0n, 1n];
  for (;;) {
    const whole = a / b;
    const least = a % b === 0n ? whole : whole + 1n;
    if (least * d <= c) return reducedFraction(least * top + lastTop, least * bottom + lastBottom);
    [top, bottom, lastTop, lastBottom] = [whole * top + lastTop, whole * bottom + lastBottom, top, bottom];
    [a, b, c, d] = [d, c - whole * d, b, a - whole * b];
  }
}

function simplestNear(x: Exact, reach: Exact): Exact {
  if (isNegative(x)) return negate(simplestNear(abs(x) as Exact, reach)) as Exact;
  const low = subtract(x, reach) as Exact;
  return isPositive(low) ? simplestPositive(low, add(x, reach) as Exact) : 0;
}

library.define(
  "rationalize x tolerance",
  [realNumber, realNumber],
  "Return the simplest fraction that differs from X by no more than TOLERANCE.",
  (x, tolerance) => {
    const reach = abs(tolerance);
    if (!(x instanceof Flonum || reach instanceof Flonum)) return simplestNear(x, reach);
    const finite = !(x instanceof Flonum) || Number.isFinite(x.double);
    if (reach instanceof Flonum && !Number.isFinite(reach.double))
      return new Flonum(finite && reach.double > 0 ? 0 : NaN);
    return finite ? new Flonum(toDouble(simplestNear(exactly(x), exactly(reach)))) : x;
  },
);
