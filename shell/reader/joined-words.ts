/** Noting where a string and an unquoted value have no blank between them, which makes them one word of a command. */
import { isInterpolation } from "../runtime/syntax/interpolation.ts";
import { Syntax, unwrap } from "../runtime/syntax/syntax.ts";
import { Str } from "../runtime/values/string.ts";
import { intern, Pair, type Value } from "../runtime/values/values.ts";

/** Marks `item` if one of it and `previous`, which it touches, is a string and the other is an unquoted value. */
export function noteIfJoined(previous: Value, item: Value): void {
  if (!(isText(previous) && isUnquoted(item)) && !(isUnquoted(previous) && isText(item))) return;
  // A macro's template makes its lists anew, so the mark of a list goes on its first item.
  const datum = unwrap(item);
  const holder = datum instanceof Pair ? datum.car : item;
  if (holder instanceof Syntax) holder.joined = true;
}

function isText(form: Value): boolean {
  return unwrap(form) instanceof Str || isInterpolation(form);
}

function isUnquoted(form: Value): boolean {
  const pair = unwrap(form);
  return pair instanceof Pair && unwrap(pair.car) === intern("unquote");
}
