/** The test that every fixnum operation makes. */
import { any, Library } from "../../../shell/api/primitives.ts";

export const library = new Library();

library.define(
  "fixnum? x",
  [any],
  "Return #t if X is an exact integer that fits in 62 bits.",
  (x) => typeof x === "number" || (typeof x === "bigint" && BigInt.asIntN(62, x) === x),
);
