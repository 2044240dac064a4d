/** What the expander can find out about a top-level name, as text that is the same from one run to the next. */
import { argumentCounts } from "../expander/declarations.ts";
import type { Module } from "../runtime/modules/module.ts";
import type { Variable } from "../runtime/modules/variable.ts";
import type { Question } from "../runtime/syntax/journal.ts";
import { Macro } from "../runtime/syntax/macro.ts";
import type { Sym } from "../runtime/values/values.ts";
import type * as Stamps from "./stamps.ts";

/**
 * The answer for a macro starts with this. It is the whole answer for a macro that cannot be identified in a later
 * run.
 */
export const MACRO = "!";

export const answers: Record<Question, (module: Module, name: Sym) => string> = {
  /** Which macro the name is, or else how many arguments its procedure takes. Answering loads none of the library. */
  meaning(module, name) {
    const variable = module.variable(name);
    if (variable === undefined) return "";
    if (variable.origin !== undefined) return variable.origin.macro ? MACRO + originOf(variable) : "";
    const value = variable.peekForMacro();
    if (value instanceof Macro) return MACRO + (require("./stamps.ts") as typeof Stamps).stampOf(value);
    return `${argumentCounts.get(variable) ?? ""}`;
  },
  /** Enough to tell whether the name is `free-identifier=?` to any name of the library, such as a macro's literal. */
  identity: (module, name) => `${originOf(module.declared(name))} ${originOf(module.variable(name))}`,
  introduced: (module) => `${module.introduced}`,
};

function originOf(variable: Variable | undefined): string {
  return variable?.origin ? `${variable.origin.module}/${variable.origin.name}` : variable ? "own" : "";
}
