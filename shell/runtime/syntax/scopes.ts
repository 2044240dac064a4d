/**
 * Hygiene. Each use of a macro has a fresh mark, which its templates put on the identifiers that they introduce,
 * along with the scope where the template was written. A binder binds only identifiers with its own name and
 * marks. One that nothing binds sheds its newest mark, and is looked up again where its template was written.
 *
 * So a macro's input is never walked or copied: an expansion costs only the size of its templates.
 */
import type { Global } from "./globals.ts";
import { currentModule, type Module } from "../modules/module.ts";
import { sameGlobal } from "./globals.ts";
import { journals } from "./journal.ts";
import type { Macro } from "./macro.ts";
import type { Position } from "../values/place.ts";
import { type Printer, SchemeObject, type Sym, type Value } from "../values/values.ts";

export class Mark {
  /** The top-level definitions that this use introduced, under the names that they were given. */
  definitions: { readonly name: Sym; readonly context: Context; readonly global: Global }[] | undefined;
  private readonly contexts: Context[] = [];

  context(scope: Scope, parent: Context | undefined): Context {
    for (const known of this.contexts) if (known.scope === scope && known.parent === parent) return known;
    const context = { mark: this, scope, parent };
    if (this !== NO_MACRO) this.contexts.push(context);
    return context;
  }
}

/** The mark of templates that are filled in while no macro is running. */
export const NO_MACRO = new Mark();

export interface Context {
  readonly mark: Mark;
  readonly scope: Scope;
  readonly parent: Context | undefined;
}

/** The parts of an identifier that decide what it means. */
export interface Name {
  readonly datum: Sym;
  readonly context: Context | undefined;
}

/** `T` is the compiler's record of a variable. */
export type Lexical<T = unknown> =
  | { readonly kind: "variable"; readonly local: T; readonly phase: number }
  /** Item `index` of the vector in `local`, matched under `depth` ellipses. */
  | {
      readonly kind: "pattern";
      readonly local: T;
      readonly phase: number;
      readonly depth: number;
      readonly index: number;
    }
  | { readonly kind: "macro"; readonly macro: Macro };

interface Entry {
  readonly context: Context | undefined;
  readonly binding: Lexical;
  readonly next: Entry | undefined;
}

/** Most names are never bound lexically, and looking one of those up walks no scopes. */
const everBound = new WeakSet<Sym>();

export class Scope extends SchemeObject {
  /** What `syntax-parameterize` put in place of syntax parameters. */
  parameters: Map<Macro, Macro> | undefined = undefined;
  /** What `with-ellipsis` put in place of `...`. */
  ellipsis: Name | undefined = undefined;
  private entries: Map<Sym, Entry> | undefined = undefined;

  /** `phase` counts the macro definitions that the scope is inside. */
  constructor(
    readonly module: Module,
    readonly parent: Scope | undefined = undefined,
    readonly phase = 0,
  ) {
    super();
  }

  extend(phase = this.phase): Scope {
    return new Scope(this.module, this, phase);
  }

  bind(name: Name, binding: Lexical): void {
    const { datum, context } = name;
    expansion.onBind?.(name, binding);
    everBound.add(datum);
    this.entries ??= new Map();
    this.entries.set(datum, { context, binding, next: this.entries.get(datum) });
  }

  /** Looks in this scope alone. */
  own(name: Sym, context: Context | undefined): Lexical | undefined {
    for (let entry = this.entries?.get(name); entry !== undefined; entry = entry.next) {
      if (sameMarks(entry.context, context)) return entry.binding;
    }
    return undefined;
  }

  /** The names and contexts that this scope alone binds. */
  *binders(): Iterable<[Sym, Context | undefined]> {
    for (const [name, first] of this.entries ?? []) {
      for (let entry: Entry | undefined = first; entry; entry = entry.next) yield [name, entry.context];
    }
  }

  print(out: Printer): void {
    out.text("#<scope>");
  }
}

/** The macro use that is being expanded. */
export interface Use {
  readonly mark: Mark;
  readonly scope: Scope;
  readonly form: Value;
  readonly position: Position | undefined;
}

export const expansion: {
  use: Use | undefined;
  /** Set by the debugger and the language server. Hears of every lexical binding. */
  onBind?: (name: Name, binding: Lexical) => void;
} = { use: undefined };

/** Where the identifiers that a macro was given are looked up. */
export function useScope(): Scope {
  return expansion.use?.scope ?? new Scope(currentModule(), undefined, Infinity);
}

export function resolve({ datum: name, context }: Name, start: Scope): Lexical | Global {
  const mayBeLexical = everBound.has(name);
  for (let scope = start; ; scope = context.scope, context = context.parent) {
    for (let inner = mayBeLexical ? scope : undefined; inner !== undefined; inner = inner.parent) {
      // Skip a transformer's own variables: they do not exist for the code that the macro produces.
      const binding = inner.phase > start.phase ? undefined : inner.own(name, context);
      if (binding !== undefined) return binding;
    }
    if (context === undefined) return { kind: "global", module: scope.module, name };
    if (context.mark.definitions !== undefined) {
      for (const definition of context.mark.definitions) {
        if (definition.name === name && sameMarks(definition.context, context)) return definition.global;
      }
    }
  }
}

function sameMarks(a: Context | undefined, b: Context | undefined): boolean {
  for (; a !== b; a = a.parent, b = b.parent) {
    if (a === undefined || b === undefined || a.mark !== b.mark) return false;
  }
  return true;
}

/** `bound-identifier=?`: whether binding one would bind the other. */
export function sameBinder(a: Name, b: Name): boolean {
  return a.datum === b.datum && sameMarks(a.context, b.context);
}

/** `free-identifier=?`: whether they mean the same in `scope`. */
export function sameMeaning(a: Name, b: Name, scope: Scope): boolean {
  const x = resolve(a, scope);
  const y = resolve(b, scope);
  if (x.kind !== "global" || y.kind !== "global") return x === y;
  if (x.name === y.name && x.module === y.module) return true;
  const same = sameGlobal(x, y);
  journals.current?.compared(x, y, same);
  return same;
}
