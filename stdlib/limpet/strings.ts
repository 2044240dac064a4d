/** Cutting a string into fields, and quoting one for a shell. */
import {
  any,
  integerIn,
  Library,
  miscError,
  named,
  optional,
  orFalse,
  text,
  type Type,
} from "../../shell/api/primitives.ts";
import { quoteWord, word } from "../../shell/api/system.ts";
import { Char, listToArray, stringList } from "../../shell/api/values.ts";

export const library = new Library("computes");

const separatorText: Type<string> = (value, position) => {
  const separator = value instanceof Char ? String.fromCodePoint(value.codePoint) : text(value, position);
  if (separator === "") throw miscError("The separator is empty; string->list gives the characters", []);
  return separator;
};

function splitAtBlanks(whole: string, limit: number): string[] {
  const fields: string[] = [];
  for (const field of whole.matchAll(/\S+/g)) {
    if (fields.length === limit - 1) return [...fields, whole.slice(field.index).trimEnd()];
    fields.push(field[0]);
  }
  return fields;
}

library.define(
  "split-string string separator limit",
  [text, optional(orFalse(separatorText)), named(integerIn(1, Number.MAX_SAFE_INTEGER), Infinity)],
  "Return the parts of STRING between occurrences of SEPARATOR, a string or a character. Without one, return its " +
    "words. With #:limit N there are at most N parts, and the last holds the rest.",
  (whole, separator, limit) => {
    if (separator === undefined) return stringList(splitAtBlanks(whole, limit));
    const fields = whole.split(separator);
    if (fields.length > limit) fields.push(fields.splice(limit - 1).join(separator));
    return stringList(fields);
  },
);

library.define(
  "shell-quote words",
  [any],
  "Return text that a POSIX shell reads as exactly WORDS, which is one word or a list of them.",
  (words) => (listToArray(words) ?? [words]).map((item) => quoteWord(word(item))).join(" "),
);
