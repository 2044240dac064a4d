/** All that the compiler asks about a top-level name. */
import type { Module } from "../runtime/modules/module.ts";
import type { Sym } from "../runtime/values/values.ts";

/** The name of the core procedure that a callee is, or else whether it is bound. */
export type Callee = string | boolean;

export type CalleeFinder = (module: Module, name: Sym) => Callee;

/** A name that the module binds or assigns itself is no core procedure, even before that happens. */
export const findCallee: CalleeFinder = (module, name) => {
  const variable = module.variable(name);
  const origin = module.announced.has(name) ? undefined : variable?.origin;
  return origin?.module.startsWith(homeOf(origin.name)) ? origin.name : variable !== undefined;
};

/** The module, or folder of modules, whose primitive the operation `name` stands for. */
export function homeOf(name: string): string {
  return name.startsWith("bytevector") ? "rnrs bytevectors" : name[0] === "%" ? "guile records" : "guile";
}
