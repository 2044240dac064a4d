/** What can be known about a procedure: its name, parameters and documentation. */
import type { Position } from "./place.ts";
import type { Procedure, Value } from "./values.ts";

export interface Clause {
  readonly required: readonly string[];
  readonly optional: readonly string[];
  readonly keywords: readonly string[];
  readonly allowOtherKeys?: boolean;
  readonly rest?: string;
}

export interface Signature {
  readonly name?: string;
  readonly documentation?: string;
  /** Written in TypeScript. Guile prints such a procedure's parameters as `_`. */
  readonly primitive?: boolean;
  /** An association list, from a vector at the head of its body. */
  readonly properties?: Value;
  readonly position?: Position;
  /** The name of its type, if it prints as something other than a procedure. */
  readonly printsAs?: string;
  /** One, except for `case-lambda`. */
  readonly clauses: readonly Clause[];
}

interface Described extends Procedure {
  signature?: Signature;
}

/** Attaches a signature. Every procedure that is not compiled from Scheme must get one in this way. */
export function withSignature(procedure: Procedure, signature: Signature): Procedure {
  (procedure as Described).signature = signature;
  return procedure;
}

/** The signature of a procedure that takes any arguments. */
export function variadic(name?: string): Signature {
  return { name, primitive: true, clauses: [{ required: [], optional: [], keywords: [], rest: "args" }] };
}

/**
 * An argument count that no real call has. A compiled procedure that is called with it returns its signature, from
 * the code that otherwise reports a wrong count. So a closure stores no description of itself, only what it
 * captures.
 */
export const DESCRIBE = -1;

export function signatureOf(procedure: Procedure): Signature {
  return (procedure as Described).signature ?? (procedure(-1, DESCRIBE) as unknown as Signature);
}

export function isOpenEnded(clause: Clause): boolean {
  return clause.rest !== undefined || clause.keywords.length > 0;
}

/** Whether `procedure` can be called with `count` arguments. */
export function accepts(procedure: Procedure, count: number): boolean {
  return signatureOf(procedure).clauses.some((clause) => {
    const extra = count - clause.required.length;
    return extra >= 0 && (extra <= clause.optional.length || isOpenEnded(clause));
  });
}
