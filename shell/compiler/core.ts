/** The core language: what the expander writes and the compiler reads. */
import type { Module } from "../runtime/modules/module.ts";
import type { Position } from "../runtime/values/place.ts";
import type { Signature } from "../runtime/values/procedures.ts";
import { type Keyword, type Sym, UNSPECIFIED, type Value } from "../runtime/values/values.ts";

/** A lexical variable. Each binder makes its own, so names play no part after expansion. */
export class Local {
  assigned = false;

  constructor(readonly name: string) {}
}

export interface Clause {
  readonly required: readonly Local[];
  readonly optional: readonly { readonly local: Local; readonly init: Node }[];
  readonly keywords: readonly { readonly local: Local; readonly init: Node; readonly keyword: Keyword }[];
  /** Whether it has `#:key`, even with no keywords after it. */
  readonly takesKeywords: boolean;
  readonly allowOtherKeys: boolean;
  readonly rest: Local | undefined;
  readonly body: Node;
}

export interface Lambda {
  readonly kind: "lambda";
  name: string | undefined;
  readonly documentation: string | undefined;
  /** The pairs of a `#((key . value) ...)` at the head of its body. */
  readonly properties?: Value;
  readonly clauses: readonly Clause[];
  readonly position: Position | undefined;
}

export interface GlobalName {
  readonly module: Module;
  readonly name: Sym;
  readonly position: Position | undefined;
}

export type Node =
  | { readonly kind: "constant"; readonly value: Value }
  | { readonly kind: "local"; readonly local: Local; readonly position?: Position }
  | { readonly kind: "set-local"; readonly local: Local; readonly value: Node }
  | ({ readonly kind: "global" } & GlobalName)
  | ({ readonly kind: "set-global" | "define"; readonly value: Node } & GlobalName)
  | { readonly kind: "if"; readonly test: Node; readonly consequent: Node; readonly alternative: Node }
  | { readonly kind: "sequence"; readonly steps: readonly Node[] }
  | Lambda
  | {
      readonly kind: "call";
      readonly callee: Node;
      readonly args: readonly Node[];
      readonly position?: Position;
    }
  /** An operation of operations.ts, whatever the module has bound. */
  | {
      readonly kind: "operation";
      readonly name: string;
      readonly args: readonly Node[];
      readonly position?: Position;
    }
  /** `letrec` has the meaning of `letrec*`. */
  | {
      readonly kind: "let" | "letrec";
      readonly locals: readonly Local[];
      readonly inits: readonly Node[];
      readonly body: Node;
    };

export function constant(value: Value): Node {
  return { kind: "constant", value };
}

export const NOTHING = constant(UNSPECIFIED);

export function reference(local: Local): Node {
  return { kind: "local", local };
}

export function conditional(test: Node, consequent: Node, alternative: Node): Node {
  return { kind: "if", test, consequent, alternative };
}

export function sequence(steps: readonly Node[]): Node {
  return steps.length > 1 ? { kind: "sequence", steps } : (steps[0] ?? NOTHING);
}

export function operation(name: string, args: readonly Node[], position?: Position): Node {
  return { kind: "operation", name, args, position };
}

export function call(callee: Node, args: readonly Node[], position?: Position): Node {
  return { kind: "call", callee, args, position };
}

export function bind(locals: readonly Local[], inits: readonly Node[], body: Node): Node {
  return { kind: "let", locals, inits, body };
}

/** Evaluates `init` once, for the node that `use` makes of a reference to its value. */
export function withTemporary(init: Node, use: (value: Node) => Node): Node {
  const local = new Local("t");
  return bind([local], [init], use(reference(local)));
}

export function plainClause(required: readonly Local[], rest: Local | undefined, body: Node): Clause {
  return { required, optional: [], keywords: [], takesKeywords: false, allowOtherKeys: false, rest, body };
}

export function lambda(required: readonly Local[], body: Node, position?: Position, rest?: Local): Lambda {
  return {
    kind: "lambda",
    name: undefined,
    documentation: undefined,
    clauses: [plainClause(required, rest, body)],
    position,
  };
}

/** A procedure takes the name of the variable that it is first bound to. */
export function named(name: string, node: Node): Node {
  if (node.kind === "lambda") node.name ??= name;
  return node;
}

export function signatureOfLambda(
  { name, documentation, properties, clauses, position }: Lambda,
  hasPlaces: boolean,
): Signature {
  return {
    name,
    documentation,
    properties,
    position: hasPlaces ? position : undefined,
    clauses: clauses.map(({ required, optional, keywords, allowOtherKeys, rest }) => ({
      required: required.map((local) => local.name),
      optional: optional.map(({ local }) => local.name),
      keywords: keywords.map(({ keyword }) => keyword.symbol.name),
      allowOtherKeys,
      rest: rest?.name,
    })),
  };
}
