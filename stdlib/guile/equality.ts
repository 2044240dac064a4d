/** Equality and booleans. */
import { gatherArguments } from "../../shell/api/control.ts";
import { any, Library } from "../../shell/api/primitives.ts";
import {
  isEqual,
  isEqv,
  type Procedure,
  UNSPECIFIED,
  type Value,
  withSignature,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

/** These are passed to searches and tables all the time, so a call with two arguments checks nothing. */
function defineEquivalence(name: string, documentation: string, same: (a: Value, b: Value) => boolean): void {
  const compare: Procedure = (_depth, count, ...args) =>
    count === 2
      ? same(args[0], args[1])
      : gatherArguments(count, args).every((item, i, all) => i === 0 || same(all[i - 1], item));
  const clauses = [{ required: [], optional: ["x", "y"], keywords: [], rest: "rest" }];
  library.constant(name, withSignature(compare, { name, documentation, primitive: true, clauses }));
}

defineEquivalence("eq?", "Return #t if the arguments are one and the same object.", (a, b) => a === b);
defineEquivalence("eqv?", "Like eq?, but compare numbers by exactness and value.", isEqv);
defineEquivalence(
  "equal?",
  "Like eqv?, but compare strings, lists, vectors and records by content.",
  isEqual,
);

library.define("not x", [any], "Return #t if X is #f, else #f.", (x) => x === false);
library.define("->bool x", [any], "Return #f if X is #f, else #t.", (x) => x !== false);
library.define("boolean? x", [any], "Return #t if X is #t or #f.", (x) => typeof x === "boolean");
library.define("unspecified? x", [any], "Return #t if X is *unspecified*.", (x) => x === UNSPECIFIED);
library.constant("*unspecified*", UNSPECIFIED);
