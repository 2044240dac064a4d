/** Taking the values of all the fluids, and running under them. */
import { DynamicState, StateSwap, withSwap } from "../../shell/api/control.ts";
import { any, instanceOf, Library, procedure } from "../../shell/api/primitives.ts";

export const library = new Library();

const dynamicState = instanceOf(DynamicState);

library.define(
  "dynamic-state? obj",
  [any],
  "Return true if OBJ is a dynamic state.",
  (value) => value instanceof DynamicState,
);

library.define(
  "current-dynamic-state",
  [],
  "Return a snapshot of the values of all the fluids.",
  () => new DynamicState(),
);

library.define(
  "set-current-dynamic-state state",
  [dynamicState],
  "Give the fluids the values that they have in STATE. Return the state that was current.",
  (state) => state.install(),
);

library.defineControl(
  "with-dynamic-state state thunk",
  [dynamicState, procedure],
  "Call THUNK with the fluids bound to the values that they have in STATE.",
  (depth, state, thunk) => withSwap(depth, new StateSwap(state), thunk),
);
