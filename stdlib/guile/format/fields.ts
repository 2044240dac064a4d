/** The directives that turn one argument into text. */
import {
  doubleToString,
  isExactInteger,
  isInteger,
  isReal,
  numberToString,
  toDouble,
} from "../../../shell/api/numbers.ts";
import { displayToString, writeToString, writtenChar, writtenString } from "../../../shell/api/ports.ts";
import { Char, Complex, Flonum, Str, type Value } from "../../../shell/api/values.ts";
import type { Parameters } from "./arguments.ts";
import {
  decimalOfDouble,
  decimalOfText,
  exponential,
  type Field,
  fitted,
  fixed,
  general,
  monetary,
  scaled,
} from "./floats.ts";
import { cardinal, ordinal, roman } from "./numerals.ts";
import { formatError } from "./template.ts";

export function padLeft(text: string, width: number | undefined, pad = " "): string {
  return width === undefined ? text : pad.repeat(Math.max(0, width - new Str(text).length)) + text;
}

/** `~a` and `~s`. */
export function objectField(value: Value, parameters: Parameters): string {
  const { code, colon, at } = parameters.directive;
  let text = code === "a" ? displayToString(value) : writeToString(value);
  if (colon && text.startsWith("#<")) text = writtenString(text);
  const step = parameters.size(1) || 1;
  const least = parameters.size(2) ?? 0;
  const missing = Math.max(0, (parameters.size(0) ?? 0) - new Str(text).length - least);
  const padding = (parameters.char(3) ?? " ").repeat(least + Math.ceil(missing / step) * step);
  return at ? padding + text : text + padding;
}

/** `~c`. */
export function charField(value: Value, { directive }: Parameters): string {
  if (!(value instanceof Char)) throw formatError(directive, "~s is not a character", value);
  const code = value.codePoint;
  if (directive.at) return writtenChar(code);
  if (directive.colon && code < 32) return `^${String.fromCharCode(code + 64)}`;
  return directive.colon && code >= 127 ? `#\\${code.toString(8)}` : String.fromCodePoint(code);
}

/** `~d`, `~x`, `~o`, `~b`, and `~r` with a radix. The width is parameter number `first`. */
export function integerField(value: Value, radix: number, parameters: Parameters, first = 0): string {
  const { directive } = parameters;
  if (!isInteger(value)) throw formatError(directive, "~s is not an integer", value);
  let text = numberToString(value, radix);
  if (directive.colon) {
    const [, sign, digits, fraction] = /^(-?)([^.]*)(.*)/.exec(text)!;
    const size = parameters.size(first + 3) || 3;
    const groups: string[] = [];
    for (let end = digits.length; end > 0; end -= size)
      groups.push(digits.slice(Math.max(0, end - size), end));
    text = sign + groups.reverse().join(parameters.char(first + 2) ?? ",") + fraction;
  }
  if (directive.at && text[0] !== "-") text = `+${text}`;
  return padLeft(text, parameters.size(first), parameters.char(first + 1));
}

/** `~r`. */
export function radixField(value: Value, parameters: Parameters): string {
  const { directive } = parameters;
  const radix = parameters.size(0);
  if (radix !== undefined) {
    if (radix < 2 || radix > 36) throw formatError(directive, "the radix ~s is not from 2 to 36", radix);
    return integerField(value, radix, parameters, 1);
  }
  if (!isExactInteger(value)) throw formatError(directive, "~s is not an exact integer", value);
  if (!directive.at) return (directive.colon ? ordinal : cardinal)(BigInt(value));
  if (value <= 0) throw formatError(directive, "~s has no Roman numeral", value);
  return roman(Number(value), directive.colon);
}

/** Which parameters give the width, the decimals, the overflow character and the padding character. */
function fieldOf(parameters: Parameters, plus: boolean): Field {
  const { code } = parameters.directive;
  const [width, decimals, overflow, pad] =
    code === "$" ? [2, 0, -1, 3] : code === "e" || code === "g" ? [0, 1, 4, 5] : [0, 1, 3, 4];
  return {
    width: parameters.size(width),
    decimals: parameters.size(decimals) ?? (code === "$" ? 2 : undefined),
    overflow: parameters.char(overflow),
    pad: parameters.char(pad) ?? " ",
    plus,
  };
}

/** `~f`, `~e`, `~g` and `~$`, which also take a number's text. */
export function floatField(value: Value, parameters: Parameters, plus = parameters.directive.at): string {
  const { directive } = parameters;
  const field = fieldOf(parameters, plus);
  const double = isReal(value) ? toDouble(value) : undefined;
  if (double !== undefined && !Number.isFinite(double)) {
    // Its point goes where a number's would.
    const text = doubleToString(double);
    const after = Math.min((field.decimals ?? 1) - 1, (field.width ?? 0) - text.length);
    return fitted(text + field.pad.repeat(Math.max(0, after)), field);
  }
  const x =
    double !== undefined ? decimalOfDouble(double) : value instanceof Str && decimalOfText(value.text);
  if (!x) throw formatError(directive, "~s is not a real number", value);
  if (directive.code === "$") return monetary(x, field, parameters.size(1) ?? 1, directive.colon);
  if (directive.code === "f" || directive.code === "i")
    return fixed(scaled(x, parameters.values[2] ?? 0), field);
  const style = {
    exponentDigits: parameters.size(2),
    wholeDigits: parameters.values[3] ?? 1,
    marker: parameters.char(6) ?? "E",
  };
  return (directive.code === "e" ? exponential : general)(x, field, style);
}

/** `~i`. */
export function complexField(value: Value, parameters: Parameters): string {
  const [real, imaginary] =
    value instanceof Complex ? [new Flonum(value.real), new Flonum(value.imaginary)] : [value, 0];
  return `${floatField(real, parameters)}${floatField(imaginary, parameters, true)}i`;
}
