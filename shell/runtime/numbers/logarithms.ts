/** Logarithms and the exponential, over the whole tower. */
import { libm } from "../../../posix/math.ts";
import { Complex, Flonum, type Real, type SchemeNumber } from "../values/values.ts";
import {
  denominatorOf,
  type Exact,
  hasMinusSign,
  numeratorOf,
  quotientToDouble,
  toDouble,
} from "./exactness.ts";
import { numericalOverflow } from "./failures.ts";
import { absolute, bitLength } from "./integers.ts";
import { isNegative } from "./reals.ts";

export function exponential(z: SchemeNumber): SchemeNumber {
  return z instanceof Complex
    ? new Complex(...libm.cexp(z.real, z.imaginary))
    : new Flonum(libm.exp(toDouble(z)));
}

export function angleOf(z: SchemeNumber): number {
  if (z instanceof Complex) return libm.atan2(z.imaginary, z.real);
  return (z instanceof Flonum ? hasMinusSign(z.double) : isNegative(z)) ? Math.PI : 0;
}

/** `kind` picks the base. */
export function logarithm(z: SchemeNumber, kind: "log" | "log10" = "log"): SchemeNumber {
  if (z === 0) throw numericalOverflow(kind);
  const perNeper = kind === "log" ? 1 : Math.LOG10E;
  const size = z instanceof Complex ? libm.hypot(z.real, z.imaginary) : Math.abs(toDouble(z));
  const rough = !(z instanceof Complex || z instanceof Flonum) && !isWellRounded(z, size);
  const real = rough ? exactLogarithm(z) * perNeper : libm[kind](size);
  const angle = angleOf(z);
  return angle === 0 && !(z instanceof Complex) ? new Flonum(real) : new Complex(real, angle * perNeper);
}

/** Whether `size`, the magnitude of `x` as a double, is precise enough to give an accurate logarithm. */
function isWellRounded(x: Real, size: number): boolean {
  return typeof x === "number" || (size > 1e-300 && size < 1e300 && Math.abs(size - 1) > 1e-3);
}

/** For a number beyond the range of doubles, or too near to 1 for them. */
function exactLogarithm(x: Exact): number {
  const [top, bottom] = [absolute(numeratorOf(x)), denominatorOf(x)];
  const twos = bitLength(top) - bitLength(bottom);
  if (Math.abs(twos) <= 1) return Math.log1p(quotientToDouble(top - bottom, bottom));
  const rest =
    twos > 0 ? quotientToDouble(top, bottom << BigInt(twos)) : quotientToDouble(top << BigInt(-twos), bottom);
  return libm.log(rest) + twos * Math.LN2;
}
