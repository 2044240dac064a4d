/** Recognises Scheme 48's low-level transformers. Guile's take one argument, so the two cannot be confused. */
import { list } from "../runtime/values/lists.ts";
import { nameOf } from "../runtime/modules/registry.ts";
import { wrapDatum } from "../runtime/syntax/strip.ts";
import { intern, type Value } from "../runtime/values/values.ts";
import { unwrap } from "../runtime/syntax/syntax.ts";
import { listItems } from "./expand.ts";

/** `(lambda (form rename compare) ...)`, perhaps consed onto a list of names, as an ordinary transformer. */
export function adaptExplicitRenaming(source: Value): Value | undefined {
  const [head = false, first = false] = listItems(source) ?? [];
  if (unwrap(head) === intern("cons")) return adaptExplicitRenaming(first);
  if (unwrap(head) !== intern("lambda") || listItems(first)?.length !== 3) return undefined;
  const module = list(...nameOf("scsh internal explicit-renaming"));
  return list(wrapDatum(list(intern("@"), module, intern("explicit-renaming")), undefined), source);
}
