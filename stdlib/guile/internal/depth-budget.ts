/** For tests of the engine itself. */
import { callWithBudget } from "../../../shell/runtime/control/machine.ts";
import { Library } from "../../../shell/runtime/primitives/library.ts";
import { integerIn, procedure } from "../../../shell/runtime/primitives/types.ts";

export const library = new Library();

library.define(
  "call-with-depth-budget budget thunk",
  [integerIn(1, 1000), procedure],
  "Call THUNK, moving the stack to the heap whenever calls nest deeper than BUDGET.",
  (budget, thunk) => callWithBudget(budget, thunk, []),
);
