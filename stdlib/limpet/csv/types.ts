/** Converting the fields of a CSV column, for #:types. */
import { call } from "../../../shell/api/control.ts";
import { fromBigInt, toDouble } from "../../../shell/api/numbers.ts";
import { displayToString } from "../../../shell/api/ports.ts";
import { listOf, miscError, pair, StandardError, type Type } from "../../../shell/api/primitives.ts";
import { Flonum, intern, isProcedure, Str, Sym, type Value } from "../../../shell/api/values.ts";
import { parseTime } from "../times/parsing.ts";

/**
 * The file's decimal mark, or one of two guesses. "1,234" is ambiguous under both guesses, and "1.234" under
 * "either".
 */
export type DecimalMark = "." | "," | "either" | "point-likely";

/** Why a field does not fit, as the end of a sentence about it. */
export class Misfit {
  constructor(readonly reason: string) {}
}

export interface ColumnType {
  /** A name, or an index from 0. */
  readonly column: string | number;
  readonly convert: (field: string, mark: DecimalMark) => Value | Misfit;
}

const WITH_POINT = /^[-+]?(?=\.?\d)(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d*)?(?:e[-+]?\d+)?$/i;

function toNumber(field: string, mark: DecimalMark): Value | Misfit {
  // Blanks and apostrophes only ever group digits.
  const text = field.replace(/^\u2212/, "-").replace(/(?<=\d)[ '’\u00a0\u202f](?=\d{3}(?!\d))/g, "");
  const swapped = text.replace(/[.,]/g, (sign) => (sign === "." ? "," : "."));
  const [byPoint, byComma] = [
    mark !== "," && WITH_POINT.test(text),
    mark !== "." && WITH_POINT.test(swapped),
  ];
  if (!byPoint && !byComma) return new Misfit("is not a number");
  if (byPoint && byComma && (text.includes(",") || (mark === "either" && text.includes("."))))
    return new Misfit(
      "may have a decimal mark or a thousands separator; give the decimal mark with #:decimal",
    );
  const plain = (byPoint ? text : swapped).replaceAll(",", "");
  return /^[-+]?\d+$/.test(plain) ? fromBigInt(BigInt(plain)) : new Flonum(Number(plain));
}

const CONVERTERS: Record<string, ColumnType["convert"] | undefined> = {
  number: toNumber,
  integer(field, mark) {
    const number = toNumber(field, mark);
    if (!(number instanceof Flonum)) return number;
    return Number.isSafeInteger(toDouble(number)) ? toDouble(number) + 0 : new Misfit("is not an integer");
  },
  boolean(field) {
    if (/^(true|t|yes|y|on|1)$/i.test(field)) return true;
    return /^(false|f|no|n|off|0)$/i.test(field) ? false : new Misfit("is not true or false");
  },
  symbol: (field) => intern(field),
  time(field) {
    try {
      const time = parseTime(field, undefined, undefined);
      return Number.isInteger(time) ? time : new Flonum(time);
    } catch (thrown) {
      if (thrown instanceof StandardError)
        return new Misfit("is not a time that parse-time reads without a format");
      throw thrown;
    }
  },
};

function converterFor(type: Value): ColumnType["convert"] {
  if (type === intern("string")) return (field) => new Str(field);
  const convert = isProcedure(type)
    ? (field: string) => {
        const value = call(type, new Str(field));
        return value === false ? new Misfit("is refused by the column's procedure") : value;
      }
    : type instanceof Sym && Object.hasOwn(CONVERTERS, type.name) && CONVERTERS[type.name];
  if (!convert)
    throw miscError("Not string, ~A or a procedure: ~S", [Object.keys(CONVERTERS).join(", "), type]);
  return (field, mark) => (field.trim() === "" ? intern("null") : convert(field.trim(), mark));
}

export const columnTypes: Type<ColumnType[]> = (value, position) =>
  listOf(pair)(value, position).map(({ car, cdr }) => ({
    column: typeof car === "number" ? car : displayToString(car),
    convert: converterFor(cdr),
  }));
