/** Deriving streams from a random state. `*random-state*` may hold anything, until a script draws from it. */
import { RandomState } from "../../../shell/api/numbers.ts";
import { any, index, Library } from "../../../shell/api/primitives.ts";

export const library = new Library();

library.define("%split-random-state! state", [any], "Start a new set of streams from STATE.", (state) => {
  if (state instanceof RandomState) state.splits++;
});

library.define(
  "%branch-random-state! state index",
  [any, index],
  "Make STATE the stream numbered INDEX of its latest set.",
  (state, number) => {
    if (state instanceof RandomState) state.branch(number);
  },
);
