/** Variables as objects. */
import { Variable } from "../../shell/api/control.ts";
import { any, instanceOf, Library, miscError } from "../../shell/api/primitives.ts";

export const library = new Library();

const variable = instanceOf(Variable, "variable");

library.define("variable? x", [any], "Return #t if X is a variable.", (x) => x instanceof Variable);
library.define("make-undefined-variable", [], "Return a new variable with no value.", () => new Variable(""));
library.define("make-variable value", [any], "Return a new variable that holds VALUE.", (value) => {
  const made = new Variable("");
  made.set(value);
  return made;
});
library.define(
  "variable-bound? variable",
  [variable],
  "Return #t if VARIABLE has a value.",
  (one) => one.peek() !== undefined,
);
library.define("variable-set! variable value", [variable, any], "Store VALUE in VARIABLE.", (one, value) =>
  one.set(value),
);
library.define("variable-unset! variable", [variable], "Take the value out of VARIABLE.", (one) =>
  one.set(undefined),
);
library.define("variable-ref variable", [variable], "Return the value of VARIABLE.", (one) => {
  const value = one.peek();
  if (value === undefined) throw miscError("variable is unbound: ~S", [one]);
  return value;
});
