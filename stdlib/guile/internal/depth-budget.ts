/** For tests of the engine itself. */
import { callWithBudget } from "../../../shell/api/control.ts";
import { integerIn, Library, procedure } from "../../../shell/api/primitives.ts";

export const library = new Library();

library.define(
  "call-with-depth-budget budget thunk",
  [integerIn(1, 1000), procedure],
  "Call THUNK, moving the stack to the heap whenever calls nest deeper than BUDGET.",
  (budget, thunk) => callWithBudget(budget, thunk, []),
);
