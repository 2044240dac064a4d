/** Collects the facts that a Scheme file of the library declares. shell/runtime/primitives/facts.ts describes them. */
import { headOf } from "../../shell/loader/signs.ts";
import {
  type DeclaredFacts,
  EFFECTS,
  type Effects,
  type Facts,
} from "../../shell/runtime/primitives/facts.ts";
import { writeToString } from "../../shell/runtime/printer/printer.ts";
import { stripSyntax } from "../../shell/runtime/syntax/strip.ts";
import { listToArray } from "../../shell/runtime/values/lists.ts";
import { intern, Pair, Sym, type Value } from "../../shell/runtime/values/values.ts";
import type { SchemeSource } from "./exports.ts";

/** Gives `undefined` if the file declares nothing. */
export function declaredFacts({ header, forms }: SchemeSource): DeclaredFacts | undefined {
  const names = new Map<string, Partial<Facts>>();
  for (const form of forms.filter((one) => headOf(one)?.startsWith("define"))) {
    const definition = listToArray(stripSyntax(form)) ?? [];
    const name = definition[1] instanceof Pair ? definition[1].car : definition[1];
    if (!(name instanceof Sym)) continue;
    const value = definition.at(-1)!;
    const maker = value instanceof Pair && value.car instanceof Sym ? value.car.name : "";
    const isLambda = definition.length === 3 && /^lambda\*?$/.test(maker);
    const own = factsAmong(isLambda ? listToArray(value)! : definition);
    // A transformer that an earlier definition of the file makes has the facts that are written there.
    const facts = own ?? (headOf(form) === "define-syntax" ? names.get(maker) : undefined);
    if (facts !== undefined) names.set(name.name, facts);
  }
  if (header.effects === undefined && names.size === 0) return undefined;
  const file = header.effects === undefined ? {} : { effects: checkedEffects(header.effects) };
  return { file, names: Object.fromEntries(names) };
}

/** `items` are those of a `lambda`, or of the definition of a procedure. */
function factsAmong(items: readonly Value[]): Partial<Facts> | undefined {
  const properties = items.slice(2, -1).filter(Array.isArray).flat() as Value[];
  const valueOf = (key: string) =>
    properties.find((entry): entry is Pair => entry instanceof Pair && entry.car === intern(key))?.cdr;
  const [effects, cacheable] = [valueOf("effects"), valueOf("cacheable")];
  if (effects === undefined && cacheable === undefined) return undefined;
  return {
    ...(effects !== undefined && { effects: checkedEffects(effects) }),
    ...(cacheable !== undefined && { cacheable: cacheable === true }),
  };
}

function checkedEffects(value: Value): Effects {
  const effects = EFFECTS.find((name) => intern(name) === value);
  if (effects === undefined)
    throw new Error(`effects are ${EFFECTS.join(", ")}; not ${writeToString(value)}`);
  return effects;
}
