/** What the expander knows about a form as it expands it. */
import type { Local } from "../compiler/core.ts";
import type { Global } from "../runtime/syntax/globals.ts";
import type { Lexical, Scope } from "../runtime/syntax/scopes.ts";
import type { Identifier } from "../runtime/syntax/syntax.ts";
import type { Position } from "../runtime/values/place.ts";
import type { Value } from "../runtime/values/values.ts";

/** A use of a special form. */
export interface Form {
  readonly whole: Value;
  readonly keyword: Identifier;
  /** What follows the keyword. */
  readonly args: Value[];
  readonly scope: Scope;
  readonly position: Position | undefined;
  /** The macro use that expanded to it, if any. */
  readonly from: Value | undefined;
  readonly isOperator: boolean;
}

export type Meaning = Lexical<Local> | Global;

/** A form with no macro use left at its head. */
export interface Head {
  readonly form: Value;
  readonly position: Position | undefined;
  /** What the form means if it is an identifier, or what its first item means if that is one. */
  readonly meaning: Meaning | undefined;
  readonly from?: Value;
  readonly isOperator?: boolean;
}
