/** Making, finding and connecting modules. */
import {
  applyExports,
  applyImports,
  customize,
  exportFrom,
  handlerNames,
  type Import,
  importInto,
  parseHeader,
  parseImport,
  parseRenamings,
  reExportFrom,
} from "../loader/module-headers.ts";
import { freshUserModule, furnish, loadModule, moduleName, resolveInterface } from "../loader/modules.ts";
import { outOfRange } from "../runtime/errors.ts";
import { Library } from "../runtime/library.ts";
import { arrayToList } from "../runtime/lists.ts";
import { defaultDuplicateHandlers } from "../runtime/modules/duplicates.ts";
import { currentModule, currentModuleFluid, Module, MODULE_KINDS } from "../runtime/modules/module.ts";
import {
  anonymousName,
  builtInInterface,
  createModule,
  findModule,
  keyOf,
  knownModules,
  registerModule,
} from "../runtime/modules/registry.ts";
import { any, instanceOf, listOf, named, optional, orFalse, symbol, truth } from "../runtime/types.ts";
import { intern, type Value } from "../runtime/values.ts";

export const library = new Library();

const module = instanceOf(Module, "module");
const name = (value: Value) => moduleName(value);
const renamings = (value: Value) => parseRenamings(listOf(any)(value, 2), "export");

// What the special forms call.

library.define(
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

library.define(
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
    for (const spec of parseHeader(clauses).imports) importInto(one, spec);
  },
);

function replace(target: Module, names: ReturnType<typeof renamings>): void {
  for (const [, outer] of names) target.ensureInterface().replacements.add(outer);
}

library.define("%export names", [renamings], "Export NAMES from the current module.", (names) =>
  exportFrom(currentModule(), names),
);
library.define(
  "%re-export names",
  [renamings],
  "Export the imported NAMES from the current module.",
  (names) => reExportFrom(currentModule(), names),
);
library.define(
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
library.define(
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
  (one) => void furnish(one),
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

// Their parts.

library.define("module-name module", [module], "Return the name of MODULE, a list of symbols.", (one) => {
  if (one.name === undefined) one.name = anonymousName();
  if (one.kind === "module") registerModule(one);
  return one.nameList;
});
library.define(
  "set-module-name! module name",
  [module, name],
  "Call MODULE by NAME.",
  (one, parts) => void (one.name = parts),
);
library.define(
  "module-kind module",
  [module],
  "Return the kind of MODULE, such as directory or interface.",
  ({ kind }) => kind !== "module" && intern(kind),
);
library.define(
  "set-module-kind! module kind",
  [module, orFalse(symbol)],
  "Make MODULE of KIND: directory, interface, custom-interface, autoload, or #f for a plain module.",
  (one, kind) => {
    const known = MODULE_KINDS.find((each) => each === (kind?.name ?? "module"));
    if (known === undefined) throw outOfRange(kind!, 2);
    one.kind = known;
  },
);
library.define(
  "module-filename module",
  [module],
  "Return the file that MODULE was defined in, or #f.",
  ({ filename }) => filename,
);
library.define(
  "set-module-filename! module file",
  [module, any],
  "Note that MODULE was defined in FILE.",
  (one, file) => void (one.filename = file),
);
library.define(
  "set-module-version! module version",
  [module, any],
  "Give MODULE the VERSION.",
  (one, version) => void (one.version = version),
);
library.define(
  "module-version module",
  [module],
  "Return the version of MODULE, or #f.",
  ({ version }) => version,
);
library.define(
  "module-public-interface module",
  [module],
  "Return the interface of MODULE, or #f.",
  (one) => one.publicInterface ?? false,
);
library.define(
  "set-module-public-interface! module interface",
  [module, orFalse(module)],
  "Make INTERFACE that of MODULE.",
  (one, face) => void (one.publicInterface = face),
);
library.define("module-uses module", [module], "Return the interfaces that MODULE uses.", ({ uses }) =>
  arrayToList(uses),
);
library.define(
  "set-module-uses! module interfaces",
  [module, listOf(module)],
  "Have MODULE use just INTERFACES.",
  (one, uses) => one.setUses(uses),
);
library.define("module-use! module interface", [module, module], "Have MODULE use INTERFACE.", (one, face) =>
  one.use(face),
);
library.define(
  "module-use-interfaces! module interfaces",
  [module, listOf(module)],
  "Have MODULE use each of INTERFACES.",
  (one, faces) => {
    for (const face of faces) {
      if (face === builtInInterface("limpet")) one.fallback = face;
      else one.use(face);
    }
  },
);
library.define(
  "%make-view! view source",
  [module, module],
  "Have VIEW count as an interface of SOURCE.",
  (view, source) => {
    view.name = source.name;
    view.kind = "custom-interface";
    view.builtIn = source.builtIn;
    for (const key of source.replacements) view.replacements.add(key);
  },
);
library.define(
  "%drop-shell-vocabulary! module",
  [module],
  "Have MODULE see (limpet) only if it imports it.",
  (one) => void (one.fallback = undefined),
);
library.define(
  "%module-features module",
  [module],
  "Return the cond-expand features that MODULE provides.",
  ({ features }) => arrayToList(features),
);
library.define(
  "cond-expand-provide module features",
  [module, listOf(symbol)],
  "Have cond-expand see FEATURES where MODULE is used.",
  (one, features) => {
    one.publicInterface?.features.push(...features);
  },
);
library.define(
  "default-duplicate-binding-handler handlers",
  [optional(handlerNames)],
  "Return the names of the handlers for a name that is imported twice, or set them to HANDLERS.",
  (handlers) =>
    handlers
      ? defaultDuplicateHandlers.set(arrayToList(handlers.map(intern)))
      : defaultDuplicateHandlers.get(),
);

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
