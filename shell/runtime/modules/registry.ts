/**
 * Modules by name, and the built-in library. A module's key is its name without the parentheses: "ice-9 match".
 *
 * The interface of a built-in module is made from a table, without loading the module. Its variables follow the
 * real ones, so the module is loaded when the first of them is used.
 */
import { blockAsyncs, withoutOtherThreads } from "../control/interrupts.ts";
import { type DeclaredFacts, type Facts, UNDECLARED } from "../primitives/facts.ts";
import type { Library } from "../primitives/library.ts";
import { intern, Sym, type Value } from "../values/values.ts";
import { Module, type Supplier } from "./module.ts";
import { type Origin, Variable } from "./variable.ts";

export interface Exports {
  names(): Iterable<string>;
  origin(name: string): Origin | undefined;
}

/** Where the built-in library comes from: its sources during the build, and the pack afterwards. */
export interface LibrarySource {
  has(key: string): boolean;
  keys(): string[];
  exports(key: string): Exports;
  primitives(key: string): Library | undefined;
  /** What the module's Scheme code declares, if anything. */
  facts(key: string): DeclaredFacts | undefined;
  /** Runs the module's Scheme code, if it has any. */
  run(key: string, module: Module): void;
}

/** Gives the module of that name, after loading it from a file if need be. */
export type ModuleLoader = (name: readonly Sym[]) => Module | undefined;

let source: LibrarySource;
let loader: ModuleLoader;
let anonymous = 0;
const modules = new Map<string, Module>();
const interfaces = new Map<string, Module>();
const exported = new Map<string, Variable>();

/** Says where modules come from. It is called once, before any module is asked for. */
export function setModuleSources(library: LibrarySource, others: ModuleLoader): void {
  source = library;
  loader = others;
}

/** The module of that name. One that has no interface yet is looked for on the load path. */
export function loadModule(name: readonly Sym[]): Module | undefined {
  return loader(name);
}

export function keyOf(name: readonly Sym[]): string {
  return name.map((part) => part.name).join(" ");
}

export function nameOf(key: string): Sym[] {
  return key.split(" ").map(intern);
}

/** A name for a module that was made without one. */
export function anonymousName(): Sym[] {
  return [new Sym(` g${++anonymous}`)];
}

export function isBuiltIn(key: string): boolean {
  return source.has(key);
}

export function builtInKeys(): string[] {
  return source.keys();
}

/** The keys of the built-in modules that scripts may import, without those that are only parts of others. */
export function publicKeys(): string[] {
  return source.keys().filter((key) => !/ internal\b|^(guile|scsh) |^limpet \S+ /.test(key));
}

/** The module of that name, if it is built in, has been made, or is given by its parent's binder. */
export function findModule(key: string): Module | undefined {
  return modules.get(key) ?? (source.has(key) ? loadBuiltIn(key) : askParent(key));
}

function askParent(key: string): Module | undefined {
  const cut = key.lastIndexOf(" ");
  return modules.get(key.slice(0, Math.max(cut, 0)))?.submoduleBinder?.(intern(key.slice(cut + 1)));
}

export function registerModule(module: Module, name = module.name!): void {
  modules.set(keyOf(name), module);
}

/** The keys of the modules that have been made or loaded so far. */
export function knownKeys(): string[] {
  return [...modules.keys()];
}

/** The modules that have been made or loaded so far. */
export function knownModules(): Module[] {
  return [...new Set(modules.values())];
}

/** Makes an empty module, which sees nothing. */
export function createModule(name: readonly Sym[]): Module {
  const module = new Module();
  module.name = name;
  module.kind = "directory";
  registerModule(module);
  return module;
}

/** The interface of a built-in module. This loads nothing. */
export function builtInInterface(key: string): Module {
  let face = interfaces.get(key);
  if (face === undefined) {
    interfaces.set(key, (face = new Module()));
    face.name = nameOf(key);
    face.kind = "interface";
    face.builtIn = true;
    face.supplier = {
      names: () => source.exports(key).names(),
      variable(name) {
        const origin = exportedOrigin(key, name);
        return origin && exportedVariable(origin);
      },
    };
  }
  return face;
}

/** A value of the built-in library, exported or not, for TypeScript code that calls Scheme. */
export function libraryValue(key: string, name: string): Value {
  return findModule(key)!.link(intern(name)).get();
}

/** What has been declared about a definition of the built-in library. */
export function factsOf({ module, name }: Pick<Origin, "module" | "name">): Facts {
  const primitive = source.primitives(module)?.definitions.get(name);
  if (primitive !== undefined) return { ...UNDECLARED, effects: primitive.effects };
  const declared = source.facts(module);
  return { ...UNDECLARED, ...declared?.file, ...declared?.names[name] };
}

/** Where the name that the built-in module `key` exports is defined. */
export function exportedOrigin(key: string, name: string): Origin | undefined {
  return source.exports(key).origin(name);
}

/**
 * The variable that importers get. All modules that export a definition share it, so importing it twice is no
 * clash.
 */
export function exportedVariable(origin: Origin): Variable {
  const id = `${origin.module}/${origin.name}`;
  let variable = exported.get(id);
  if (variable === undefined) {
    variable = new Variable(origin.name, () => findModule(origin.module)!.ensureLocal(intern(origin.name)));
    variable.origin = origin;
    exported.set(id, variable);
  }
  return variable;
}

function loadBuiltIn(key: string): Module {
  const face = builtInInterface(key);
  const module = key === "guile" ? face.twin() : new Module();
  module.name = face.name;
  module.kind = "directory";
  module.builtIn = true;
  module.publicInterface = face;
  modules.set(key, module);
  // Block signal handlers, because one that threw would leave the module half loaded for good.
  blockAsyncs(1);
  try {
    const primitives = source.primitives(key);
    if (primitives !== undefined) module.supplier = primitiveSupplier(key, primitives);
    withoutOtherThreads(() => source.run(key, module));
  } finally {
    blockAsyncs(-1);
  }
  return module;
}

function primitiveSupplier(key: string, { definitions }: Library): Supplier {
  return {
    names: () => definitions.keys(),
    variable(name) {
      const definition = definitions.get(name);
      if (definition === undefined) return undefined;
      const variable = new Variable(name);
      variable.set(definition.create());
      variable.origin = { module: key, name, macro: false };
      return variable;
    },
  };
}
