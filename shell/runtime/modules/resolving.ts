/** Finding a module by name, which loads it if need be. */
import { miscError, wrongType } from "../exceptions/errors.ts";
import { Module } from "./module.ts";
import { createModule, loadModule } from "./registry.ts";
import { arrayToList, listToArray } from "../values/lists.ts";
import { Sym, type Value } from "../values/values.ts";

export function moduleName(value: Value, mayBeEmpty = false): Sym[] {
  const parts = listToArray(value);
  if (parts?.every((part) => part instanceof Sym) && (mayBeEmpty || parts.length > 0)) return parts;
  throw wrongType(value, 0, "list of symbols");
}

/** As `loadModule`, but makes an empty module if there is none. */
export function resolveModule(name: readonly Sym[]): Module {
  return loadModule(name) ?? createModule(name);
}

export function findInterface(name: readonly Sym[]): Module | undefined {
  return loadModule(name)?.publicInterface;
}

export function resolveInterface(name: readonly Sym[]): Module {
  const face = findInterface(name);
  if (face === undefined) throw miscError("no code for module ~S", [arrayToList(name)], false);
  return face;
}
