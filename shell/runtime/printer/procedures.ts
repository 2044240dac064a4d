/** The printed form of a procedure: its name and its parameters. */
import { isParameter } from "../control/fluids.ts";
import { type Clause, signatureOf } from "../values/procedures.ts";
import { addressOf, type Procedure } from "../values/values.ts";

export function writtenProcedure(procedure: Procedure): string {
  const address = addressOf(procedure).toString(16);
  if (isParameter(procedure)) return `#<<parameter> ${address} proc: #<procedure ${address} () | (x)>>`;
  const { name, clauses, primitive, printsAs, position } = signatureOf(procedure);
  if (printsAs !== undefined) return `#<${printsAs} ${address}>`;
  const formals = clauses.map((clause) => writtenClause(clause, primitive === true)).join(" | ");
  const place =
    position?.file === undefined ? "" : ` at ${position.file}:${position.line + 1}:${position.column}`;
  return `#<procedure ${name ?? address + place}${formals && " "}${formals}>`;
}

function writtenClause(
  { required, optional, keywords, allowOtherKeys, rest }: Clause,
  blank: boolean,
): string {
  const shown = (name: string) => (blank ? "_" : name);
  const words = required.map(shown);
  if (optional.length > 0) words.push("#:optional", optional.map(shown).join(" "));
  if (keywords.length > 0) words.push("#:key", keywords.join(" "));
  if (allowOtherKeys) words.push("#:allow-other-keys");
  if (rest === undefined) return `(${words.join(" ")})`;
  return words.length === 0 ? shown(rest) : `(${words.join(" ")} . ${shown(rest)})`;
}
