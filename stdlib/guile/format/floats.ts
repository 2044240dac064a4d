/** `~f`, `~e`, `~g` and `~$`. They round a number's shortest decimal form, half up, so 1.005 gives 1.01. */
import { decimalDigits, hasMinusSign } from "../../../shell/api/numbers.ts";

/** A finite number: 0.`digits` times ten to the `point`. No zero ends or starts `digits`, so zero has none. */
export interface Decimal {
  readonly negative: boolean;
  readonly digits: string;
  readonly point: number;
}

/** What the directives have in common. `overflow` fills the field when the number does not fit. */
export interface Field {
  readonly width: number | undefined;
  readonly decimals: number | undefined;
  readonly plus: boolean;
  readonly pad: string;
  readonly overflow: string | undefined;
}

export interface Exponent {
  readonly exponentDigits: number | undefined;
  /** How many digits go before the point. */
  readonly wholeDigits: number;
  readonly marker: string;
}

function normalised(negative: boolean, digits: string, point: number): Decimal {
  const start = digits.search(/[1-9]/);
  if (start < 0) return { negative, digits: "", point: 0 };
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return { negative, digits: digits.slice(start, end), point: point - start };
}

export function decimalOfDouble(x: number): Decimal {
  const [digits, exponent] = decimalDigits(Math.abs(x));
  return normalised(hasMinusSign(x), digits, exponent + 1);
}

export function decimalOfText(text: string): Decimal | undefined {
  const match = /^\s*(?:#d)?([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?\s*$/i.exec(text);
  if (match === null) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  return normalised(sign === "-", whole + fraction, whole.length + Number(exponent));
}

export function scaled(x: Decimal, power: number): Decimal {
  return x.digits === "" ? x : { ...x, point: x.point + power };
}

function rounded(x: Decimal, decimals: number): Decimal {
  const { negative, digits, point } = x;
  let kept = point + decimals;
  if (kept >= digits.length) return x;
  if (kept < 0 || digits[kept] < "5") return normalised(negative, digits.slice(0, Math.max(kept, 0)), point);
  while (digits[kept - 1] === "9") kept--;
  if (kept === 0) return { negative, digits: "1", point: point + 1 };
  return { negative, digits: digits.slice(0, kept - 1) + (Number(digits[kept - 1]) + 1), point };
}

/** The digits before the point, which may be none, and those after it: `decimals`, or all and at least one. */
function split(x: Decimal, decimals: number | undefined): [whole: string, fraction: string] {
  const { digits, point } = decimals === undefined ? x : rounded(x, decimals);
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, "0") : "";
  const fraction = point >= 0 ? digits.slice(point) : "0".repeat(-point) + digits;
  return [whole, fraction.padEnd(decimals ?? 1, "0")];
}

function signOf(x: Decimal, plus: boolean): string {
  return x.negative ? "-" : plus ? "+" : "";
}

export function fitted(text: string, { width = 0, pad, overflow }: Field): string {
  if (text.length <= width) return pad.repeat(width - text.length) + text;
  return overflow !== undefined && width > 0 ? overflow.repeat(width) : text;
}

/** `x` without an exponent, followed by `suffix`. Unless their number is given, decimals give way to the width. */
function positional(x: Decimal, field: Field, suffix: string): string {
  const { width = Infinity, decimals } = field;
  const sign = signOf(x, field.plus);
  let [whole, fraction] = split(x, decimals);
  if (decimals === undefined) {
    const room = width - sign.length - (whole.length || 1) - 1 - suffix.length;
    if (room >= 0 && room < fraction.length) [whole, fraction] = split(x, room);
  }
  const spare = decimals === undefined || width > decimals + 1 + suffix.length;
  if (whole === "" && (spare || (x.digits === "" && suffix !== ""))) whole = "0";
  return `${sign}${whole}.${fraction}${suffix}`;
}

export function fixed(x: Decimal, field: Field): string {
  return fitted(positional(x, field, ""), field);
}

export function exponential(x: Decimal, field: Field, style: Exponent): string {
  const { exponentDigits = 0, wholeDigits, marker } = style;
  let { decimals } = field;
  if (decimals !== undefined && wholeDigits > 0) decimals = Math.max(0, decimals - wholeDigits + 1);
  // Rounding 9.99 up moves the point.
  if (decimals !== undefined) x = rounded(x, decimals + wholeDigits - x.point);
  const exponent = x.digits === "" ? 0 : x.point - wholeDigits;
  const suffix = `${marker}${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(exponentDigits, "0")}`;
  return fitted(positional(scaled(x, -exponent), { ...field, decimals }, suffix), field);
}

/** Fixed, with blanks where the exponent would be, if the number has a moderate size. */
export function general(x: Decimal, field: Field, style: Exponent): string {
  const blanks = (style.exponentDigits ?? 2) + 2;
  const significant = field.decimals ?? Math.max(x.digits.length, x.point + 1);
  if (x.point < 0 || x.point > significant) return exponential(x, field, style);
  const width = field.width === undefined ? undefined : field.width - blanks;
  return fixed(x, { ...field, width, decimals: significant - x.point }) + " ".repeat(blanks);
}

export function monetary(x: Decimal, field: Field, wholeDigits: number, signFirst: boolean): string {
  const sign = signOf(x, field.plus);
  const [whole, fraction] = split(x, field.decimals);
  const amount = `${whole.padStart(wholeDigits, "0")}.${fraction}`;
  if (!signFirst) return fitted(sign + amount, field);
  return sign + fitted(amount, { ...field, width: (field.width ?? 0) - sign.length });
}
