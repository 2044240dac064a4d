/** The clauses of `define-module` and `use-modules`, and what they do to a module. */
import { call } from "../runtime/control/machine.ts";
import { miscError, StandardError } from "../runtime/exceptions/errors.ts";
import { duplicateHandlers } from "../runtime/modules/duplicates.ts";
import { Module } from "../runtime/modules/module.ts";
import { builtInInterface, isBuiltIn, keyOf } from "../runtime/modules/registry.ts";
import { findInterface, moduleName, resolveInterface } from "../runtime/modules/resolving.ts";
import { Variable } from "../runtime/modules/variable.ts";
import { syntaxError } from "../runtime/syntax/errors.ts";
import { listToArray } from "../runtime/values/lists.ts";
import { intern, Keyword, Pair, Sym, type Value } from "../runtime/values/values.ts";

export type Renaming = readonly [from: Sym, to: Sym];

export interface Import {
  readonly name: readonly Sym[];
  select?: Renaming[];
  hide?: Sym[];
  prefix?: Sym;
  renamer?: Value;
  /** Whether the module is loaded only when one of the selected names is used. */
  autoload?: boolean;
}

export interface Header {
  pure: boolean;
  readonly imports: Import[];
  readonly exports: Renaming[];
  readonly reExports: Renaming[];
  /** The exported names, from both `exports` and `reExports`, that are meant to replace other imports. */
  readonly replacements: Sym[];
  duplicates?: string[];
  version?: Value;
  filename?: Value;
  /** Only the build reads this, for the modules of the library. See runtime/primitives/facts.ts. */
  effects?: Value;
}

/** The name of a keyword, which old code writes as a symbol with a colon before it. */
function optionName(value: Value): string | undefined {
  if (value instanceof Keyword) return value.symbol.name;
  return value instanceof Sym && value.name.startsWith(":") ? value.name.slice(1) : undefined;
}

function listOf(value: Value | undefined, who: string): Value[] {
  const items = value === undefined ? undefined : listToArray(value);
  if (items === undefined) throw syntaxError(who, "expected a list", value ?? false);
  return items;
}

export function parseRenamings(items: readonly Value[], who: string): Renaming[] {
  return items.map((item) => {
    if (item instanceof Sym) return [item, item];
    if (item instanceof Pair && item.car instanceof Sym && item.cdr instanceof Sym)
      return [item.car, item.cdr];
    throw syntaxError(who, "expected a name, or a pair of names", item);
  });
}

/** `(name ...)`, or `((name ...) option value ...)`. */
export function parseImport(spec: Value): Import {
  if (!(spec instanceof Pair && spec.car instanceof Pair)) return { name: moduleName(spec) };
  const [name, ...options] = listOf(spec, "use-modules");
  const result: Import = { name: moduleName(name) };
  for (let i = 0; i < options.length; i += 2) {
    const option = optionName(options[i]);
    const value = options[i + 1];
    if (value === undefined) throw syntaxError("use-modules", "an option lacks its value", spec, options[i]);
    if (value === false || option === "version") continue;
    if (option === "select") result.select = parseRenamings(listOf(value, "use-modules"), "use-modules");
    else if (option === "hide") result.hide = moduleName(value, true);
    else if (option === "prefix" && value instanceof Sym) result.prefix = value;
    else if (option === "renamer") result.renamer = value;
    else throw syntaxError("use-modules", "unknown keyword or bad argument", spec, options[i]);
  }
  return result;
}

export function parseHeader(clauses: readonly Value[]): Header {
  const header: Header = { pure: false, imports: [], exports: [], reExports: [], replacements: [] };
  for (let i = 0; i < clauses.length;) {
    const keyword = clauses[i++];
    const option = optionName(keyword);
    const names = () => parseRenamings(listOf(clauses[i++], "define-module"), "define-module");
    if (option === "pure") header.pure = true;
    else if (option === "no-backtrace") continue;
    else if (i === clauses.length)
      throw syntaxError("define-module", "unknown keyword or bad argument", keyword);
    else if (option === "use-module" || option === "use-syntax")
      header.imports.push(parseImport(clauses[i++]));
    else if (option === "autoload")
      header.imports.push({ name: moduleName(clauses[i++]), select: names(), autoload: true });
    else if (option === "export" || option === "export-syntax") header.exports.push(...names());
    else if (option === "re-export" || option === "re-export-syntax") header.reExports.push(...names());
    else if (option === "replace" || option === "re-export-and-replace") {
      const replacing = names();
      (option === "replace" ? header.exports : header.reExports).push(...replacing);
      header.replacements.push(...replacing.map(([, outer]) => outer));
    } else if (option === "duplicates") header.duplicates = handlerNames(clauses[i++]);
    else if (option === "version" || option === "filename" || option === "effects")
      header[option] = clauses[i++];
    else if (option === "declarative?") i++;
    else throw syntaxError("define-module", "unknown keyword or bad argument", keyword);
  }
  return header;
}

