/** What the prompt's help and the reference need to know about the library and its procedures. */
import { Library } from "../../../shell/runtime/primitives/library.ts";
import { arrayToList, stringList } from "../../../shell/runtime/values/lists.ts";
import { builtInInterface, builtInKeys, keyOf, nameOf } from "../../../shell/runtime/modules/registry.ts";
import { type Clause, signatureOf } from "../../../shell/runtime/values/procedures.ts";
import { Macro } from "../../../shell/runtime/syntax/macro.ts";
import { isRulesTransformer } from "../../../shell/runtime/syntax/templates.ts";
import { any, listOf, symbol } from "../../../shell/runtime/primitives/types.ts";
import { isProcedure, Pair, type Value } from "../../../shell/runtime/values/values.ts";

export const library = new Library();

function heading(name: string, { required, optional, keywords, rest }: Clause): string {
  const section = (mark: string, names: readonly string[]) => (names.length > 0 ? [mark, ...names] : []);
  const words = [name, ...required, ...section("#:optional", optional), ...section("#:key", keywords)];
  return `(${words.join(" ")}${rest === undefined ? "" : ` . ${rest}`})`;
}

function headings(name: string, value: Value): string[] {
  if (isProcedure(value)) return signatureOf(value).clauses.map((clause) => heading(name, clause));
  const transformer = value instanceof Macro && value.transformer;
  const uses = isRulesTransformer(transformer) ? (transformer.help?.uses ?? []) : [];
  return uses.map((use) => `(${name}${use.slice("(_".length)}`);
}

library.define(
  "declared-headings name value",
  [symbol, any],
  "Return a string for each way to call VALUE by NAME, as far as its definition shows them.",
  ({ name }, value) => stringList(headings(name, value)),
);

library.define("built-in-modules", [], "Return the names of the built-in modules, and of their parts.", () =>
  arrayToList(builtInKeys().map((key) => arrayToList(nameOf(key)))),
);

library.define(
  "built-in-exports module",
  [listOf(symbol)],
  "Return an association list from each name that MODULE exports to the module that defines it.",
  (module) =>
    arrayToList(
      builtInInterface(keyOf(module))
        .entries()
        .map(([name, { origin }]) => new Pair(name, arrayToList(nameOf(origin!.module)))),
    ),
);
