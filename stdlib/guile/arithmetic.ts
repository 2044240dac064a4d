/** Everyday arithmetic, comparison and numeric predicates. */
import {
  abs,
  add,
  divide,
  greater,
  greaterOrEqual,
  isExact,
  isExactInteger,
  isInteger,
  isNegative,
  isPositive,
  isReal,
  isZero,
  less,
  lessOrEqual,
  maximum,
  minimum,
  modulo,
  multiply,
  negate,
  number,
  numbersEqual,
  numberToString,
  onOne,
  onTwo,
  Operators,
  parseNumber,
  quotient,
  remainder,
  roundReal,
  subtract,
  toDouble,
  toExact,
  wrongOperand,
} from "../../shell/api/numbers.ts";
import { any, integerIn, Library, optional, outOfRange, text } from "../../shell/api/primitives.ts";
import { Complex, type ExactInteger, Flonum, isNumber } from "../../shell/api/values.ts";

export const library = new Library("computes");
const operators = new Operators(library);

operators.fold("+ numbers", "Return the sum of NUMBERS.", { none: 0, one: onOne("+", isNumber), two: add });
operators.fold("* numbers", "Return the product of NUMBERS.", {
  none: 1,
  one: onOne("*", isNumber),
  two: multiply,
});
operators.fold("- numbers", "Subtract the other NUMBERS from the first, or negate it if it is alone.", {
  one: negate,
  two: subtract,
});
operators.fold("/ numbers", "Divide the first of NUMBERS by the others, or invert it if it is alone.", {
  one: onOne("/", isNumber, (z) => divide(1, z)),
  two: divide,
});
operators.fold("max numbers", "Return the largest of NUMBERS, inexact if any of them is.", {
  one: onOne("max", isReal),
  two: onTwo("max", isReal, maximum),
});
operators.fold("min numbers", "Return the smallest of NUMBERS, inexact if any of them is.", {
  one: onOne("min", isReal),
  two: onTwo("min", isReal, minimum),
});

operators.chain("= numbers", "Return #t if NUMBERS are all equal.", numbersEqual);
operators.chain("< numbers", "Return #t if each of NUMBERS is less than the next.", less);
operators.chain("> numbers", "Return #t if each of NUMBERS is greater than the next.", greater);
operators.chain("<= numbers", "Return #t if each of NUMBERS is at most the next.", lessOrEqual);
operators.chain(">= numbers", "Return #t if each of NUMBERS is at least the next.", greaterOrEqual);

library.define("1+ z", [any], "Return Z plus 1.", (z) => add(z, 1));
library.define("1- z", [any], "Return Z minus 1.", (z) => subtract(z, 1));
library.define("quotient n d", [any, any], "Divide the integer N by D, rounding toward zero.", quotient);
library.define(
  "remainder n d",
  [any, any],
  "Return what dividing N by D leaves, with the sign of N.",
  remainder,
);
library.define("modulo n d", [any, any], "Return what dividing N by D leaves, with the sign of D.", modulo);
operators.unary("abs x", isReal, "Return X without its sign.", abs);

for (const [rounding, result] of [
  ["floor", "the largest integer that is not above X"],
  ["ceiling", "the smallest integer that is not below X"],
  ["truncate", "X without its fraction"],
  ["round", "the integer nearest to X; of two, the even one"],
] as const) {
  operators.unary(`${rounding} x`, isReal, `Return ${result}.`, (x) => roundReal(rounding, x));
}

library.define("number? x", [any], "Return #t if X is a number.", isNumber);
library.define("complex? x", [any], "Return #t if X is a number: every number is complex.", isNumber);
library.define("real? x", [any], "Return #t if X is a number with no imaginary part.", isReal);
library.define("rational? x", [any], "Return #t if X is a finite real number.", (x) =>
  x instanceof Flonum ? Number.isFinite(x.double) : isExact(x),
);
library.define("integer? x", [any], "Return #t if X is a whole number, exact or not.", isInteger);
library.define("exact-integer? x", [any], "Return #t if X is an exact whole number.", isExactInteger);
library.define("zero? z", [any], "Return #t if Z is zero.", isZero);
operators.unary("exact? z", isNumber, "Return #t if Z is an exact number.", isExact);
operators.unary("inexact? z", isNumber, "Return #t if Z is an inexact number.", (z) => !isExact(z));
operators.unary("positive? x", isReal, "Return #t if X is above zero.", isPositive);
operators.unary("negative? x", isReal, "Return #t if X is below zero.", isNegative);

function isEven(n: ExactInteger | Flonum): boolean {
  if (typeof n === "number") return (n & 1) === 0;
  return typeof n === "bigint" ? BigInt.asUintN(1, n) === 0n : n.double % 2 === 0;
}

for (const [parity, even] of [
  ["even", true],
  ["odd", false],
] as const) {
  operators.unary(
    `${parity}? n`,
    isInteger,
    `Return #t if the integer N is ${parity}.`,
    (n) => isEven(n) === even,
  );
}

operators.unary("exact->inexact z", isNumber, "Return the inexact number nearest to Z.", (z) =>
  isExact(z) ? new Flonum(toDouble(z)) : z,
);
operators.unary("inexact->exact z", isNumber, "Return the exact number that equals Z.", (z) => {
  if (isExact(z)) return z;
  if (z instanceof Complex && z.imaginary !== 0) return wrongOperand("inexact->exact", [z], 1);
  const x = z instanceof Complex ? z.real : z.double;
  if (!Number.isFinite(x)) throw outOfRange(z, 1);
  return toExact(x);
});

library.define(
  "number->string z radix",
  [number, optional(integerIn(2, 36), 10)],
  "Return the text of Z in RADIX, which is 10 by default.",
  numberToString,
);
library.define(
  "string->number string radix",
  [text, optional(integerIn(2, 0x7fffffff), 10)],
  "Return the number that STRING spells in RADIX, which is 10 by default, or #f if it spells none.",
  (string, radix) => parseNumber(string, radix) ?? false,
);