export function handlerNames(spec: Value): string[] {
  return (spec instanceof Sym ? [spec] : moduleName(spec, true)).map(({ name }) => {
    // (oop goops) adds the handlers that merge, and may be imported by this very header.
    if (duplicateHandlers.has(name) || name.startsWith("merge-")) return name;
    throw miscError("invalid duplicate handler name: ~S", [intern(name)], false);
  });
}

export function applyImports(module: Module, { pure, imports, duplicates }: Header): void {
  if (!pure) module.use(builtInInterface("guile"));
  module.duplicateHandlers = duplicates ?? module.duplicateHandlers;
  for (const spec of imports) importInto(module, spec);
}

export function applyExports(module: Module, { exports, reExports, replacements }: Header): void {
  exportFrom(module, exports);
  reExportFrom(module, reExports);
  for (const name of replacements) module.ensureInterface().replacements.add(name);
}

export function importInto(module: Module, spec: Import): void {
  const key = keyOf(spec.name);
  // When one built-in module imports another, nothing is loaded until a name is used.
  const lazy = module.builtIn && isBuiltIn(key);
  const face =
    spec.autoload && !lazy
      ? autoloadInterface(spec)
      : customize(lazy ? builtInInterface(key) : resolveInterface(spec.name), spec);
  if (face === builtInInterface("limpet")) module.fallback = face;
  else module.use(face);
}

export function exportFrom(module: Module, names: readonly Renaming[]): void {
  for (const [inner, outer] of names) module.ensureInterface().add(outer, module.ensureLocal(inner));
}

export function reExportFrom(module: Module, names: readonly Renaming[]): void {
  for (const [inner, outer] of names) {
    const variable = module.variable(inner);
    if (variable === undefined) throw miscError("Undefined variable: ~S", [inner], false);
    module.ensureInterface().add(outer, variable);
  }
}

function viewOf(name: Module["name"], kind: Module["kind"]): Module {
  const view = new Module();
  view.name = name;
  view.kind = kind;
  return view;
}

function autoloadInterface({ name, select }: Import): Module {
  const view = viewOf(name, "autoload");
  view.autoload = () => findInterface(name);
  for (const [inner, outer] of select!)
    view.add(outer, new Variable(inner.name, () => findInterface(name)?.declared(inner)));
  return view;
}

export function customize(face: Module, { select, hide = [], prefix, renamer }: Import): Module {
  if (!select && hide.length === 0 && !prefix && !renamer) return face;
  const view = viewOf(face.name, "custom-interface");
  view.builtIn = face.builtIn;
  const variableOf = (name: Sym) => {
    const variable = face.declared(name);
    if (variable !== undefined) return variable;
    throw new StandardError("unbound-variable", "resolve-interface", "no binding `~A' in module ~A", [
      name,
      face.nameList,
    ]);
  };
  hide.forEach(variableOf);
  const start = prefix?.name ?? "";
  if (!select && !renamer) {
    view.supplier = {
      names: () => face.entries().map(([name]) => start + name.name),
      variable(outer) {
        const name = intern(outer.slice(start.length));
        return outer.startsWith(start) && !hide.includes(name) ? face.declared(name) : undefined;
      },
    };
    if (!prefix) for (const name of face.replacements) view.replacements.add(name);
    return view;
  }
  for (const [inner, seen] of select ?? face.entries().map(([name]) => [name, name])) {
    if (hide.includes(inner)) continue;
    const outer = renamer ? (call(renamer, seen) as Sym) : intern(start + seen.name);
    view.add(outer, variableOf(inner));
    if (face.replacements.has(inner)) view.replacements.add(outer);
  }
  return view;
}
