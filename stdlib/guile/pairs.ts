/** Pairs. The compiler inlines most of these; they are here for use as values. */
import { any, instanceOf, Library, wrongType } from "../../shell/api/primitives.ts";
import { NIL, Pair, type Value } from "../../shell/api/values.ts";

export const library = new Library("computes");

const mutablePair = instanceOf(Pair, "mutable pair");

library.define("pair? x", [any], "Return #t if X is a pair.", (x) => x instanceof Pair);
library.define("null? x", [any], "Return #t if X is the empty list.", (x) => x === NIL);
library.define("cons x y", [any, any], "Return a new pair of X and Y.", (x, y) => new Pair(x, y));

library.define(
  "set-car! pair value",
  [mutablePair, any],
  "Store VALUE in the car of PAIR.",
  (pair, value) => {
    pair.car = value;
  },
);

library.define(
  "set-cdr! pair value",
  [mutablePair, any],
  "Store VALUE in the cdr of PAIR.",
  (pair, value) => {
    pair.cdr = value;
  },
);

/** Defines the accessor `c<path>r` and those with longer paths, up to four steps. */
function defineAccessors(path: string): void {
  const steps = Array.from(path, (step) => `the c${step}r of`).join(" ");
  library.define(`c${path}r pair`, [any], `Return ${steps} PAIR.`, (value: Value) => {
    for (let i = path.length - 1; i >= 0; i--) {
      if (!(value instanceof Pair)) throw wrongType(value, 0, "pair");
      value = path[i] === "a" ? value.car : value.cdr;
    }
    return value;
  });
  if (path.length < 4) for (const step of "ad") defineAccessors(step + path);
}

defineAccessors("a");
defineAccessors("d");
