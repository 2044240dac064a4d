/** Reading and setting the parts of a module. */
import { handlerNames } from "../loader/module-headers.ts";
import { outOfRange } from "../runtime/exceptions/errors.ts";
import { defaultDuplicateHandlers } from "../runtime/modules/duplicates.ts";
import { Module, MODULE_KINDS } from "../runtime/modules/module.ts";
import { anonymousName, builtInInterface, registerModule } from "../runtime/modules/registry.ts";
import { moduleName } from "../runtime/modules/resolving.ts";
import { Library } from "../runtime/primitives/library.ts";
import { any, instanceOf, listOf, optional, orFalse, symbol } from "../runtime/primitives/types.ts";
import { arrayToList } from "../runtime/values/lists.ts";
import { intern, type Value } from "../runtime/values/values.ts";

export const library = new Library();

const module = instanceOf(Module, "module");
const name = (value: Value) => moduleName(value);

library.computing.define(
  "module-name module",
  [module],
  "Return the name of MODULE, a list of symbols.",
  (one) => {
    if (one.name === undefined) one.name = anonymousName();
    if (one.kind === "module") registerModule(one);
    return one.nameList;
  },
);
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
library.computing.define(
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
