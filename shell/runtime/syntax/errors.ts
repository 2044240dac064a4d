/** The error that a bad use of a macro raises, and where it points. */
import { SchemeError, toValue } from "../exceptions/errors.ts";
import { expansion } from "./scopes.ts";
import { positionToAlist, stripSyntax } from "./strip.ts";
import { Syntax } from "./syntax.ts";
import type { Position } from "../values/place.ts";
import { intern, Pair, type Value } from "../values/values.ts";

/** Where `form` was written or, if a macro made it, its first part that was written anywhere. */
export function positionOf(form: Value | undefined): Position | undefined {
  for (let steps = 0; steps < 20; steps++) {
    if (form instanceof Syntax && form.position !== undefined) return form.position;
    if (form instanceof Syntax) form = form.datum;
    if (!(form instanceof Pair)) break;
    if (form.car instanceof Syntax && form.car.position !== undefined) return form.car.position;
    form = form.cdr;
  }
  return undefined;
}

/** A position as Guile's source properties have it. */
export function sourceOf(position: Position | undefined): Value {
  if (position === undefined) return false;
  const source = positionToAlist(position) as Pair;
  // Unlike source properties, this leaves out a file name that is not known.
  return position.file === undefined ? source.cdr : source;
}

export const NO_MATCH = "source expression failed to match any pattern";

export function syntaxError(who: Value | string, message: string, form: Value, subform?: Value): SchemeError {
  const position = positionOf(subform) ?? positionOf(form) ?? expansion.use?.position;
  return new SchemeError("syntax-error", [
    typeof who === "string" ? intern(who) : who,
    toValue(message),
    sourceOf(position),
    stripSyntax(form, true),
    stripSyntax(subform ?? false, true),
  ]);
}
