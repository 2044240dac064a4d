/** The procedures that a module calls: when it changes, and when it lacks a name or a submodule. */
import { call, callForValues, Module, Variable } from "../../shell/api/control.ts";
import { instanceOf, Library, orFalse, procedure } from "../../shell/api/primitives.ts";
import type { Procedure } from "../../shell/api/values.ts";

export const library = new Library();

const module = instanceOf(Module, "module");
const moduleOrFalse = orFalse(module);
const variableOrFalse = orFalse(instanceOf(Variable, "variable"));

const binders = new WeakMap<Module, Procedure | undefined>();
const submoduleBinders = new WeakMap<Module, Procedure | undefined>();

library.define(
  "set-module-binder! module binder",
  [module, orFalse(procedure)],
  "Have MODULE call (BINDER MODULE NAME #f) for a name that it lacks. BINDER returns a variable or #f.",
  (one, binder) => {
    binders.set(one, binder);
    one.binder = binder && ((name) => variableOrFalse(call(binder, one, name, false), 0));
  },
);

library.define(
  "module-binder module",
  [module],
  "Return the binder of MODULE, or #f.",
  (one) => binders.get(one) ?? false,
);

library.define(
  "set-module-submodule-binder! module binder",
  [module, orFalse(procedure)],
  "Have MODULE call (BINDER MODULE NAME) for a submodule that it lacks. BINDER returns a module or #f.",
  (one, binder) => {
    submoduleBinders.set(one, binder);
    one.submoduleBinder = binder && ((name) => moduleOrFalse(call(binder, one, name), 0));
  },
);

library.define(
  "module-submodule-binder module",
  [module],
  "Return the submodule binder of MODULE, or #f.",
  (one) => submoduleBinders.get(one) ?? false,
);

library.define(
  "%on-module-change! module proc",
  [module, procedure],
  "Have MODULE call PROC on itself after each change.",
  (one, proc) => void (one.onChange = () => void callForValues(proc, [one])),
);
