/**
 * The changes that expanding a form makes to top-level names. The cache repeats them without loading the expander.
 */
import type { Local } from "../compiler/core.ts";
import type { Module } from "../runtime/modules/module.ts";
import type { Variable } from "../runtime/modules/variable.ts";
import { type Change, journals } from "../runtime/syntax/journal.ts";
import { Macro } from "../runtime/syntax/macro.ts";
import { intern, type Sym } from "../runtime/values/values.ts";

/**
 * The argument counts of procedures made by `define-inlinable`, which include those of SRFI 9. In Guile these are
 * macros, so a call with the wrong count is refused before it runs. Here they are variables, so that they can be
 * used above their definitions, and the expander checks calls against this table until a variable is redefined or
 * assigned.
 */
export const argumentCounts = new WeakMap<Local | Variable, number>();

/** The names of the record types that have a getter of each name, newest first. `set-fields` needs them. */
export const getterTypes = new Map<Sym, Sym[]>();

const changes: Record<Change, (module: Module, name: Sym, detail: string | number) => void> = {
  define(module, name) {
    module.announced.add(name);
    argumentCounts.delete(module.local(name)!);
    const old = module.declared(name);
    if (old === undefined || !(old.origin ? old.origin.macro : old.peekForMacro() instanceof Macro)) return;
    module.ensureLocal(name).set(undefined);
    // The definition has replaced a macro, so expanding the same form again might give its keyword another
    // meaning.
    journals.current?.markUncacheable();
  },
  assign(module, name) {
    const variable = module.declared(name);
    if (variable === undefined) return;
    module.announced.add(name);
    argumentCounts.delete(variable);
  },
  fixCount: (module, name, count) => argumentCounts.set(module.ensureLocal(name), count as number),
  introduce: (module) => module.introduced++,
  getter: (_module, name, type) =>
    getterTypes.set(name, [intern(type as string), ...(getterTypes.get(name) ?? [])]),
};

export function declare(change: Change, module: Module, name: Sym, detail: string | number = 0): void {
  changes[change](module, name, detail);
  journals.current?.changed(change, module, name, detail);
}
