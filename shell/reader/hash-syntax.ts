/** The syntax after `#` that a program can change, and that runs Scheme code. */
import { Fluid } from "../runtime/control/fluids.ts";
import { call } from "../runtime/control/machine.ts";
import { miscError } from "../runtime/exceptions/errors.ts";
import { libraryValue } from "../runtime/modules/registry.ts";
import { Char, NIL, Pair, Unique, type Value } from "../runtime/values/values.ts";
import type { Scanner } from "./scanner.ts";

/** An association list from characters to procedures, which `read-hash-extend` replaces. */
export const hashProcedures = new Fluid(NIL);

/** Whether `#.` may evaluate the datum after it. */
export const readEval = new Fluid(false);

/** Emacs Lisp's nil. It can be read, written and compared, but is neither false nor the empty list. */
export const ELISP_NIL = new Unique("#nil");

/** The procedure that `read-hash-extend` has given for the character `code`, if any. */
export function extensionFor(code: number): Value | undefined {
  for (let entries = hashProcedures.value; entries instanceof Pair; entries = entries.cdr) {
    const entry = entries.car;
    if (entry instanceof Pair && entry.car instanceof Char && entry.car.codePoint === code) return entry.cdr;
  }
  return undefined;
}

/** After `#.`. */
export function readAndEvaluate(scanner: Scanner): Value {
  if (readEval.get() === false) throw miscError("#. read expansion found and read-eval? is #f.", [], false);
  const [read, evaluate] = [libraryValue("guile", "read"), libraryValue("guile", "primitive-eval")];
  return scanner.lend((port) => call(evaluate, call(read, port)));
}
