/** The test for the one built-in type that has a class but no predicate. */
import { RandomState } from "../../../../shell/api/numbers.ts";
import { any, Library } from "../../../../shell/api/primitives.ts";

export const library = new Library();

library.define(
  "%random-state? x",
  [any],
  "Return #t if X is a random state.",
  (x) => x instanceof RandomState,
);
