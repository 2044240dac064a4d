/** Powers, roots and logarithms. */
import { pollInterrupts } from "../../shell/api/control.ts";
import {
  absolute,
  bigRemainder,
  exactInteger,
  exponential,
  fromBigInt,
  integerPower,
  integerRoot,
  isExactInteger,
  logarithm,
  modulo,
  numericalOverflow,
  Operators,
  power,
  product,
  squareRoot,
} from "../../shell/api/numbers.ts";
import { any, Library, satisfying } from "../../shell/api/primitives.ts";
import { type ExactInteger, isNumber, Values } from "../../shell/api/values.ts";

export const library = new Library("computes");
const operators = new Operators(library);

library.define("expt base exponent", [any, any], "Return BASE to the power EXPONENT.", power);
library.define(
  "integer-expt base k",
  [any, exactInteger],
  "Return BASE to the power K, an exact integer.",
  integerPower,
);
operators.unary("sqrt z", isNumber, "Return the principal square root of Z, exact if it can be.", squareRoot);
operators.unary("exp z", isNumber, "Return e to the power Z.", exponential);
operators.unary("log z", isNumber, "Return the natural logarithm of Z.", (z) => logarithm(z));
operators.unary("log10 z", isNumber, "Return the logarithm of Z to base 10.", (z) => logarithm(z, "log10"));

library.define(
  "exact-integer-sqrt k",
  [satisfying((k): k is ExactInteger => isExactInteger(k) && k >= 0, "exact non-negative integer")],
  "Return two values: the largest integer whose square is at most K, and what is left of K.",
  (k) => {
    const root = integerRoot(BigInt(k));
    return new Values([fromBigInt(root), fromBigInt(BigInt(k) - product(root, root))]);
  },
);

/** By the extended Euclidean algorithm. The result may be negative. */
function inverse(n: bigint, modulus: bigint): bigint {
  let [a, b, x, y] = [((n % modulus) + modulus) % modulus, modulus, 1n, 0n];
  while (b !== 0n) {
    pollInterrupts();
    [a, b, x, y] = [b, a % b, y, x - (a / b) * y];
  }
  if (a !== 1n) throw numericalOverflow();
  return x;
}

library.define(
  "modulo-expt n k m",
  [exactInteger, exactInteger, exactInteger],
  "Return N to the power K, modulo M. A negative K needs N to have an inverse.",
  (n, k, m) => {
    if (m === 0) throw numericalOverflow();
    const modulus = absolute(BigInt(m));
    const base = k < 0 ? inverse(BigInt(n), modulus) : BigInt(n) % modulus;
    let result = 1n;
    for (const bit of absolute(BigInt(k)).toString(2)) {
      pollInterrupts();
      result = bigRemainder(product(result, result), modulus);
      if (bit === "1") result = bigRemainder(product(result, base), modulus);
    }
    return modulo(fromBigInt(result), m);
  },
);
