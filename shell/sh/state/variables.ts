/**
 * Where variables are kept. Each name has one `Cell`, which compiled code holds, and the cell points at the innermost
 * variable of that name. So no lookup by name is made as a loop runs.
 */
import type { ShellArray } from "./arrays.ts";
import type { Journal } from "./journal.ts";

export const EXPORTED = 1;
export const READONLY = 2;
export const INTEGER = 4;
export const LOWERCASE = 8;
export const UPPERCASE = 16;
export const CAPITALIZED = 32;
export const TRACED = 64;
/** A variable whose flags are below this one's holds its own text. */
export const INDEXED = 128;
export const ASSOCIATIVE = 256;
export const NAMEREF = 512;
export const COMPUTED = 1024;

/** In the order that `declare -p` shows them. */
export const ATTRIBUTE_LETTERS: Readonly<Record<string, number>> = {
  a: INDEXED,
  A: ASSOCIATIVE,
  i: INTEGER,
  n: NAMEREF,
  r: READONLY,
  t: TRACED,
  x: EXPORTED,
  c: CAPITALIZED,
  l: LOWERCASE,
  u: UPPERCASE,
};

/** What arithmetic stores stays a number until its text is wanted. */
export type Scalar = string | number | bigint;
export type Stored = Scalar | ShellArray | undefined;

/** The workings of a variable such as RANDOM. An assignment that it has no method for is ignored. */
export interface Computation {
  get(): Stored;
  set?(value: string): void;
  setElement?(key: number | string, value: string): void;
}

/** The locals of a function, or the assignments in front of a command. */
export interface Scope {
  readonly kind: "function" | "temporary";
  /** The name of the command that the assignments are in front of. */
  readonly command: string | undefined;
  readonly variables: Variable[];
  readonly depth: number;
  readonly epoch: number;
  onLeaving?: () => void;
}

export class Variable {
  value: Stored = undefined;
  flags = 0;
  /** Whether it exists even without a value or an attribute, as after `local x`. */
  declared = false;
  computation: Computation | undefined = undefined;

  constructor(
    readonly cell: Cell,
    /** Undefined for a global. */
    readonly scope: Scope | undefined,
    /** The variable that this one hides. */
    public outer: Variable | undefined,
    public epoch: number,
  ) {}

  get exists(): boolean {
    return this.value !== undefined || this.flags !== 0 || this.declared;
  }

  /** The value, computed if need be. */
  get current(): Stored {
    return this.flags & COMPUTED ? this.computation!.get() : this.value;
  }
}

export class Cell {
  readonly global: Variable = new Variable(this, undefined, undefined, 0);
  top = this.global;

  constructor(readonly name: string) {}
}

export class Variables {
  readonly scopes: Scope[] = [];
  /** The names whose entries in the environment may be out of date. */
  readonly unpublished = new Set<Cell>();
  private readonly cells = new Map<string, Cell>();

  constructor(private readonly journal: Journal) {}

  cell(name: string): Cell {
    let cell = this.cells.get(name);
    if (cell === undefined) this.cells.set(name, (cell = new Cell(name)));
    return cell;
  }

  /** The variables that can be seen from here, sorted by name. */
  visible(): Variable[] {
    const found = Array.from(this.cells.values(), ({ top }) => top).filter(({ exists }) => exists);
    return found.sort((a, b) => (a.cell.name < b.cell.name ? -1 : 1));
  }

  /** Call it before any change to a variable. */
  touch(variable: Variable): void {
    if (variable.flags & EXPORTED) this.unpublished.add(variable.cell);
    if (variable.epoch === this.journal.epoch) return;
    const { value, flags, declared, epoch } = variable;
    variable.epoch = this.journal.epoch;
    this.journal.record(() => {
      if ((variable.flags | flags) & EXPORTED) this.unpublished.add(variable.cell);
      variable.value = value;
      variable.flags = flags;
      variable.declared = declared;
      variable.epoch = epoch;
    });
  }

  setFlags(variable: Variable, flags: number): void {
    this.touch(variable);
    variable.flags = flags;
    if (flags & EXPORTED) this.unpublished.add(variable.cell);
  }

  pushScope(kind: Scope["kind"], command?: string): Scope {
    const scope = { kind, command, variables: [], depth: this.scopes.length, epoch: this.journal.epoch };
    this.scopes.push(scope);
    return scope;
  }

  /** Leaves scopes until `count` are left. */
  popScopes(count: number): void {
    while (this.scopes.length > count) {
      const { variables, onLeaving } = this.scopes.pop()!;
      for (const variable of variables) this.unlink(variable);
      onLeaving?.();
    }
  }

  functionScope(): Scope | undefined {
    return this.scopes.findLast(({ kind }) => kind === "function");
  }

  /** The variable of `scope` that has this name. It is made, without a value, if there is none. */
  bind(cell: Cell, scope: Scope): Variable {
    let inner: Variable | undefined;
    let outer = cell.top;
    while (outer.scope !== undefined && outer.scope.depth > scope.depth)
      [inner, outer] = [outer, outer.outer!];
    if (outer.scope === scope) return outer;
    const variable = new Variable(cell, scope, outer, this.journal.epoch);
    variable.declared = true;
    variable.flags = outer.flags & EXPORTED;
    if (inner === undefined) cell.top = variable;
    else inner.outer = variable;
    scope.variables.push(variable);
    if (scope.epoch !== this.journal.epoch) this.journal.record(() => this.unlink(scope.variables.pop()!));
    return variable;
  }

  /** A local of the running function stays local. Any other goes, and uncovers what it hid. */
  unset(variable: Variable, staysLocal = false): void {
    const { cell, scope } = variable;
    const isOwn = scope?.kind === "function" && (staysLocal || scope === this.functionScope());
    if (scope === undefined || isOwn || cell.top !== variable) {
      this.touch(variable);
      variable.value = undefined;
      variable.flags = 0;
      variable.declared = isOwn;
      return;
    }
    this.unlink(variable);
    if (scope.epoch === this.journal.epoch) return;
    this.journal.record(() => {
      cell.top = variable;
      this.unpublished.add(cell);
    });
  }

  private unlink(variable: Variable): void {
    const { cell } = variable;
    if (variable.flags & EXPORTED) this.unpublished.add(cell);
    if (cell.top === variable) return void (cell.top = variable.outer!);
    for (let inner: Variable | undefined = cell.top; inner !== undefined; inner = inner.outer)
      if (inner.outer === variable) inner.outer = variable.outer;
  }
}
