/**
 * `#"a${x}b"` is read as the list `(INTERPOLATION "a" x "b")`. Texts and expressions alternate, with a text at
 * each end.
 */
import { intern, Pair, type Value } from "../values/values.ts";
import { unwrap } from "./syntax.ts";

/** The expander recognises this symbol by name, so its meaning does not depend on what a program binds or imports. */
export const INTERPOLATION = intern("interpolated string");

export function isInterpolation(form: Value): boolean {
  const pair = unwrap(form);
  return pair instanceof Pair && unwrap(pair.car) === INTERPOLATION;
}
