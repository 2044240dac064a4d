/** Infinities, NaN and complex numbers. */
import { libm } from "../../posix/math.ts";
import {
  abs,
  angleOf,
  isReal,
  makePolar,
  makeRectangular,
  Operators,
  realNumber,
  realPart,
} from "../../shell/api/numbers.ts";
import { Library } from "../../shell/api/primitives.ts";
import { Complex, Flonum, isNumber } from "../../shell/api/values.ts";

export const library = new Library("computes");
const operators = new Operators(library);

library.define("inf", [], "Return positive infinity.", () => new Flonum(Infinity));
library.define("nan", [], "Return a NaN, the real that is not a number.", () => new Flonum(NaN));
operators.unary(
  "inf? x",
  isReal,
  "Return #t if X is an infinity.",
  (x) => x instanceof Flonum && Math.abs(x.double) === Infinity,
);
operators.unary(
  "nan? x",
  isReal,
  "Return #t if X is a NaN.",
  (x) => x instanceof Flonum && Number.isNaN(x.double),
);
operators.unary(
  "finite? x",
  isReal,
  "Return #t unless X is an infinity or a NaN.",
  (x) => !(x instanceof Flonum) || Number.isFinite(x.double),
);

library.define(
  "make-rectangular real imaginary",
  [realNumber, realNumber],
  "Return the number that has the parts REAL and IMAGINARY.",
  makeRectangular,
);
library.define(
  "make-polar magnitude angle",
  [realNumber, realNumber],
  "Return the number that has MAGNITUDE and ANGLE.",
  makePolar,
);
operators.unary("real-part z", isNumber, "Return the real part of Z.", realPart);
operators.unary("imag-part z", isNumber, "Return the imaginary part of Z.", (z) =>
  z instanceof Complex ? new Flonum(z.imaginary) : 0,
);
operators.unary("magnitude z", isNumber, "Return the distance of Z from zero.", (z) =>
  z instanceof Complex ? new Flonum(libm.hypot(z.real, z.imaginary)) : abs(z),
);
operators.unary("angle z", isNumber, "Return the angle of Z, from -pi to pi.", (z) => new Flonum(angleOf(z)));
