/** Characters: comparison, classes and case. */
import { any, integer, Library, outOfRange, rest } from "../../shell/api/primitives.ts";
import {
  Char,
  CODE_LIMIT,
  codePoint,
  DIGIT,
  downcase,
  intern,
  isEscapedByte,
  LETTER,
  LOWER_CASE,
  titlecase,
  upcase,
  UPPER_CASE,
  WHITESPACE,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

library.define("char? x", [any], "Return #t if X is a character.", (x) => x instanceof Char);

library.define("char->integer char", [codePoint], "Return the code point of CHAR.", (code) => code);

library.define("integer->char n", [integer], "Return the character whose code point is N.", (n) => {
  const surrogate = n >= 0xd800 && n <= 0xdfff && !isEscapedByte(n);
  if (n < 0 || n >= CODE_LIMIT || surrogate) throw outOfRange(n);
  return Char.of(n);
});

function defineComparison(sign: string, order: string, holds: (a: number, b: number) => boolean): void {
  const inOrder = (codes: number[]) => {
    for (let i = 1; i < codes.length; i++) if (!holds(codes[i - 1], codes[i])) return false;
    return true;
  };
  library.define(`char${sign}? chars`, [rest(codePoint)], `Return #t if CHARS are ${order}.`, inOrder);
  library.define(
    `char-ci${sign}? chars`,
    [rest(codePoint)],
    `Return #t if CHARS are ${order}, case apart.`,
    (codes) => inOrder(codes.map(upcase)),
  );
}

defineComparison("=", "all the same", (a, b) => a === b);
defineComparison("<", "in increasing order", (a, b) => a < b);
defineComparison(">", "in decreasing order", (a, b) => a > b);
defineComparison("<=", "in increasing order or the same", (a, b) => a <= b);
defineComparison(">=", "in decreasing order or the same", (a, b) => a >= b);

library.define("char-alphabetic? char", [codePoint], "Return #t if CHAR is a letter.", (code) =>
  LETTER.has(code),
);
library.define("char-numeric? char", [codePoint], "Return #t if CHAR is a decimal digit.", (code) =>
  DIGIT.has(code),
);
library.define("char-whitespace? char", [codePoint], "Return #t if CHAR is white space.", (code) =>
  WHITESPACE.has(code),
);
library.define("char-upper-case? char", [codePoint], "Return #t if CHAR is a capital letter.", (code) =>
  UPPER_CASE.has(code),
);
library.define("char-lower-case? char", [codePoint], "Return #t if CHAR is a small letter.", (code) =>
  LOWER_CASE.has(code),
);
library.define(
  "char-is-both? char",
  [codePoint],
  "Return #t if CHAR is a capital or a small letter.",
  (code) => UPPER_CASE.has(code) || LOWER_CASE.has(code),
);

library.define("char-upcase char", [codePoint], "Return CHAR in upper case.", (code) =>
  Char.of(upcase(code)),
);
library.define("char-downcase char", [codePoint], "Return CHAR in lower case.", (code) =>
  Char.of(downcase(code)),
);
library.define("char-titlecase char", [codePoint], "Return CHAR in title case.", (code) =>
  Char.of(titlecase(code)),
);

const CATEGORIES =
  "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co Cn";
let categoryPattern: RegExp | undefined;

library.define(
  "char-general-category char",
  [codePoint],
  "Return CHAR's general category in Unicode, as a symbol such as Lu.",
  (code) => {
    categoryPattern ??= new RegExp(CATEGORIES.replace(/\w+/g, "(\\p{$&})").replaceAll(" ", "|"), "u");
    const char = String.fromCodePoint(code);
    const group = categoryPattern.exec(char)!.indexOf(char, 1);
    return intern(CATEGORIES.split(" ")[group - 1]);
  },
);
