/** The four operations where an operand is complex. A real operand has no imaginary part, not a zero one. */
import { libm } from "../../../posix/math.ts";
import { Complex, Flonum, type Real, type SchemeNumber } from "../values/values.ts";
import { toDouble } from "./exactness.ts";

export function toComplex(z: SchemeNumber): Complex {
  return z instanceof Complex ? z : new Complex(toDouble(z), 0);
}

export function makeRectangular(real: Real, imaginary: Real): SchemeNumber {
  return imaginary === 0 ? real : new Complex(toDouble(real), toDouble(imaginary));
}

export function makePolar(magnitude: Real, angle: Real): SchemeNumber {
  if (magnitude === 0 || angle === 0) return magnitude;
  const [size, turn] = [toDouble(magnitude), toDouble(angle)];
  if (size === 0 && !Number.isFinite(turn)) return new Complex(0, 0);
  return new Complex(size * libm.cos(turn), size * libm.sin(turn));
}

export function realPart(z: SchemeNumber): Real {
  return z instanceof Complex ? new Flonum(z.real) : z;
}

export function addComplex(a: SchemeNumber, b: SchemeNumber): Complex {
  if (!(a instanceof Complex)) return addComplex(b, a);
  if (!(b instanceof Complex)) return new Complex(a.real + toDouble(b), a.imaginary);
  return new Complex(a.real + b.real, a.imaginary + b.imaginary);
}

export function multiplyComplex(a: SchemeNumber, b: SchemeNumber): Complex {
  if (!(a instanceof Complex)) return multiplyComplex(b, a);
  if (!(b instanceof Complex)) return new Complex(a.real * toDouble(b), a.imaginary * toDouble(b));
  return new Complex(
    a.real * b.real - a.imaginary * b.imaginary,
    a.real * b.imaginary + a.imaginary * b.real,
  );
}

/** Smith's method, which divides through by the larger part so that no square can overflow. */
export function divideComplex(a: SchemeNumber, b: SchemeNumber): Complex {
  const { real, imaginary } = toComplex(a);
  if (!(b instanceof Complex)) return new Complex(real / toDouble(b), imaginary / toDouble(b));
  const flat = Math.abs(b.real) > Math.abs(b.imaginary);
  const slope = flat ? b.imaginary / b.real : b.real / b.imaginary;
  const size = (flat ? b.real : b.imaginary) * (1 + slope * slope);
  const [x, y] = flat ? [1, slope] : [slope, 1];
  if (!(a instanceof Complex)) return new Complex((real * x) / size, -(real * y) / size);
  return new Complex((real * x + imaginary * y) / size, (imaginary * x - real * y) / size);
}
