/** The test for cycles that pretty-print.scm makes before it lays out a datum. */
import { any, Library } from "../../shell/api/primitives.ts";
import { Pair, type Value } from "../../shell/api/values.ts";

export const library = new Library("computes");

library.define("%circular? obj", [any], "Return #t if a pair or vector in OBJ contains itself.", (root) => {
  const entered = new Set<Value>();
  const left = new Set<Value>();
  // A container stays on the stack under its parts, and `undefined` marks where they end.
  const stack: (Value | undefined)[] = [root];
  while (stack.length > 0) {
    const value = stack.pop();
    if (value === undefined) left.add(stack.pop()!);
    else if ((value instanceof Pair || Array.isArray(value)) && !left.has(value)) {
      if (entered.has(value)) return true;
      entered.add(value);
      stack.push(value, undefined);
      for (const part of value instanceof Pair ? [value.cdr, value.car] : value) stack.push(part);
    }
  }
  return false;
});
