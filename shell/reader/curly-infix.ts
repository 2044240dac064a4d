/** SRFI 105: what a list in braces means. */
import { isEqual } from "../runtime/values/equality.ts";
import { arrayToList, listToArray } from "../runtime/values/lists.ts";
import { stripSyntax } from "../runtime/syntax/strip.ts";
import { Pair, type Value } from "../runtime/values/values.ts";

/** `{a}` is `a`, `{a + b + c}` is `(+ a b c)`, and a mixture of operators is left to `$nfx$`. */
export function fromInfix(list: Value, symbol: (name: string) => Value): Value {
  const items = listToArray(list);
  if (items?.length === 1) return items[0];
  if (items !== undefined && items.length <= 2) return list;
  if (items !== undefined && items.length % 2 === 1) {
    const operator = stripSyntax(items[1]);
    if (items.every((item, i) => i % 2 === 0 || isEqual(stripSyntax(item), operator))) {
      return new Pair(items[1], arrayToList(items.filter((_, i) => i % 2 === 0)));
    }
  }
  return new Pair(symbol("$nfx$"), list);
}
