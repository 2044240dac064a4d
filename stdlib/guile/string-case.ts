/** The case of strings, character by character. */
import { pollInterrupts } from "../../shell/api/control.ts";
import { Library, string } from "../../shell/api/primitives.ts";
import {
  downcase,
  downcaseText,
  from,
  LETTER,
  rangeEnd,
  Str,
  titlecase,
  to,
  upcaseText,
  writable,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

function titlecaseText(text: string): string {
  let inWord = false;
  return text.replace(/[^]/gu, (char) => {
    pollInterrupts();
    const code = char.codePointAt(0)!;
    const map = inWord ? downcase : titlecase;
    inWord = LETTER.has(code);
    return inWord ? String.fromCodePoint(map(code)) : char;
  });
}

function defineConversion(name: string, style: string, convert: (text: string) => string): void {
  library.define(
    `${name} s start end`,
    [string, from, to],
    `Return a copy of S with the characters from START up to END in ${style}.`,
    (s, start, end) => {
      if (start === 0 && end === undefined) return convert(s.text);
      end = rangeEnd(s, start, end);
      return s.slice(0, start) + convert(s.slice(start, end)) + s.slice(end, s.length);
    },
  );
  library.define(
    `${name}! s start end`,
    [string, from, to],
    `Put the characters of S from START up to END in ${style}, and return S.`,
    (s, start, end) => {
      const converted = new Str(convert(s.slice(start, rangeEnd(s, start, end))));
      if (converted.length > 0) writable(s).set(converted.mutableCodePoints(), start);
      return s;
    },
  );
}

defineConversion("string-upcase", "upper case", upcaseText);
defineConversion("string-downcase", "lower case", downcaseText);
defineConversion("string-titlecase", "title case", titlecaseText);
library.alias("string-capitalize", "string-titlecase");
library.alias("string-capitalize!", "string-titlecase!");
