/** A module: its own variables, and the interfaces that it uses. An interface is a module too. */
import { Fluid } from "../control/fluids.ts";
import { arrayToList } from "../values/lists.ts";
import { addressOf, intern, type Printer, SchemeObject, type Sym, type Value } from "../values/values.ts";
import { chooseImport } from "./duplicates.ts";
import { Variable } from "./variable.ts";

/** Supplies a module's variables one by one, as they are asked for. */
export interface Supplier {
  names(): Iterable<string>;
  variable(name: string): Variable | undefined;
}

export const MODULE_KINDS = ["module", "directory", "interface", "custom-interface", "autoload"] as const;

export class Module extends SchemeObject {
  name: readonly Sym[] | undefined = undefined;
  kind: (typeof MODULE_KINDS)[number] = "module";
  filename: Value = false;
  version: Value = false;
  /** Whether it is part of the built-in library. */
  builtIn = false;
  /**
   * Whether its code is untrusted. Such code may not assign an imported variable, or forge a name of another
   * module.
   */
  sealed = false;
  /** Change it through `use` and `setUses`. */
  uses: readonly Module[] = [];
  publicInterface: Module | undefined = undefined;
  /** The interface of last resort: `(limpet)`, for scripts and the prompt. */
  fallback: Module | undefined = undefined;
  supplier: Supplier | undefined = undefined;
  /** A procedure set by the script, which is asked for any name that is neither defined nor imported. */
  binder: ((name: Sym) => Variable | undefined) | undefined = undefined;
  /**
   * A procedure set by the script, which makes submodules on demand. For the module `(a)`, it makes `(a b)` from
   * `b`.
   */
  submoduleBinder: ((name: Sym) => Module | undefined) | undefined = undefined;
  /**
   * Loads the real interface. It is set on the interface of an autoloaded module, whose variables are
   * placeholders.
   */
  autoload: (() => Module | undefined) | undefined = undefined;
  /** Called after a definition, a removal or an import. */
  onChange: (() => void) | undefined = undefined;
  /** For an interface, the names that are meant to replace other imports. */
  readonly replacements = new Set<Sym>();
  /** How to choose between imports of one name. By default, `defaultDuplicateHandlers`. */
  duplicateHandlers: readonly string[] | undefined = undefined;
  /** Names that are about to be defined here: they hide the fallback, and are never inlined. */
  readonly announced = new Set<Sym>();
  /** What a name will mean once the imports further down the file have been made. */
  upcomingImport: ((name: Sym) => Variable | undefined) | undefined = undefined;
  /** For `cond-expand`. */
  readonly features: Sym[] = [];
  /** Counts the definitions that macros introduced, to give each a name of its own. */
  introduced = 0;

  private readonly imports = new Map<Sym, Variable>();
  /** The variables that compiled code holds for names that are not defined in this module, or not yet. */
  private readonly links = new Map<Sym, Variable>();

  constructor(private readonly variables = new Map<Sym, Variable>()) {
    super();
  }

  /** Makes another module that shares this module's own variables, including any that are defined later. */
  twin(): Module {
    const twin = new Module(this.variables);
    twin.supplier = this.supplier;
    return twin;
  }

  local(name: Sym): Variable | undefined {
    let variable = this.variables.get(name);
    if (variable === undefined && (variable = this.supplier?.variable(name.name)) !== undefined) {
      this.variables.set(name, variable);
    }
    return variable;
  }

  imported(name: Sym): Variable | undefined {
    let variable = this.imports.get(name);
    if (variable !== undefined) return variable;
    let source: Module | undefined;
    for (const used of this.uses) {
      const other = used.declared(name);
      if (other === undefined || other === variable) continue;
      [source, variable] =
        variable === undefined ? [used, other] : this.choose(name, [source!, variable], [used, other]);
    }
    if (variable !== undefined) this.imports.set(name, variable);
    return variable;
  }

  /** Only the real variables tell whether two imports clash, so an autoloaded module is loaded first. */
  private choose(name: Sym, old: [Module, Variable], recent: [Module, Variable]): [Module, Variable] {
    const [first, second] = [old, recent].map(([source, variable]): [Module, Variable] | undefined => {
      if (source.autoload === undefined) return [source, variable];
      const face = source.autoload();
      const real = face?.declared(name);
      return real && [face!, real];
    });
    if (first === undefined || second === undefined) return first ?? recent;
    return first[1] === second[1] ? first : chooseImport(this, name, first, second);
  }

  /** The variable that `name` has by a definition, an import or the binder. */
  declared(name: Sym): Variable | undefined {
    return (
      this.local(name) ?? (this.uses.length > 0 ? this.imported(name) : undefined) ?? this.binder?.(name)
    );
  }

  variable(name: Sym): Variable | undefined {
    const variable = this.declared(name);
    if (variable !== undefined || this.fallback === undefined || this.announced.has(name)) return variable;
    const last = this.fallback.declared(name);
    return (last?.origin?.macro ? this.upcomingImport?.(name) : undefined) ?? last;
  }

  /**
   * The variable that compiled code should hold for `name`. It follows any later definition or import of that
   * name.
   */
  link(name: Sym): Variable {
    let link = this.local(name) ?? this.links.get(name);
    if (link === undefined) this.links.set(name, (link = new Variable(name.name, () => this.variable(name))));
    return link;
  }

  ensureLocal(name: Sym): Variable {
    const variable = this.localOrNew(name);
    this.onChange?.();
    return variable;
  }

  private localOrNew(name: Sym): Variable {
    let variable = this.local(name);
    if (variable === undefined) {
      variable = this.links.get(name) ?? new Variable(name.name);
      variable.redirect(undefined);
      this.links.delete(name);
      this.variables.set(name, variable);
    }
    return variable;
  }

  define(name: Sym, value: Value): void {
    this.localOrNew(name).set(value);
    this.onChange?.();
  }

  add(name: Sym, variable: Variable): void {
    this.variables.set(name, variable);
    this.relink(name);
    this.onChange?.();
  }

  remove(name: Sym): void {
    this.variables.delete(name);
    this.relink(name);
    this.onChange?.();
  }

  /** All of its own variables. */
  entries(): [Sym, Variable][] {
    for (const name of this.supplier?.names() ?? []) this.local(intern(name));
    return [...this.variables];
  }

  use(used: Module): void {
    if (used !== this && !this.uses.includes(used)) this.setUses([...this.uses, used]);
  }

  setUses(uses: readonly Module[]): void {
    this.uses = uses;
    this.imports.clear();
    for (const name of this.links.keys()) this.relink(name);
    this.onChange?.();
  }

  /** Gives it an interface, if it has none. */
  ensureInterface(): Module {
    if (this.publicInterface === undefined) {
      this.publicInterface = new Module();
      this.publicInterface.name = this.name;
      this.publicInterface.version = this.version;
      this.publicInterface.kind = "interface";
    }
    return this.publicInterface;
  }

  get nameList(): Value {
    return this.name === undefined ? false : arrayToList(this.name);
  }

  print(out: Printer): void {
    out.text(`#<${this.kind} `);
    if (this.name !== undefined) {
      out.display(this.nameList);
      out.text(" ");
    }
    out.text(`${addressOf(this).toString(16)}>`);
  }

  private relink(name: Sym): void {
    this.links.get(name)?.redirect(() => this.variable(name));
  }
}

export const currentModuleFluid = new Fluid(false);

export function currentModule(): Module {
  return currentModuleFluid.value as Module;
}
