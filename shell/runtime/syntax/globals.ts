/** A top-level name in a module, and when two of them mean the same thing. */
import type { Module } from "../modules/module.ts";
import type { Variable } from "../modules/variable.ts";
import type { Sym } from "../values/values.ts";

export interface Global {
  readonly kind: "global";
  readonly module: Module;
  readonly name: Sym;
}

export function sameGlobal(x: Global, y: Global): boolean {
  const same = (p: Variable | undefined, q: Variable | undefined) =>
    p === q && (p !== undefined || x.name === y.name);
  // A library's literal, such as `date`, matches in a script although (limpet) has a binding of that name.
  return (
    same(x.module.declared(x.name), y.module.declared(y.name)) ||
    same(x.module.variable(x.name), y.module.variable(y.name)) ||
    sharesDefinition(x, y)
  );
}

/** A built-in module holds the variable that it defines; its importers hold one that follows it. */
function sharesDefinition(x: Global, y: Global): boolean {
  const defines = (owner: Global, user: Global) => {
    const origin = user.module.variable(user.name)?.origin;
    return (
      origin?.name === owner.name.name &&
      origin.module === owner.module.name?.map((part) => part.name).join(" ")
    );
  };
  return defines(x, y) || defines(y, x);
}
