/** The circular and hyperbolic functions, and their inverses. */
import { type Elementary, libm } from "../../posix/math.ts";
import { isReal, onOne, onTwo, Operators, toDouble } from "../../shell/api/numbers.ts";
import { any, Library, optional } from "../../shell/api/primitives.ts";
import { Complex, Flonum, isNumber, type SchemeNumber } from "../../shell/api/values.ts";

export const library = new Library("computes");
const operators = new Operators(library);

interface Shape {
  /** The one exact argument that has an exact result, and that result. */
  readonly exact?: readonly [number, number];
  /** The real arguments that have a real result. */
  readonly domain?: readonly [number, number];
  /** 0 or -0: the side of the real axis on which the other real arguments are taken to lie. */
  readonly side?: number;
}

function elementary(
  name: Elementary,
  { exact = [0, 0], domain = [-Infinity, Infinity], side = 0 }: Shape = {},
) {
  return (z: SchemeNumber): SchemeNumber => {
    if (z === exact[0]) return exact[1];
    if (z instanceof Complex) return new Complex(...libm[`c${name}`](z.real, z.imaginary));
    const x = toDouble(z);
    return x < domain[0] || x > domain[1]
      ? new Complex(...libm[`c${name}`](x, side))
      : new Flonum(libm[name](x));
  };
}

function define(name: Elementary, what: string, shape?: Shape): void {
  operators.unary(`${name} z`, isNumber, `Return the ${what} of Z.`, elementary(name, shape));
}

define("sin", "sine");
define("cos", "cosine", { exact: [0, 1] });
define("tan", "tangent");
define("asin", "arc sine", { domain: [-1, 1], side: -0 });
define("acos", "arc cosine", { exact: [1, 0], domain: [-1, 1], side: -0 });
define("sinh", "hyperbolic sine");
define("cosh", "hyperbolic cosine", { exact: [0, 1] });
define("tanh", "hyperbolic tangent");
define("asinh", "inverse hyperbolic sine");
define("acosh", "inverse hyperbolic cosine", { exact: [1, 0], domain: [1, Infinity] });
define("atanh", "inverse hyperbolic tangent", { domain: [-1, 1] });

const arcTangent = onOne("atan", isNumber, elementary("atan"));
const direction = onTwo("atan", isReal, (y, x) => new Flonum(libm.atan2(toDouble(y), toDouble(x))));

library.define(
  "atan y x",
  [any, optional(any)],
  "Return the arc tangent of Y or, given X too, the angle of the point (X, Y).",
  (y, x) => (x === undefined ? arcTangent(y) : direction(y, x)),
);
