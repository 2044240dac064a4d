/** The one question that the compiler asks about a top-level name. The cache stores the answers. */
import type { Module } from "../runtime/modules/module.ts";
import type { Sym } from "../runtime/values/values.ts";

/** If the name means a procedure of the core, that procedure's name. Otherwise, whether the name is bound. */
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
