/** Scheme values as the words of a command. */
import { decodeText } from "../../../posix/text.ts";
import { miscError, StandardError } from "../../runtime/exceptions/errors.ts";
import { list, listToArray } from "../../runtime/values/lists.ts";
import { numberToString } from "../../runtime/numbers/print.ts";
import { Str } from "../../runtime/values/string.ts";
import { Char, isNumber, Sym, type Value } from "../../runtime/values/values.ts";

export function badValue(expected: string, value: Value): StandardError {
  return new StandardError(
    "wrong-type-arg",
    false,
    "Wrong type (expecting ~A): ~S",
    [expected, value],
    list(value),
  );
}

/** An argument or a file name. Anything without an obvious spelling, such as the `#f` of a failed look-up, is refused. */
export function word(value: Value): string {
  const text = spellingOf(value);
  if (text.includes("\0"))
    throw miscError("a word of a command cannot hold a NUL character: ~S", [text], false);
  return text;
}

export function itemsOf(value: Value, expected: string): Value[] {
  const items = listToArray(value);
  if (items === undefined) throw badValue(expected, value);
  return items;
}

/** The text of a value that can be a word. */
export function trySpelling(value: Value): string | undefined {
  if (value instanceof Str) return value.text;
  if (value instanceof Sym) return value.name;
  if (value instanceof Char) return String.fromCodePoint(value.codePoint);
  if (value instanceof Uint8Array) return decodeText(value);
  if (isNumber(value)) return numberToString(value);
  return undefined;
}

function spellingOf(value: Value): string {
  const text = trySpelling(value);
  if (text !== undefined) return text;
  throw badValue(
    listToArray(value)
      ? "one word of a command; splice a list with ,@"
      : "a string, symbol or number as a word of a command",
    value,
  );
}
