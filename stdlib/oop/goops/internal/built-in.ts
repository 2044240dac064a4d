/** The test for the one built-in type that has a class but no predicate. */
import { Library } from "../../../../shell/runtime/primitives/library.ts";
import { RandomState } from "../../../../shell/runtime/numbers/generator.ts";
import { any } from "../../../../shell/runtime/primitives/types.ts";

export const library = new Library();

library.define(
  "%random-state? x",
  [any],
  "Return #t if X is a random state.",
  (x) => x instanceof RandomState,
);
