/** The core language once simplify.ts has taken it apart, with room for what analyze.ts finds out. */
import type { Position } from "../runtime/values/place.ts";
import type { Keyword, Value } from "../runtime/values/values.ts";
import type { GlobalName, Lambda } from "./core.ts";
import type { Operation } from "./operations.ts";

export class Binding {
  /** Whether it may be read before it has a value. */
  early = false;
  /** The procedure that a `fix` binds it to. */
  procedure: Procedure | undefined = undefined;
  /** Whether it is used other than by calling it with the right number of arguments. */
  escapes = false;
  /** The continuation of each call of it that has the right number of arguments. */
  readonly calls: Tail[] = [];
  /** How many procedures enclose its binder. */
  depth = 0;

  /** An assigned variable lives in a box, so that closures and saved frames can hold copies of it. */
  constructor(
    readonly name: string,
    public boxed: boolean,
  ) {}
}

/** Stands for a continuation: expressions in tail position of each other have the same one. */
export class Tail {
  private merged: Tail | undefined = undefined;

  get root(): Tail {
    return this.merged === undefined ? this : (this.merged = this.merged.root);
  }

  mergeInto(other: Tail): void {
    this.merged = other;
  }
}

/** An optional or keyword parameter that was not given is `undefined`, and the body supplies its default. */
export interface Arity {
  readonly required: number;
  readonly optional: number;
  readonly keywords: readonly Keyword[] | undefined;
  readonly allowOtherKeys: boolean;
  readonly rest: boolean;
}

export interface Alternative {
  readonly arity: Arity;
  /** Required, optional, rest, then keywords. */
  readonly parameters: readonly Binding[];
  readonly body: Term;
}

export interface Procedure {
  readonly source: Lambda;
  readonly alternatives: readonly Alternative[];
  /** The variables from outside that it uses. */
  readonly free: Set<Binding>;
}

export interface Call {
  readonly kind: "call";
  readonly callee: Term;
  readonly args: readonly Term[];
  readonly position: Position | undefined;
  /** Whether the callee is a top-level name that has no binding yet. */
  readonly unbound?: boolean;
}

/** Binds procedures that all need each other, or just one. */
export interface Fix {
  readonly kind: "fix";
  readonly bindings: readonly Binding[];
  readonly body: Term;
  /** Whether every call of them is in tail position of the `fix`, so that they are labels and calls are jumps. */
  jumps: boolean;
}

export type Term =
  | { readonly kind: "constant"; readonly value: Value }
  | { readonly kind: "local"; readonly binding: Binding; readonly position?: Position }
  | { readonly kind: "set-local"; readonly binding: Binding; readonly value: Term }
  | { readonly kind: "global"; readonly global: GlobalName }
  | { readonly kind: "set-global" | "define"; readonly global: GlobalName; readonly value: Term }
  | { readonly kind: "if"; readonly test: Term; readonly consequent: Term; readonly alternative: Term }
  | { readonly kind: "sequence"; readonly steps: readonly Term[] }
  | { readonly kind: "closure"; readonly procedure: Procedure }
  | Call
  | {
      readonly kind: "operation";
      readonly operation: Operation;
      readonly args: readonly Term[];
      readonly position?: Position;
    }
  | { readonly kind: "values"; readonly args: readonly Term[] }
  | {
      readonly kind: "let";
      readonly bindings: readonly Binding[];
      readonly inits: readonly Term[];
      readonly body: Term;
    }
  | Fix
  /** Binds the values of `producer`. With `rest`, the last binding is a list of those left over. */
  | {
      readonly kind: "receive";
      readonly producer: Term;
      readonly bindings: readonly Binding[];
      readonly rest: boolean;
      readonly body: Term;
      readonly position?: Position;
    };

/** The most parameters that a JavaScript function of ours declares. A procedure with more takes them from an array. */
export const MAX_PARAMETERS = 100;

/** The one alternative of a procedure that takes a fixed number of arguments. */
export function fixedAlternative({ alternatives }: Procedure): Alternative | undefined {
  if (alternatives.length !== 1) return undefined;
  const { arity, parameters } = alternatives[0];
  const fixed = parameters.length === arity.required && arity.keywords === undefined;
  return fixed && arity.required <= MAX_PARAMETERS ? alternatives[0] : undefined;
}
