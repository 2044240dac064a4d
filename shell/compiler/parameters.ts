/** The code that picks a procedure's alternative and takes its arguments. */
import type { Pool } from "./pool.ts";
import { atom, type Expression, expression } from "./statements.ts";
import { type Arity, MAX_PARAMETERS } from "./terms.ts";

/** Whether all the arguments are sorted into an array at run time, instead of arriving in parameters. */
function isParsed({ required, optional, keywords }: Arity): boolean {
  return keywords !== undefined || required + optional > MAX_PARAMETERS;
}

export function parameterCount(arity: Arity): number {
  return isParsed(arity) ? 0 : arity.required + arity.optional;
}

export function isOpen(arity: Arity): boolean {
  return arity.rest || isParsed(arity);
}

/** The test that a call suits `arity`. Among several alternatives, too many positional arguments do not. */
export function suits({ required, optional, keywords, rest }: Arity, isLast: boolean): string {
  if (keywords !== undefined && !rest && !isLast)
    return `(n>=${required}&&$fitsPositions(arguments,${required},${optional}))`;
  if (rest || keywords !== undefined) return `(n>=${required})`;
  return optional === 0 ? `(n===${required})` : `(n>=${required}&&n<=${required + optional})`;
}

/** The value of each parameter, in the order of `Alternative.parameters`. `keep` puts a value into a slot. */
export function argumentValues(
  arity: Arity,
  given: Expression[],
  pool: Pool,
  keep: (value: Expression) => Expression,
): Expression[] {
  const { required, optional, keywords, allowOtherKeys, rest } = arity;
  if (!isParsed(arity)) {
    const positional = given.slice(0, required + optional);
    return rest
      ? [...positional, keep(expression(`$restList(arguments,${required + optional})`, []))]
      : positional;
  }
  const names = keywords === undefined ? atom("void 0") : pool.constant([...keywords]);
  const all = keep(
    expression(
      `$sortArguments(arguments,${required},${optional},${rest},${names.code},${allowOtherKeys})`,
      [],
    ),
  );
  const length = required + optional + Number(rest) + (keywords?.length ?? 0);
  return Array.from({ length }, (_, i) => keep(expression(`${all.code}[${i}]`, [all])));
}
