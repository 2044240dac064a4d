/** The two slots that every symbol has: its property list and its function. */
import { any, Library, symbol } from "../../shell/api/primitives.ts";
import { NIL, type Sym, type Value } from "../../shell/api/values.ts";

export const library = new Library("computes");

function defineSlot(letter: string, what: string, initial: Value): void {
  const values = new WeakMap<Sym, Value>();
  library.define(
    `symbol-${letter}ref symbol`,
    [symbol],
    `Return the ${what} of SYMBOL.`,
    (s) => values.get(s) ?? initial,
  );
  library.define(
    `symbol-${letter}set! symbol value`,
    [symbol, any],
    `Make VALUE the ${what} of SYMBOL.`,
    (s, value) => {
      values.set(s, value);
    },
  );
}

defineSlot("p", "property list", NIL);
defineSlot("f", "function slot", false);
