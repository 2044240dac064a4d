/** Division with a whole quotient, under each way of rounding it. */
import { denominatorOf, fraction, isInteger, numeratorOf, toDouble } from "./exactness.ts";
import { numericalOverflow, wrongOperand } from "./failures.ts";
import { absolute, bigQuotient, bigRemainder, fromBigInt, product } from "./integers.ts";
import { type ExactInteger, Flonum, type Real, type Value } from "../values/values.ts";

/** "round" takes a tie to the even quotient; "centered" to the one that leaves a negative remainder. */
export type Rounding = "floor" | "ceiling" | "truncate" | "round" | "centered" | "euclidean";

export function quotient(a: Value, b: Value): Real {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return Math.trunc(a / b) + 0;
  if (!isInteger(a) || !isInteger(b)) return notIntegers("quotient", a, b);
  if (typeof a === "bigint" && !(b instanceof Flonum) && b !== 0) return fromBigInt(bigQuotient(a, b));
  return divideWhole("truncate", a, b, "truncate-quotient")[0];
}

export function remainder(a: Value, b: Value): Real {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return smallRemainder(a, b);
  if (!isInteger(a) || !isInteger(b)) return notIntegers("remainder", a, b);
  if (typeof a === "bigint" && !(b instanceof Flonum) && b !== 0) return fromBigInt(bigRemainder(a, b));
  return divideWhole("truncate", a, b, "truncate-remainder")[1];
}

export function modulo(a: Value, b: Value): Real {
  if (typeof a === "number" && typeof b === "number" && b !== 0) {
    const rest = smallRemainder(a, b);
    return rest === 0 ? 0 : rest < 0 === b < 0 ? rest : rest + b;
  }
  if (!isInteger(a) || !isInteger(b)) return notIntegers("modulo", a, b);
  if (typeof a === "bigint" && !(b instanceof Flonum) && b > 0 && a > 0n)
    return fromBigInt(bigRemainder(a, b));
  return divideWhole("floor", a, b, "floor-remainder")[1];
}

/**
 * The remainder by division, which is far quicker than `%`. It is exact, because below 2^53 rounding never carries
 * a quotient up to the next integer.
 */
function smallRemainder(a: number, b: number): number {
  return a - Math.trunc(a / b) * b + 0;
}

/** `(a * b + c) mod m`, with no BigInt on the way. None is negative, and `m` is from 1 to 2^34. */
export function multiplyModulo(a: number, b: number, c: number, m: number): number {
  const whole = a * b + c;
  if (whole <= Number.MAX_SAFE_INTEGER) return smallRemainder(whole, m);
  const x = a < m ? a : smallRemainder(a, m);
  const y = b < m ? b : smallRemainder(b, m);
  const upper = Math.floor(y / 2 ** 17);
  const high = smallRemainder(x * upper, m) * 2 ** 17;
  return smallRemainder(high + x * (y - upper * 2 ** 17) + (c < m ? c : smallRemainder(c, m)), m);
}

function notIntegers(name: string, a: Value, b: Value): Real {
  return wrongOperand(name, [a, b], isInteger(a) ? 2 : 1);
}

/** The quotient and the remainder. `who` is blamed for a zero divisor. */
export function divideWhole(rounding: Rounding, a: Real, b: Real, who: string): [Real, Real] {
  if (b === 0 || (b instanceof Flonum && b.double === 0)) throw numericalOverflow(who);
  if (typeof a === "number" && typeof b === "number") return divideSmall(rounding, a, b);
  if (a instanceof Flonum || b instanceof Flonum) {
    const [x, y] = [toDouble(a), toDouble(b)];
    const whole = roundDouble(rounding, x / y, y < 0);
    return [new Flonum(whole), new Flonum(x - whole * y)];
  }
  const [p, q] = [denominatorOf(a), denominatorOf(b)];
  const [whole, rest] = divideBig(rounding, numeratorOf(a) * q, numeratorOf(b) * p);
  return [fromBigInt(whole), p === 1n && q === 1n ? fromBigInt(rest) : fraction(rest, p * q)];
}

function divideSmall(rounding: Rounding, a: number, b: number): [ExactInteger, ExactInteger] {
  const rest = (a % b) + 0;
  const whole = (a - rest) / b + 0;
  if (
    rest === 0 ||
    !roundsOutward(rounding, a < 0, b < 0, 2 * Math.abs(rest) - Math.abs(b), whole % 2 !== 0)
  ) {
    return [whole, rest];
  }
  return a < 0 === b < 0 ? [whole + 1, rest - b] : [whole - 1, rest + b];
}

export function divideBig(rounding: Rounding, a: bigint, b: bigint): [bigint, bigint] {
  const whole = bigQuotient(a, b);
  const rest = a - product(whole, b);
  const pastHalf = Number(2n * absolute(rest) - absolute(b));
  if (rest === 0n || !roundsOutward(rounding, a < 0n, b < 0n, pastHalf, (whole & 1n) === 1n))
    return [whole, rest];
  return a < 0n === b < 0n ? [whole + 1n, rest - b] : [whole - 1n, rest + b];
}

/** Whether a truncated quotient with a non-zero remainder must move one step away from zero. */
function roundsOutward(
  rounding: Rounding,
  negativeDividend: boolean,
  negativeDivisor: boolean,
  pastHalf: number,
  odd: boolean,
): boolean {
  switch (rounding) {
    case "truncate":
      return false;
    case "floor":
      return negativeDividend !== negativeDivisor;
    case "ceiling":
      return negativeDividend === negativeDivisor;
    case "euclidean":
      return negativeDividend;
    case "round":
      return pastHalf > 0 || (pastHalf === 0 && odd);
    case "centered":
      return pastHalf > 0 || (pastHalf === 0 && !negativeDividend);
  }
}

export function roundDouble(rounding: Rounding, x: number, negativeDivisor = false): number {
  switch (rounding) {
    case "truncate":
      return Math.trunc(x);
    case "floor":
      return Math.floor(x);
    case "ceiling":
      return Math.ceil(x);
    case "euclidean":
      return negativeDivisor ? Math.ceil(x) : Math.floor(x);
    case "centered":
      return negativeDivisor ? -Math.round(-x) : Math.round(x) + 0;
    case "round":
      if (Number.isInteger(x)) return x;
      return (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x)) + 0;
  }
}
