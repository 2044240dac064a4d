/** What `#"a${x}b"` is read as: a list of `INTERPOLATION`, and then texts and expressions in turn, with a text at each end. */
import { intern, Pair, type Value } from "../values/values.ts";
import { unwrap } from "./syntax.ts";

/** The expander knows it by its name alone, so nothing that a program binds or fails to import can change its meaning. */
export const INTERPOLATION = intern("interpolated string");

export function isInterpolation(form: Value): boolean {
  const pair = unwrap(form);
  return pair instanceof Pair && unwrap(pair.car) === INTERPOLATION;
}
