/** The patterns of `syntax-case` and `syntax-rules`. They are Scheme vectors, so compiled code can hold one. */
import { isEqual } from "../values/equality.ts";
import { arrayToList } from "../values/lists.ts";
import { NIL, Pair, type Value } from "../values/values.ts";
import { sameMeaning, useScope } from "./scopes.ts";
import { type Identifier, isIdentifier, unwrap } from "./syntax.ts";

export const ANY = 0;
export const BIND = 1;
export const LITERAL = 2;
export const DATUM = 3;
export const PAIR = 4;
export const EACH = 5;
export const VECTOR = 6;

export type Pattern =
  | [kind: typeof ANY]
  | [kind: typeof BIND, variable: number]
  | [kind: typeof LITERAL, literal: Identifier]
  | [kind: typeof DATUM, datum: Value]
  | [kind: typeof PAIR, first: Pattern, rest: Pattern]
  /** `item ... . rest`, where `item` binds the variables from `from` up to `to` and `rest` needs `spare` pairs. */
  | [kind: typeof EACH, item: Pattern, from: number, to: number, spare: number, rest: Pattern]
  | [kind: typeof VECTOR, items: Pattern];

/** What each variable matched, or `false`. Under an ellipsis, a variable has a vector of its matches. */
export function matchPattern(pattern: Pattern, form: Value): Value[] | false {
  const bindings: Value[] = [];
  return matches(pattern, form, bindings) && bindings;
}

function matches(pattern: Pattern, form: Value, bindings: Value[]): boolean {
  switch (pattern[0]) {
    case ANY:
      return true;
    case BIND:
      bindings[pattern[1]] = unwrap(form) === NIL ? NIL : form;
      return true;
    case LITERAL:
      return isIdentifier(form) && sameMeaning(form, pattern[1], useScope());
    case DATUM:
      return unwrap(form) === pattern[1] || (pattern[1] !== NIL && isEqual(unwrap(form), pattern[1]));
    case PAIR: {
      const pair = unwrap(form);
      return (
        pair instanceof Pair &&
        matches(pattern[1], pair.car, bindings) &&
        matches(pattern[2], pair.cdr, bindings)
      );
    }
    case EACH:
      return matchesEach(pattern, form, bindings);
    case VECTOR: {
      const items = unwrap(form);
      return Array.isArray(items) && matches(pattern[1], arrayToList(items), bindings);
    }
  }
}

function matchesEach(pattern: Pattern & [typeof EACH, ...Value[]], form: Value, bindings: Value[]): boolean {
  const from = pattern[2];
  const columns: Value[][] = [];
  for (let i = from; i < pattern[3]; i++) columns.push([]);
  let count = -pattern[4];
  for (let pair = unwrap(form); pair instanceof Pair; pair = unwrap(pair.cdr)) count++;
  for (; count > 0; count--) {
    const pair = unwrap(form) as Pair;
    if (!matches(pattern[1], pair.car, bindings)) return false;
    for (let i = 0; i < columns.length; i++) columns[i].push(bindings[from + i]);
    form = pair.cdr;
  }
  for (let i = 0; i < columns.length; i++) bindings[from + i] = columns[i];
  return matches(pattern[5], form, bindings);
}
