/** Numbers and their arithmetic. */
export { add, divide, multiply, negate, subtract } from "../runtime/numbers/arithmetic.ts";
export {
  bitCount,
  bitField,
  bitwiseAnd,
  bitwiseNot,
  bitwiseOr,
  bitwiseXor,
  integerLength,
  isBitSet,
  shift,
} from "../runtime/numbers/bits.ts";
export {
  greater,
  greaterOrEqual,
  isZero,
  less,
  lessOrEqual,
  numbersEqual,
} from "../runtime/numbers/compare.ts";
export { makePolar, makeRectangular, realPart } from "../runtime/numbers/complex.ts";
export { divideWhole, modulo, quotient, remainder, type Rounding } from "../runtime/numbers/division.ts";
export {
  denominatorOf,
  type Exact,
  hasMinusSign,
  isExact,
  isInteger,
  isReal,
  numeratorOf,
  reducedFraction,
  toDouble,
  toExact,
} from "../runtime/numbers/exactness.ts";
export { extendOperators, numericalOverflow, wrongOperand } from "../runtime/numbers/failures.ts";
export { RandomState } from "../runtime/numbers/generator.ts";
export {
  absolute,
  bigGcd,
  bigRemainder,
  fromBigInt,
  integerRoot,
  isExactInteger,
  product,
  smallGcd,
} from "../runtime/numbers/integers.ts";
export { angleOf, exponential, logarithm } from "../runtime/numbers/logarithms.ts";
export { onOne, onTwo, Operators } from "../runtime/numbers/operators.ts";
export { parseNumber } from "../runtime/numbers/parse.ts";
export { integerPower, power, squareRoot } from "../runtime/numbers/powers.ts";
export { decimalDigits, doubleToString, numberToString } from "../runtime/numbers/print.ts";
export { abs, isNegative, isPositive, maximum, minimum, roundReal } from "../runtime/numbers/reals.ts";
export { bigIntegerIn, exactInteger, number, real, realNumber } from "../runtime/numbers/types.ts";
