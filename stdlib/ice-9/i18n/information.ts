/** A locale's words and conventions. */
import { integer, type Library, SchemeError, truth } from "../../../shell/api/primitives.ts";
import { arrayToList, intern, NIL, Pair, Str, type Value } from "../../../shell/api/values.ts";
import { type Category, type Grouping, optionalLocale } from "./locale.ts";

const TEXTS: [name: string, category: Category, item: string, meaning: string][] = [
  ["encoding", "CTYPE", "CODESET", "encoding"],
  ["am-string", "TIME", "AM_STR", "word for times before noon"],
  ["pm-string", "TIME", "PM_STR", "word for times after noon"],
  ["date+time-format", "TIME", "D_T_FMT", "`strftime' format for a date and time"],
  ["date-format", "TIME", "D_FMT", "`strftime' format for a date"],
  ["time-format", "TIME", "T_FMT", "`strftime' format for a time"],
  ["time+am/pm-format", "TIME", "T_FMT_AMPM", "`strftime' format for a 12-hour time"],
  ["era", "TIME", "ERA", "description of its first era"],
  ["era-year", "TIME", "ERA_YEAR", "format for the year of an era"],
  ["era-date-format", "TIME", "ERA_D_FMT", "format for a date in an era"],
  ["era-date+time-format", "TIME", "ERA_D_T_FMT", "format for a date and time in an era"],
  ["era-time-format", "TIME", "ERA_T_FMT", "format for a time in an era"],
  ["decimal-point", "NUMERIC", "RADIXCHAR", "decimal point"],
  ["thousands-separator", "NUMERIC", "THOUSEP", "separator for groups of digits"],
  ["monetary-decimal-point", "MONETARY", "MON_DECIMAL_POINT", "decimal point for money"],
  [
    "monetary-thousands-separator",
    "MONETARY",
    "MON_THOUSANDS_SEP",
    "separator for groups of digits in money",
  ],
  ["monetary-positive-sign", "MONETARY", "POSITIVE_SIGN", "sign for a positive amount"],
  ["monetary-negative-sign", "MONETARY", "NEGATIVE_SIGN", "sign for a negative amount"],
  ["yes-regexp", "MESSAGES", "YESEXPR", "pattern for an answer that means yes"],
  ["no-regexp", "MESSAGES", "NOEXPR", "pattern for an answer that means no"],
];

const CALENDAR_NAMES: [name: string, item: string, count: number, meaning: string][] = [
  ["day", "DAY_1", 7, "name for day N of the week, where Sunday is 1"],
  ["day-short", "ABDAY_1", 7, "abbreviation for day N of the week, where Sunday is 1"],
  ["month", "MON_1", 12, "name for month N, where January is 1"],
  ["month-short", "ABMON_1", 12, "abbreviation for month N, where January is 1"],
];

/** In the order of the C library's numbers for them. */
export const SIGN_POSITIONS = [
  "parenthesize",
  "sign-before",
  "sign-after",
  "sign-before-currency-symbol",
  "sign-after-currency-symbol",
] as const;

export function monetaryItem(international: boolean, item: string): string {
  return international ? `INT_${item}` : item;
}

function groupingAsList({ sizes, repeats }: Grouping): Value {
  if (!repeats) return arrayToList(sizes);
  const cycle = new Pair(sizes.at(-1)!, NIL);
  cycle.cdr = cycle;
  return arrayToList(sizes.slice(0, -1), cycle);
}

export function defineInformation(library: Library): void {
  for (const [name, category, item, meaning] of TEXTS) {
    library.define(`locale-${name} locale`, [optionalLocale], `Return the locale's ${meaning}.`, (locale) =>
      locale.text(category, item),
    );
  }

  for (const [name, item, count, meaning] of CALENDAR_NAMES) {
    library.define(
      `locale-${name} n locale`,
      [integer, optionalLocale],
      `Return the locale's ${meaning}.`,
      (n, locale) => {
        if (n < 1 || n > count) throw new SchemeError("out-of-range", [new Str("out of range"), n]);
        return locale.text("TIME", item, n - 1);
      },
    );
  }

  library.define(
    "locale-digit-grouping locale",
    [optionalLocale],
    "Return the sizes of the groups of digits, from the right, as a list that may be circular.",
    (locale) => groupingAsList(locale.grouping("NUMERIC", "GROUPING")),
  );

  library.define(
    "locale-monetary-grouping locale",
    [optionalLocale],
    "As `locale-digit-grouping', for money.",
    (locale) => groupingAsList(locale.grouping("MONETARY", "MON_GROUPING")),
  );

  const monetary = [truth, optionalLocale] as const;

  library.define(
    "locale-currency-symbol international locale",
    monetary,
    "Return the international currency symbol, or the local one after a - (it precedes amounts) or a + (it follows).",
    (international, locale) => locale.text("MONETARY", international ? "INT_CURR_SYMBOL" : "CRNCYSTR"),
  );

  library.define(
    "locale-monetary-fractional-digits international locale",
    monetary,
    "Return the number of digits after the point in an amount, or #f.",
    (international, locale) => locale.number("MONETARY", monetaryItem(international, "FRAC_DIGITS")) ?? false,
  );

  for (const [sign, letter] of [
    ["positive", "P"],
    ["negative", "N"],
  ]) {
    const define = (name: string, item: string, documentation: string, convert: (value?: number) => Value) =>
      library.define(
        `locale-${name} international locale`,
        monetary,
        documentation,
        (international, locale) =>
          convert(locale.number("MONETARY", monetaryItem(international, `${letter}_${item}`))),
      );
    define(
      `currency-symbol-precedes-${sign}?`,
      "CS_PRECEDES",
      `Return #t if the currency symbol comes before a ${sign} amount.`,
      (flag) => flag !== 0,
    );
    define(
      `${sign}-separated-by-space?`,
      "SEP_BY_SPACE",
      `Return #t if a space parts the currency symbol from a ${sign} amount.`,
      (flag) => flag !== 0,
    );
    define(
      `${sign}-sign-position`,
      "SIGN_POSN",
      `Return a symbol that says where the sign of a ${sign} amount goes.`,
      (at) => intern(SIGN_POSITIONS[at ?? -1] ?? "unspecified"),
    );
  }
}
