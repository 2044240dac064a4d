/** Numbers and amounts of money as a locale writes them. */
import {
  denominatorOf,
  isReal,
  numberToString,
  numeratorOf,
  parseNumber,
  toExact,
} from "../../../shell/api/numbers.ts";
import {
  any,
  index,
  integerIn,
  type Library,
  optional,
  satisfying,
  text,
  truth,
} from "../../../shell/api/primitives.ts";
import { Flonum, type Real, Values } from "../../../shell/api/values.ts";
import { monetaryItem, SIGN_POSITIONS } from "./information.ts";
import { type Grouping, type Locale, optionalLocale } from "./locale.ts";

/** The most digits after the point, when the caller does not say. */
const DEFAULT_DIGITS = 5;

interface Decimal {
  readonly negative: boolean;
  readonly whole: string;
  readonly fraction: string;
}

/** Rounds to even. With no count of `digits`, gives only those that are needed. */
function decimal(x: Real, digits: number | undefined): Decimal {
  if (x instanceof Flonum && !Number.isFinite(x.double))
    return { negative: false, whole: numberToString(x), fraction: "" };
  const exact = x instanceof Flonum ? toExact(x.double) : x;
  const [top, bottom] = [numeratorOf(exact), denominatorOf(exact)];
  const count = digits ?? (bottom === 1n ? 0 : DEFAULT_DIGITS);
  const scaled = (top < 0n ? -top : top) * 10n ** BigInt(count);
  const [floor, twiceRest] = [scaled / bottom, 2n * (scaled % bottom)];
  const rounded = floor + (twiceRest > bottom ? 1n : twiceRest === bottom ? floor & 1n : 0n);
  const all = String(rounded).padStart(count + 1, "0");
  const fraction = all.slice(all.length - count);
  return {
    negative: top < 0n,
    whole: all.slice(0, all.length - count),
    fraction: digits === undefined ? fraction.replace(/(?<=.)0+$/, "") : fraction,
  };
}

function grouped(digits: string, { sizes, repeats }: Grouping, separator: string): string {
  if (!/^\d+$/.test(digits)) return digits;
  const groups: string[] = [];
  for (let end = digits.length; end > 0;) {
    const size = sizes[groups.length] ?? (repeats ? sizes.at(-1)! : end);
    groups.push(digits.slice(Math.max(0, end - size), end));
    end -= size;
  }
  return groups.reverse().join(separator);
}

function formatNumber(x: Real, digits: number | undefined, locale: Locale): string {
  const { negative, whole, fraction } = decimal(x, digits);
  const integral = grouped(whole, locale.grouping("NUMERIC", "GROUPING"), locale.text("NUMERIC", "THOUSEP"));
  return (negative ? "-" : "") + integral + (fraction && locale.text("NUMERIC", "RADIXCHAR") + fraction);
}

function formatMoney(amount: Real, international: boolean, locale: Locale): string {
  const word = (item: string) => locale.text("MONETARY", item);
  const setting = (item: string) => locale.number("MONETARY", monetaryItem(international, item));
  const { negative, whole, fraction } = decimal(amount, setting("FRAC_DIGITS") ?? 2);
  const integral = grouped(whole, locale.grouping("MONETARY", "MON_GROUPING"), word("MON_THOUSANDS_SEP"));
  const quantity = integral + (fraction && (word("MON_DECIMAL_POINT") || ".") + fraction);

  const letter = negative ? "N" : "P";
  const sign = negative ? word("NEGATIVE_SIGN") || "-" : word("POSITIVE_SIGN");
  const position = SIGN_POSITIONS[setting(`${letter}_SIGN_POSN`) ?? 1];
  let symbol = word(international ? "INT_CURR_SYMBOL" : "CURRENCY_SYMBOL");
  if (position === "sign-before-currency-symbol") symbol = sign + symbol;
  if (position === "sign-after-currency-symbol") symbol += sign;
  const space = symbol !== "" && setting(`${letter}_SEP_BY_SPACE`) !== 0 ? " " : "";
  const body = setting(`${letter}_CS_PRECEDES`) === 0 ? quantity + space + symbol : symbol + space + quantity;
  if (position === "parenthesize") return `(${body})`;
  return position === "sign-before" ? sign + body : position === "sign-after" ? body + sign : body;
}

const NO_NUMBER = () => new Values([false, 0]);

/** As strtol, with no limit on the size. */
function parseInteger(string: string, base: number): Values {
  const [head, sign] = /^[ \t-\r]*([+-]?)/.exec(string)!;
  const rest = string.slice(head.length);
  const prefix = (base === 0 || base === 16) && /^0x[\da-f]/i.test(rest) ? 2 : 0;
  const radix = prefix > 0 ? 16 : base || (rest[0] === "0" ? 8 : 10);
  let end = prefix;
  while (end < rest.length && parseInt(rest[end], 36) < radix) end++;
  return end === 0
    ? NO_NUMBER()
    : new Values([parseNumber(sign + rest.slice(prefix, end), radix) ?? false, head.length + end]);
}

/** As strtod, for decimal numbers. */
function parseInexact(string: string, locale: Locale): Values {
  const point = locale.text("NUMERIC", "RADIXCHAR");
  const plain = point === "." ? string : string.replace(".", "#").replace(point, ".");
  const found = /^[ \t-\r]*([+-]?)(?:((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(inf(?:inity)?)|nan)/i.exec(plain);
  if (found === null) return NO_NUMBER();
  const [whole, sign, digits, infinite] = found;
  return new Values([new Flonum(Number(sign + (infinite ? "Infinity" : digits))), whole.length]);
}

export function defineNumbers(library: Library): void {
  const real = satisfying(isReal, "real number");

  library.define(
    "number->locale-string number digits locale",
    [real, optional(any, true), optionalLocale],
    "Return NUMBER as the locale writes it, with DIGITS after the point. For #t, with those it needs, up to five.",
    (x, digits, locale) => formatNumber(x, digits === true ? undefined : index(digits, 2), locale),
  );

  library.define(
    "monetary-amount->locale-string amount international locale",
    [real, truth, optionalLocale],
    "Return AMOUNT as the locale writes money, with its local or its INTERNATIONAL currency symbol.",
    formatMoney,
  );

  library.define(
    "locale-string->integer string base locale",
    [text, optional(integerIn(0, 36), 10), optionalLocale],
    "Return the integer that STRING starts with, or #f, and the number of characters that it takes.",
    parseInteger,
  );

  library.define(
    "locale-string->inexact string locale",
    [text, optionalLocale],
    "Return the number, with the locale's decimal point, that STRING starts with, or #f, and the number of characters that it takes.",
    parseInexact,
  );
}
