/** What a name means in a module that imports it twice: Guile's `#:duplicates` handlers. */
import { Fluid } from "../control/fluids.ts";
import { miscError } from "../exceptions/errors.ts";
import type { Variable } from "./variable.ts";
import { currentWarningPort } from "../ports/current.ts";
import type { Port } from "../ports/port.ts";
import { list, listToArray } from "../values/lists.ts";
import { intern, type Sym, type Value } from "../values/values.ts";

/** What the handlers need to know about a module, whether it imports or is imported. */
interface Party {
  readonly name: readonly Sym[] | undefined;
  readonly nameList: Value;
  readonly builtIn: boolean;
  readonly replacements: ReadonlySet<Sym>;
  readonly duplicateHandlers: readonly string[] | undefined;
}

export type Import = [source: Party, variable: Variable];

/** Returns the import that wins, or `undefined` to leave the choice to the next handler. */
type Handler = (module: Party, name: Sym, old: Import, recent: Import) => Import | undefined;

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

export function chooseImport<T extends Import>(module: Party, name: Sym, old: T, recent: T): T {
  const names =
    module.duplicateHandlers ?? listToArray(defaultDuplicateHandlers.get())!.map((sym) => (sym as Sym).name);
  for (const handler of names) {
    const choice = duplicateHandlers.get(handler)?.(module, name, old, recent);
    if (choice !== undefined) return choice as T;
  }
  return old;
}

function preferReplacement(_module: Party, name: Sym, old: Import, recent: Import): Import | undefined {
  if (recent[0].builtIn && spell(old[0]) === "(guile)") return recent;
  const replaces = old[0].replacements.has(name);
  if (replaces === recent[0].replacements.has(name)) return undefined;
  return replaces ? old : recent;
}

function refuse(module: Party, name: Sym, old: Import, recent: Import): never {
  const irritants = [module.nameList, name, old[0].nameList, recent[0].nameList];
  throw miscError("~A: `~A' imported from both ~A and ~A", irritants, false);
}

function warnOfClash(module: Party, name: Sym, [old]: Import, [recent]: Import): undefined {
  if ((old.builtIn && recent.builtIn) || spell(old) === spell(recent)) return;
  warn(module, `\`${name.name}' imported from both ${spell(old)} and ${spell(recent)}`);
}

function overrideCore(module: Party, name: Sym, [old]: Import, recent: Import): Import | undefined {
  if (spell(old) !== "(guile)") return undefined;
  if (!recent[0].builtIn) {
    warn(module, `imported module ${spell(recent[0])} overrides core binding \`${name.name}'`);
  }
  return recent;
}

function spell(module: Party): string {
  return `(${module.name?.map((part) => part.name).join(" ") ?? ""})`;
}

function warn(module: Party, message: string): void {
  (currentWarningPort.get() as Port).writeString(`WARNING: ${spell(module)}: ${message}\n`);
}
