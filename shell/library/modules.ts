/** Making and finding modules, importing and exporting. */
import {
  applyExports,
  applyImports,
  customize,
  exportFrom,
  type Import,
  importInto,
  parseHeader,
  parseImport,
  parseRenamings,
  reExportFrom,
} from "../loader/module-headers.ts";
import { freshUserModule, makeUsable } from "../loader/modules.ts";
import { currentModule, currentModuleFluid, Module } from "../runtime/modules/module.ts";
import {
  builtInInterface,
  createModule,
  findModule,
  keyOf,
  knownModules,
  loadModule,
} from "../runtime/modules/registry.ts";
import { moduleName, resolveInterface } from "../runtime/modules/resolving.ts";
import { Library } from "../runtime/primitives/library.ts";
import {
  any,
  instanceOf,
  listOf,
  named,
  optional,
  orFalse,
  symbol,
  truth,
} from "../runtime/primitives/types.ts";
import { arrayToList } from "../runtime/values/lists.ts";
import type { Value } from "../runtime/values/values.ts";

export const library = new Library();

const module = instanceOf(Module, "module");
const name = (value: Value) => moduleName(value);
const renamings = (value: Value) => parseRenamings(listOf(any)(value, 2), "export");

// What the special forms call.

library.reading.define(
  "%define-module clauses",
  [listOf(any)],
  "Make the module that CLAUSES describe, and enter it.",
  ([spec = false, ...clauses]) => {
    const header = parseHeader(clauses);
    const parts = moduleName(spec);
    const defined = findModule(keyOf(parts)) ?? createModule(parts);
    defined.version = header.version ?? defined.version;
    defined.filename = header.filename ?? defined.filename;
    defined.ensureInterface();
    // The exports come first, for the sake of imports that import this module in their turn.
    exportFrom(defined, header.exports);
    applyImports(defined, header);
    applyExports(defined, header);
    currentModuleFluid.set(defined);
    return defined;
  },
);

library.reading.define(
  "%use-modules specs",
  [listOf(parseImport)],
  "Import SPECS into the current module.",
  (specs) => {
    for (const spec of specs) importInto(currentModule(), spec);
  },
);

library.define(
  "%add-imports! module clauses",
  [module, listOf(any)],
  "Make the imports that CLAUSES, as for define-module, describe.",
  (one, clauses) => {
    const { imports, duplicates } = parseHeader(clauses);
    one.duplicateHandlers = duplicates ?? one.duplicateHandlers;
    for (const spec of imports) importInto(one, spec);
  },
);

function replace(target: Module, names: ReturnType<typeof renamings>): void {
  for (const [, outer] of names) target.ensureInterface().replacements.add(outer);
}

library.computing.define("%export names", [renamings], "Export NAMES from the current module.", (names) =>
  exportFrom(currentModule(), names),
);
library.computing.define(
  "%re-export names",
  [renamings],
  "Export the imported NAMES from the current module.",
  (names) => reExportFrom(currentModule(), names),
);
library.computing.define(
  "%export! names",
  [renamings],
  "Export NAMES from the current module, to replace other imports.",
  (names) => {
    exportFrom(currentModule(), names);
    replace(currentModule(), names);
  },
);

// Finding and making modules.

library.define("module? x", [any], "Return #t if X is a module.", (x) => x instanceof Module);
library.computing.define(
  "current-module",
  [],
  "Return the module that top-level forms are evaluated in.",
  currentModule,
);
library.alias("interaction-environment", "current-module");
library.define(
  "set-current-module module",
  [module],
  "Make MODULE the current module, and return the one that was.",
  (next) => {
    const previous = currentModule();
    currentModuleFluid.set(next);
    return previous;
  },
);
library.lazyConstant("the-root-module", () => findModule("guile")!);
library.lazyConstant("the-scm-module", () => builtInInterface("guile"));

library.define(
  "resolve-module name autoload version ensure",
  [(value) => moduleName(value, true), optional(truth, true), optional(any), named(truth, true)],
  "Return the module called NAME, loading it if AUTOLOAD.  If there is none, return a new one if ENSURE, else #f.",
  (parts, autoload, _version, ensure) =>
    (autoload && parts.length > 0 ? loadModule(parts) : findModule(keyOf(parts))) ??
    (ensure && createModule(parts)),
);

library.define(
  "resolve-interface name select hide prefix renamer version",
  [
    name,
    named(orFalse(renamings)),
    named(listOf(symbol)),
    named(orFalse(symbol)),
    named(orFalse(any)),
    named(any),
  ],
  "Return the public interface of the module called NAME, with the options of use-modules.",
  (parts, select, hide, prefix, renamer) =>
    customize(resolveInterface(parts), { name: parts, select, hide, prefix, renamer } satisfies Import),
);

library.define(
  "make-module size uses",
  [optional(any), optional(listOf(module), [])],
  "Return an empty module that uses the interfaces USES.",
  (_size, uses) => {
    const made = new Module();
    made.setUses(uses);
    return made;
  },
);
library.define(
  "make-fresh-user-module",
  [],
  "Return a new module that sees the core bindings.",
  freshUserModule,
);
library.define(
  "beautify-user-module! module",
  [module],
  "Give MODULE an interface and the core bindings.",
  (one) => void makeUsable(one),
);
library.define("purify-module! module", [module], "Take the core bindings away from MODULE.", (one) => {
  one.setUses(one.uses.filter((used) => used !== builtInInterface("guile")));
});
library.define(
  "%sealed-module interface",
  [module],
  "Return a sealed module that uses only INTERFACE.",
  (used) => {
    const made = new Module();
    made.use(used);
    made.sealed = true;
    return made;
  },
);
library.define("%known-modules", [], "Return the modules that have been made or loaded.", () =>
  arrayToList(knownModules()),
);

// Exporting.

library.define(
  "module-export! module names replace?",
  [module, renamings, named(truth, false)],
  "Export NAMES from MODULE.",
  (one, names, replacing) => {
    exportFrom(one, names);
    if (replacing) replace(one, names);
  },
);
library.define(
  "module-re-export! module names replace?",
  [module, renamings, named(truth, false)],
  "Export the imported NAMES from MODULE.",
  (one, names, replacing) => {
    reExportFrom(one, names);
    if (replacing) replace(one, names);
  },
);
