/** Argument types for numbers. */
import { outOfBounds, wrongType } from "../exceptions/errors.ts";
import { satisfying, type Type } from "../primitives/types.ts";
import { type ExactInteger, isNumber, type Real, type SchemeNumber } from "../values/values.ts";
import { isReal, toDouble } from "./exactness.ts";
import { fromBigInt, isExactInteger } from "./integers.ts";

/** Any number, as it is. */
export const number: Type<SchemeNumber> = satisfying(isNumber);

/** Any real number, as it is. */
export const realNumber: Type<Real> = satisfying(isReal, "real");

/** An exact integer of any size, as it is. */
export const exactInteger: Type<ExactInteger> = satisfying(isExactInteger);

/** Any real number, as a JavaScript double. */
export const real: Type<number> = (value, position) => {
  if (isReal(value)) return toDouble(value);
  throw wrongType(value, position, "real number");
};

/** An exact integer from `low` to `high`, both included, as a BigInt. `fromBigInt` goes the other way. */
export function bigIntegerIn(low: bigint, high: bigint): Type<bigint> {
  return (value) => {
    if (!isExactInteger(value)) throw wrongType(value, 0, "exact integer");
    if (value < low || value > high) throw outOfBounds(value, fromBigInt(low), fromBigInt(high));
    return BigInt(value);
  };
}
