/** The classes of characters that SRFI 14 names, with the members that Guile gives them. */
import { downcase, upcase } from "./case.ts";
import { CODE_LIMIT, CodeSet } from "./code-set.ts";

const { matching, within } = CodeSet;

const SPACES = [0xa0, 0xa1, 0x1680, 0x1681, 0x2000, 0x200b];
const WIDE_SPACES = [0x202f, 0x2030, 0x205f, 0x2060, 0x3000, 0x3001];

export const FULL = within(0, 0xd800, 0xe000, CODE_LIMIT);
export const WHITESPACE = within(9, 14, 32, 33, ...SPACES, 0x2028, 0x202a, ...WIDE_SPACES);
export const BLANK = within(9, 10, 32, 33, ...SPACES, ...WIDE_SPACES);
export const ASCII = within(0, 0x80);
export const CONTROL = within(0, 0x20, 0x7f, 0xa0);
export const HEX_DIGIT = within(0x30, 0x3a, 0x41, 0x47, 0x61, 0x67);
export const LETTER = matching("\\p{L}");
export const DIGIT = matching("\\p{Nd}");
export const LETTER_OR_DIGIT = matching("[\\p{L}\\p{Nd}]");
export const TITLE_CASE = matching("\\p{Lt}");
export const PUNCTUATION = matching("\\p{P}");
export const SYMBOL = matching("\\p{S}");
export const GRAPHIC = matching("[^\\p{C}\\p{Z}]");
export const PRINTING = matching("[\\P{C}\\t-\\r]");
export const DESIGNATED = matching("[^\\p{Cn}\\p{Cs}]");

/** SRFI 14 gives no case to the symbols in this range, though some are made of letters. */
function isSymbolic(code: number): boolean {
  return code >= 0x2000 && code <= 0x2fff;
}

const SMALL = matching("[\\p{Ll}\\u0345]");
const CAPITAL = matching("\\p{Lu}");

export const LOWER_CASE = CodeSet.where(
  (code) =>
    !isSymbolic(code) && SMALL.has(code) && (code < 0x2000 || code >> 8 === 0xfb || upcase(code) !== code),
);
export const UPPER_CASE = CodeSet.where(
  (code) => !isSymbolic(code) && CAPITAL.has(code) && (code < 0x2000 || downcase(code) !== code),
);
