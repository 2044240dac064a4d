/** How numeric operations fail. */
import { StandardError, type Who, wrongType } from "../exceptions/errors.ts";
import type { Value } from "../values/values.ts";

/** Gives the result of the operator `name` on operands that are not its usual ones, or `undefined` to decline. */
export type OperatorExtension = (name: string, operands: Value[]) => Value | undefined;

let extension: OperatorExtension | undefined;

/** Lets an object system add methods to the numeric operators. */
export function extendOperators(handler: OperatorExtension): void {
  extension = handler;
}

/**
 * Every generic operator calls this when the operand at `position` (from 1) has the wrong type. It tries the
 * extension, and otherwise raises. The extension may return any value: `T` is there only to save the callers a
 * cast.
 */
export function wrongOperand<T extends Value>(name: string, operands: Value[], position: number): T {
  const result = extension?.(name, operands);
  if (result === undefined) throw wrongType(operands[position - 1], position, undefined, name);
  return result as T;
}

/** Division by an exact zero, or a result too large to hold. */
export function numericalOverflow(who?: Who): StandardError {
  return new StandardError("numerical-overflow", who, "Numerical overflow", false);
}
