/** What the prompt's help and the reference need to know about the library and its procedures. */
import {
  builtInInterface,
  builtInKeys,
  isRulesTransformer,
  keyOf,
  Macro,
  nameOf,
} from "../../../shell/api/control.ts";
import { any, Library, listOf, symbol } from "../../../shell/api/primitives.ts";
import {
  arrayToList,
  type Clause,
  isProcedure,
  Pair,
  signatureOf,
  stringList,
  type Value,
} from "../../../shell/api/values.ts";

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
