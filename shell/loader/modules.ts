/** Finding a module by name, and loading it from the load path if need be. */
import { miscError, wrongType } from "../runtime/exceptions/errors.ts";
import { arrayToList, listToArray } from "../runtime/values/lists.ts";
import { currentModuleFluid, Module } from "../runtime/modules/module.ts";
import {
  anonymousName,
  builtInInterface,
  createModule,
  findModule,
  keyOf,
  nameOf,
} from "../runtime/modules/registry.ts";
import { withJournal } from "../runtime/syntax/journal.ts";
import { Sym, type Value } from "../runtime/values/values.ts";
import { loadFile } from "./load.ts";
import { asLoader, awaitOtherLoaders } from "./load-lock.ts";
import { searchLoadPath } from "./load-path.ts";

const loading = new Set<string>();

export function moduleName(value: Value, mayBeEmpty = false): Sym[] {
  const parts = listToArray(value);
  if (parts?.every((part) => part instanceof Sym) && (mayBeEmpty || parts.length > 0)) return parts;
  throw wrongType(value, 0, "list of symbols");
}

/** The module of that name. One that has no interface yet is looked for on the load path. */
export function loadModule(name: readonly Sym[]): Module | undefined {
  const key = keyOf(name);
  if (loading.has(key) || findModule(key)?.publicInterface === undefined) awaitOtherLoaders();
  const known = findModule(key);
  if (known?.publicInterface !== undefined || loading.has(key)) return known;
  const file = searchLoadPath(name.map((part) => part.name).join("/"));
  if (file === undefined) return known;
  loading.add(key);
  try {
    withJournal(undefined, () => asLoader(() => loadFile(file, freshUserModule())));
  } finally {
    loading.delete(key);
  }
  return findModule(key);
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

/** Gives `module` an interface, and has it see the core. */
export function furnish(module: Module): Module {
  module.name ??= anonymousName();
  module.ensureInterface();
  module.use(builtInInterface("guile"));
  return module;
}

export function freshUserModule(): Module {
  return furnish(new Module());
}

/** A module that sees what a script does. */
export function freshScriptModule(): Module {
  const module = freshUserModule();
  module.fallback = builtInInterface("limpet");
  return module;
}

/** Makes `(guile-user)`, where scripts and the prompt start, the current module. */
export function enterUserModule(): void {
  const module = furnish(createModule(nameOf("guile-user")));
  module.fallback = builtInInterface("limpet");
  currentModuleFluid.set(module);
}
