/** The bindings of a module. */
import { currentModule, Module, Variable } from "../../shell/api/control.ts";
import {
  any,
  instanceOf,
  Library,
  miscError,
  optional,
  type StandardError,
  symbol,
} from "../../shell/api/primitives.ts";
import { arrayToList, intern, Pair, type Sym } from "../../shell/api/values.ts";

export const library = new Library();

const module = instanceOf(Module, "module");
const variable = instanceOf(Variable, "variable");

function noVariable(one: Module, key: Sym): StandardError {
  return miscError("No variable named ~S ~S ~S", [key, intern("in"), one], false);
}

function ownVariable(one: Module, key: Sym): Variable | undefined {
  return one.local(key) ?? one.binder?.(key);
}

function isBound(one: Module, key: Sym): boolean {
  return one.variable(key)?.peek() !== undefined;
}

library.define(
  "module-variable module name",
  [module, symbol],
  "Return the variable that NAME has in MODULE, or #f.",
  (one, key) => one.variable(key) ?? false,
);
library.define(
  "module-local-variable module name",
  [module, symbol],
  "Return MODULE's own variable called NAME, or #f.",
  (one, key) => ownVariable(one, key) ?? false,
);
library.define(
  "module-ensure-local-variable! module name",
  [module, symbol],
  "Return MODULE's own variable called NAME, making it if need be.",
  (one, key) => one.ensureLocal(key),
);
library.computing.define(
  "module-bound? module name",
  [module, symbol],
  "Return #t if NAME has a value in MODULE.",
  isBound,
);
library.alias("module-defined?", "module-bound?");
library.define(
  "module-locally-bound? module name",
  [module, symbol],
  "Return #t if MODULE itself gives NAME a value.",
  (one, key) => ownVariable(one, key)?.peek() !== undefined,
);
library.computing.define(
  "defined? name module",
  [symbol, optional(module)],
  "Return #t if NAME has a value in MODULE, by default the current one.",
  (key, one = currentModule()) => isBound(one, key),
);
library.define(
  "module-ref module name default",
  [module, symbol, optional(any)],
  "Return the value of NAME in MODULE, or else DEFAULT.",
  (one, key, fallback) => {
    const value = one.variable(key)?.peek() ?? fallback;
    if (value === undefined) throw noVariable(one, key);
    return value;
  },
);
library.define(
  "module-set! module name value",
  [module, symbol, any],
  "Assign VALUE to the variable that NAME has in MODULE.",
  (one, key, value) => {
    const found = one.variable(key);
    if (found === undefined) throw noVariable(one, key);
    found.set(value);
  },
);
library.define(
  "module-define! module name value",
  [module, symbol, any],
  "Define NAME as VALUE in MODULE.",
  (one, key, value) => {
    const supplied = one.local(key) === undefined ? one.binder?.(key) : undefined;
    if (supplied === undefined) return one.define(key, value);
    supplied.set(value);
    one.onChange?.();
  },
);
library.define(
  "define! name value",
  [symbol, any],
  "Define NAME as VALUE in the current module, and return its variable.",
  (key, value) => {
    currentModule().define(key, value);
    return currentModule().local(key);
  },
);
library.define(
  "module-add! module name variable",
  [module, symbol, variable],
  "Give NAME the VARIABLE in MODULE.",
  (one, key, held) => one.add(key, held),
);
library.define(
  "module-remove! module name",
  [module, symbol],
  "Take MODULE's own variable called NAME away.",
  (one, key) => one.remove(key),
);
library.define(
  "%module-entries module",
  [module],
  "Return MODULE's own names, each paired with its variable.",
  (one) => arrayToList(one.entries().map(([key, held]) => new Pair(key, held))),
);
