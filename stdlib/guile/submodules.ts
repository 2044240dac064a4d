/** The tree of modules. It is not stored, but read off their names: (a b) is the submodule b of (a). */
import {
  anonymousName,
  createModule,
  findModule,
  keyOf,
  knownKeys,
  Module,
  registerModule,
} from "../../shell/api/control.ts";
import { instanceOf, Library, symbol } from "../../shell/api/primitives.ts";
import { arrayToList, intern, type Sym } from "../../shell/api/values.ts";

export const library = new Library();

const module = instanceOf(Module, "module");

function pathOf(parent: Module): readonly Sym[] {
  return (parent.name ??= anonymousName());
}

function childNames(parent: Module): Sym[] {
  const prefix = keyOf([...pathOf(parent), intern("")]);
  const below = knownKeys().filter((key) => key.startsWith(prefix));
  const names = new Set(below.map((key) => key.slice(prefix.length).split(" ")[0]));
  return [...names].filter((name) => name !== "").map(intern);
}

library.define(
  "module-ref-submodule module name",
  [module, symbol],
  "Return the submodule NAME of MODULE, or #f.",
  (parent, name) => {
    const path = [...pathOf(parent), name];
    // A module that only holds others is made when it is first asked for.
    return findModule(keyOf(path)) ?? (childNames(parent).includes(name) && createModule(path));
  },
);

library.define(
  "module-define-submodule! module name submodule",
  [module, symbol, module],
  "Make SUBMODULE the submodule NAME of MODULE.",
  (parent, name, child) => {
    const path = [...pathOf(parent), name];
    child.name ??= path;
    registerModule(child, path);
  },
);

library.define(
  "%submodule-names module",
  [module],
  "Return the names of the submodules of MODULE.",
  (parent) => arrayToList(childNames(parent)),
);
