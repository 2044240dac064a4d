/** From a form to a procedure that evaluates it. */
import { toThunk } from "../compiler/compile.ts";
import { observers } from "../expander/expand.ts";
import { expandTopLevel } from "../expander/top-level.ts";
import type { Global } from "../runtime/syntax/scopes.ts";
import { wrapDatum } from "../runtime/syntax/strip.ts";
import { Syntax } from "../runtime/syntax/syntax.ts";
import type { Procedure, Value } from "../runtime/values.ts";

/** `--check` and coverage put their own steps in place of expanding and compiling. */
export const preparation: { replacement?: (form: Value) => Procedure } = {};

/** Expands `form`, which may be plain data, in the current module. `onMacro` hears of each top-level macro used. */
export function prepare(form: Value, onMacro?: (macro: Global) => void): Procedure {
  const outer = observers.onMacro;
  observers.onMacro = onMacro ?? outer;
  try {
    const syntax = form instanceof Syntax ? form : wrapDatum(form, undefined);
    return preparation.replacement?.(syntax) ?? toThunk(expandTopLevel(syntax).now);
  } finally {
    observers.onMacro = outer;
  }
}
