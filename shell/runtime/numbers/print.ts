/** Numbers as text. A flonum gets the fewest digits that read back as the same flonum. */
import { interruptibly } from "../control/long-work.ts";
import { decompose, hasMinusSign } from "./exactness.ts";
import { isHuge } from "./integers.ts";
import { Complex, Flonum, Ratio, type SchemeNumber } from "../values/values.ts";

export function numberToString(n: SchemeNumber, radix = 10): string {
  if (typeof n === "number") return radix === 10 ? String(n) : BigInt(n).toString(radix);
  if (n instanceof Flonum) return doubleToString(n.double, radix);
  if (n instanceof Ratio)
    return `${numberToString(n.numerator, radix)}/${numberToString(n.denominator, radix)}`;
  if (n instanceof Complex) {
    const imaginary = doubleToString(n.imaginary, radix);
    return `${doubleToString(n.real, radix)}${/^[+-]/.test(imaginary) ? "" : "+"}${imaginary}i`;
  }
  return isHuge(n) ? interruptibly(() => n.toString(radix)) : n.toString(radix);
}

export function doubleToString(x: number, radix = 10): string {
  if (Number.isNaN(x)) return "+nan.0";
  if (!Number.isFinite(x)) return x > 0 ? "+inf.0" : "-inf.0";
  if (hasMinusSign(x)) return `-${doubleToString(-x, radix)}`;
  if (x === 0) return "0.0";

  const [digits, exponent] = radix === 10 ? decimalDigits(x) : shortestDigits(x, radix);
  const padding = exponent + 1 - digits.length;
  if (exponent < -3 || (exponent >= 7 && padding > 3)) {
    return `${digits[0]}.${digits.slice(1) || "0"}e${exponent.toString(radix)}`;
  }
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  if (padding >= 0) return `${digits}${"0".repeat(padding)}.0`;
  return `${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
}

/** The significant digits of a finite `x` that is not negative, and the power of ten of the first. */
export function decimalDigits(x: number): [digits: string, exponent: number] {
  const [mantissa, exponent] = x.toExponential().split("e");
  return [mantissa.replace(".", ""), Number(exponent)];
}

/** Tries ever smaller powers of the radix, until a multiple of one is nearer to `x` than to any other double. */
function shortestDigits(x: number, radix: number): [digits: string, exponent: number] {
  const [mantissa, twos] = decompose(x);
  // In quarters of the last bit. Just below a power of two, doubles lie twice as close.
  const reachBelow = mantissa === 1n << 52n && twos > -1074 ? 1n : 2n;
  const tieBreak = mantissa & 1n ? 0n : 1n;
  for (let power = Math.ceil(Math.log(x) / Math.log(radix)) + 1; ; power--) {
    const step = BigInt(radix) ** BigInt(Math.abs(power));
    const quarter = (power < 0 ? step : 1n) << BigInt(Math.max(twos - 2, 0));
    const unit = (power < 0 ? 1n : step) << BigInt(Math.max(2 - twos, 0));
    const value = 4n * mantissa * quarter;
    const excess = value % unit;
    const down = excess < reachBelow * quarter + tieBreak;
    const up = unit - excess < 2n * quarter + tieBreak;
    if (down || up) {
      const digits = (value / unit + (down && (!up || 2n * excess < unit) ? 0n : 1n)).toString(radix);
      return [digits, power + digits.length - 1];
    }
  }
}
