/** Loading a module from the load path, and making the modules that files start in. */
import { asLoader, awaitOtherLoaders } from "./load-lock.ts";
import { searchLoadPath } from "./load-path.ts";
import { loadFile } from "./load.ts";
import { call } from "../runtime/control/machine.ts";
import { currentModuleFluid, Module } from "../runtime/modules/module.ts";
import {
  anonymousName,
  builtInInterface,
  createModule,
  findModule,
  keyOf,
  libraryValue,
  nameOf,
} from "../runtime/modules/registry.ts";
import { withJournal } from "../runtime/syntax/journal.ts";
import { Sym } from "../runtime/values/values.ts";

/** SLIB defines this module itself, in a file that has another name. */
const SLIB = "ice-9 slib";

const loading = new Set<string>();
/** The names whose files have run to their end, whether or not they defined a module of that name. */
const loaded = new Set<string>();

/** The registry's `ModuleLoader`. A module that has no interface yet is looked for on the load path. */
export function loadFromPath(name: readonly Sym[]): Module | undefined {
  const key = keyOf(name);
  if (loading.has(key) || findModule(key)?.publicInterface === undefined) awaitOtherLoaders();
  const known = findModule(key);
  if (known?.publicInterface !== undefined || loading.has(key) || loaded.has(key)) return known;
  const file = searchLoadPath(name.map((part) => part.name).join("/"));
  if (file === undefined && key !== SLIB) return known;
  loading.add(key);
  try {
    withJournal(undefined, () => asLoader(() => (file ? loadFile(file, freshUserModule()) : loadSlib())));
    loaded.add(key);
  } finally {
    loading.delete(key);
  }
  return findModule(key);
}

function loadSlib(): void {
  call(libraryValue("guile internal slib", "load-slib"));
}

/** Gives `module` a name and a public interface, and imports `(guile)` into it. */
export function makeUsable(module: Module): Module {
  module.name ??= anonymousName();
  module.ensureInterface();
  module.use(builtInInterface("guile"));
  return module;
}

export function freshUserModule(): Module {
  return makeUsable(new Module());
}

/** A module that sees what a script does. */
export function freshScriptModule(): Module {
  const module = freshUserModule();
  module.fallback = builtInInterface("limpet");
  return module;
}

/** Makes `(guile-user)`, where scripts and the prompt start, the current module. */
export function enterUserModule(): void {
  const module = makeUsable(createModule(nameOf("guile-user")));
  module.fallback = builtInInterface("limpet");
  currentModuleFluid.set(module);
}
