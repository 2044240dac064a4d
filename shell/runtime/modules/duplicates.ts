/** What a name means in a module that imports it twice: Guile's `#:duplicates` handlers. */
import { miscError } from "../exceptions/errors.ts";
import { Fluid } from "../control/fluids.ts";
import { list, listToArray } from "../values/lists.ts";
import { currentWarningPort } from "../ports/current.ts";
import type { Port } from "../ports/port.ts";
import { intern, type Sym } from "../values/values.ts";
import type { Module } from "./module.ts";
import type { Variable } from "./variable.ts";

export type Import = [source: Module, variable: Variable];

/** Gives the import that holds, or `undefined` to leave the choice to the next handler. */
type Handler = (module: Module, name: Sym, old: Import, recent: Import) => Import | undefined;

export const defaultDuplicateHandlers = new Fluid(
  list(...["replace", "warn-override-core", "warn", "last"].map(intern)),
);

export const duplicateHandlers = new Map<string, Handler>([
  ["first", (_module, _name, old) => old],
  ["last", (_module, _name, _old, recent) => recent],
  ["noop", () => undefined],
  ["replace", preferReplacement],
  ["check", refuse],
  ["warn", warnOfClash],
  ["warn-override-core", overrideCore],
]);

export function chooseImport(module: Module, name: Sym, old: Import, recent: Import): Import {
  const names =
    module.duplicateHandlers ?? listToArray(defaultDuplicateHandlers.get())!.map((sym) => (sym as Sym).name);
  for (const handler of names) {
    const choice = duplicateHandlers.get(handler)?.(module, name, old, recent);
    if (choice !== undefined) return choice;
  }
  return old;
}

function preferReplacement(_module: Module, name: Sym, old: Import, recent: Import): Import | undefined {
  if (recent[0].builtIn && spell(old[0]) === "(guile)") return recent;
  const replaces = old[0].replacements.has(name);
  if (replaces === recent[0].replacements.has(name)) return undefined;
  return replaces ? old : recent;
}

function refuse(module: Module, name: Sym, old: Import, recent: Import): never {
  const irritants = [module.nameList, name, old[0].nameList, recent[0].nameList];
  throw miscError("~A: `~A' imported from both ~A and ~A", irritants, false);
}

function warnOfClash(module: Module, name: Sym, [old]: Import, [recent]: Import): undefined {
  if ((old.builtIn && recent.builtIn) || spell(old) === spell(recent)) return;
  warn(module, `\`${name.name}' imported from both ${spell(old)} and ${spell(recent)}`);
}

function overrideCore(module: Module, name: Sym, [old]: Import, recent: Import): Import | undefined {
  if (spell(old) !== "(guile)") return undefined;
  if (!recent[0].builtIn) {
    warn(module, `imported module ${spell(recent[0])} overrides core binding \`${name.name}'`);
  }
  return recent;
}

function spell(module: Module): string {
  return `(${module.name?.map((part) => part.name).join(" ") ?? ""})`;
}

function warn(module: Module, message: string): void {
  (currentWarningPort.get() as Port).writeString(`WARNING: ${spell(module)}: ${message}\n`);
}
