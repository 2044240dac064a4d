/** How an entry names modules and positions. */
import type { ModuleReference, Site, StoredPosition } from "./format.ts";
import type { Module } from "../runtime/modules/module.ts";
import {
  builtInInterface,
  findModule,
  isBuiltIn,
  keyOf,
  loadModule,
  nameOf,
} from "../runtime/modules/registry.ts";
import type { Position } from "../runtime/values/place.ts";

/** The key that another run would find the module or its interface by, or "" if there is none. */
export function lastingKey(module: Module): string {
  if (!module.name?.length || !module.name.every((part) => part.interned)) return "";
  const key = keyOf(module.name);
  const found = module.kind !== "interface" ? findModule(key) : interfaceOf(key, findModule);
  return found === module ? key : "";
}

/** As `@` does, this loads the module if need be. */
export function moduleAt(reference: ModuleReference, site: Site): Module | undefined {
  if (reference === 0) return site.module;
  const load = (key: string) => loadModule(nameOf(key));
  return reference[0] === "module" ? load(reference[1]) : interfaceOf(reference[1], load);
}

function interfaceOf(key: string, find: (key: string) => Module | undefined): Module | undefined {
  return isBuiltIn(key) ? builtInInterface(key) : find(key)?.publicInterface;
}

export function storePosition({ file, line, column }: Position, site: Site): StoredPosition {
  return file === site.file ? [line, column] : [line, column, file ?? null];
}

export function positionAt(stored: StoredPosition, site: Site): Position {
  return {
    file: stored.length === 2 ? site.file : (stored[2] ?? undefined),
    line: stored[0],
    column: stored[1],
  };
}
