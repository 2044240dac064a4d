/** Making strings, joining them, and taking parts of them. */
import { pollNowAndThen } from "../../shell/api/control.ts";
import {
  any,
  index,
  integer,
  Library,
  listOf,
  miscError,
  optional,
  rest,
  string,
  wrongType,
} from "../../shell/api/primitives.ts";
import {
  Char,
  charItem,
  checkIndex,
  codePoint,
  from,
  intern,
  NIL,
  Pair,
  rangeEnd,
  Str,
  stringItem,
  Sym,
  textOf,
  to,
  type Value,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

library.define("string? x", [any], "Return #t if X is a string.", (x) => x instanceof Str);
library.define("string-length s", [string], "Return the number of characters in S.", (s) => s.length);
library.define("string-null? s", [string], "Return #t if S is empty.", (s) => s.length === 0);

library.define("string-ref s k", [string, integer], "Return character K of S, counting from 0.", (s, k) =>
  Char.of(s.at(checkIndex(s, k))),
);

library.define(
  "make-string n fill",
  [index, optional(codePoint, 0)],
  "Return a string of N times the character FILL.",
  (n, fill) => new Str(String.fromCodePoint(fill).repeat(n), n),
);

function spell(codes: number[]): Str {
  if (codes.length === 1) return new Str(String.fromCodePoint(codes[0]), 1);
  const text = codes.length < 4096 ? String.fromCodePoint(...codes) : textOf(Uint32Array.from(codes));
  return new Str(text, codes.length);
}

library.define("string chars", [rest(charItem)], "Return a string of CHARS.", spell);
library.define("list->string chars", [listOf(charItem)], "Return a string of the list CHARS.", (codes) =>
  spell(codes),
);
library.define(
  "reverse-list->string chars",
  [listOf(charItem)],
  "Return a string of the list CHARS, last first.",
  (codes) => spell(codes.reverse()),
);

library.define(
  "string->list s start end",
  [string, from, to],
  "Return a list of the characters of S.",
  (s, start, end) => {
    let chars: Value = NIL;
    for (let i = rangeEnd(s, start, end) - 1; i >= start; pollNowAndThen(i--))
      chars = new Pair(Char.of(s.at(i)), chars);
    return chars;
  },
);

function part(s: Str, start: number, end?: number): Str {
  return s.substring(start, rangeEnd(s, start, end));
}

const PART = "Return a new string of the characters of S from START up to END.";

library.define("substring s start end", [string, integer, to], PART, part);
library.define("substring/copy s start end", [string, integer, to], PART, part);
library.define("string-copy s start end", [string, from, to], PART, part);

library.define(
  "substring/read-only s start end",
  [string, integer, to],
  "Like substring, but the result cannot be changed.",
  (s, start, end) => {
    const result = part(s, start, end);
    result.readOnly = true;
    return result;
  },
);

library.define(
  "substring/shared s start end",
  [string, integer, to],
  "Like substring, but a change to the result or to S shows in both.",
  (s, start, end) => {
    end = rangeEnd(s, start, end);
    if (end - start === s.length) return s;
    return s.share(start, end);
  },
);

library.define("string-take s n", [string, integer], "Return the first N characters of S.", (s, n) =>
  part(s, 0, n),
);
library.define("string-drop s n", [string, integer], "Return all but the first N characters of S.", (s, n) =>
  part(s, n),
);
library.define("string-take-right s n", [string, integer], "Return the last N characters of S.", (s, n) =>
  part(s, s.length - n),
);
library.define(
  "string-drop-right s n",
  [string, integer],
  "Return all but the last N characters of S.",
  (s, n) => part(s, 0, s.length - n),
);

/** Adding texts makes a rope, and passing on the size leaves it unread: appending in a loop is linear overall. */
function concatenate(strings: Str[]): Str {
  let text = "";
  let size = 0;
  for (const s of strings) {
    text += s.text;
    size += s.length;
  }
  return new Str(text, size);
}

library.define("string-append strings", [rest(stringItem)], "Join STRINGS into a new string.", concatenate);

library.define(
  "string-append/shared strings",
  [rest(stringItem)],
  "Like string-append, but the result may be one of STRINGS.",
  (strings) => {
    const filled = strings.filter((s) => s.length > 0);
    return filled.length === 1 ? filled[0] : concatenate(filled);
  },
);

library.define(
  "string-concatenate strings",
  [listOf(stringItem)],
  "Join the list STRINGS into a new string.",
  (strings) => concatenate(strings),
);
library.alias("string-concatenate/shared", "string-concatenate");

library.define(
  "string-concatenate-reverse strings final end",
  [listOf(stringItem), optional(string), to],
  "Join the list STRINGS, last first, and then FINAL up to END.",
  (strings, final, end) => {
    strings.reverse();
    if (final !== undefined) strings.push(part(final, 0, end));
    return concatenate(strings);
  },
);
library.alias("string-concatenate-reverse/shared", "string-concatenate-reverse");

library.define(
  "string-join strings delimiter grammar",
  [listOf(stringItem), optional(string), optional(any, intern("infix"))],
  "Join STRINGS with DELIMITER, by default a space. GRAMMAR is infix, strict-infix, prefix or suffix.",
  (strings, delimiter, grammar) => {
    const glue = delimiter?.text ?? " ";
    const joined = strings.map((s) => s.text).join(glue);
    switch (grammar instanceof Sym && grammar.name) {
      case "infix":
        return joined;
      case "strict-infix":
        if (strings.length === 0) throw miscError("strict-infix grammar requires non-empty list");
        return joined;
      case "prefix":
        return strings.length === 0 ? "" : glue + joined;
      case "suffix":
        return strings.length === 0 ? "" : joined + glue;
      default:
        throw wrongType(grammar, 3);
    }
  },
);

const padding = [string, index, optional(codePoint, 0x20), from, to] as const;

library.define(
  "string-pad s n fill start end",
  padding,
  "Return the last N characters of S, with FILL in front if it is short.",
  (s, n, fill, start, end) => {
    end = rangeEnd(s, start, end);
    const kept = Math.min(n, end - start);
    return new Str(String.fromCodePoint(fill).repeat(n - kept) + s.substring(end - kept, end).text, n);
  },
);

library.define(
  "string-pad-right s n fill start end",
  padding,
  "Return the first N characters of S, with FILL behind if it is short.",
  (s, n, fill, start, end) => {
    const kept = Math.min(n, rangeEnd(s, start, end) - start);
    return new Str(s.substring(start, start + kept).text + String.fromCodePoint(fill).repeat(n - kept), n);
  },
);

library.define(
  "string-replace s1 s2 start1 end1 start2 end2",
  [string, string, from, to, from, to],
  "Return S1 with S2 in place of the characters from START1 up to END1.",
  (s1, s2, start1, end1, start2, end2) =>
    concatenate([part(s1, 0, start1), part(s2, start2, end2), part(s1, rangeEnd(s1, start1, end1))]),
);

library.define(
  "string-reverse s start end",
  [string, from, to],
  "Return S with the characters from START up to END reversed.",
  (s, start, end) => {
    const codes = s.codePoints(0, s.length);
    codes.subarray(start, rangeEnd(s, start, end)).reverse();
    return Str.fromCodePoints(codes);
  },
);
