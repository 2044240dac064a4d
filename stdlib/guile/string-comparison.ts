/** Comparing strings, their beginnings and their ends, and finding one in another. */
import { pollInterrupts } from "../../shell/api/control.ts";
import { Library, rest, string } from "../../shell/api/primitives.ts";
import {
  compareStrings,
  foldcaseText,
  from,
  isEscapedByte,
  rangeEnd,
  Str,
  to,
  type Value,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

const TWO_RANGES = "s1 s2 start1 end1 start2 end2";
const twoRanges = [string, string, from, to, from, to] as const;

/** Enough of each string for a comparison from the left to come out as it would on the whole. */
function fromTheLeft(s: Str, other: Str): Str {
  return s.view(0, Math.min(s.length, other.length + 1));
}

function fromTheRight(s: Str, other: Str): Str {
  return s.view(Math.max(0, s.length - other.length - 1), s.length);
}

function folded(s: Str): Str {
  return new Str(foldcaseText(s.text));
}

/**
 * Declares `name` and its -ci variant. `body` gets the two ranges as strings. For the variant they are in one case,
 * and only the part of each that `relevant` gives is converted, so that a short prefix of a long text is cheap.
 */
function defineOnRanges(
  name: string,
  documentation: string,
  body: (a: Str, b: Str) => Value,
  relevant = fromTheLeft,
): void {
  const range = (s: Str, start: number, end?: number) =>
    start === 0 && end === undefined ? s : s.view(start, rangeEnd(s, start, end));
  const caseless = (a: Str, b: Str) => body(folded(relevant(a, b)), folded(relevant(b, a)));
  for (const fold of [false, true]) {
    const compare = fold ? caseless : body;
    library.define(
      `${name.replace("*", fold ? "-ci" : "")} ${TWO_RANGES}`,
      twoRanges,
      `${documentation}${fold ? ", case apart" : ""}.`,
      (s1, s2, start1, end1, start2, end2) => compare(range(s1, start1, end1), range(s2, start2, end2)),
    );
  }
}

function defineComparison(sign: string, order: string, holds: (a: Str, b: Str) => boolean): void {
  library.define(
    `string${sign}? strings`,
    [rest(string)],
    `Return #t if each of STRINGS ${order} the next.`,
    (all) => {
      for (let i = 1; i < all.length; i++) if (!holds(all[i - 1], all[i])) return false;
      return true;
    },
  );
  library.define(
    `string-ci${sign}? strings`,
    [rest(string)],
    `Return #t if each of STRINGS ${order} the next, case apart.`,
    (all) =>
      all.every(
        (b, i) => i === 0 || holds(folded(fromTheLeft(all[i - 1], b)), folded(fromTheLeft(b, all[i - 1]))),
      ),
  );
  defineOnRanges(`string*${sign}`, `Return #t if S1 ${order} S2`, holds);
}

defineComparison("=", "is the same as", (a, b) => a.sameAs(b));
defineComparison("<", "comes before", (a, b) => compareStrings(a, b) < 0);
defineComparison(">", "comes after", (a, b) => compareStrings(a, b) > 0);
defineComparison("<=", "does not come after", (a, b) => compareStrings(a, b) <= 0);
defineComparison(">=", "does not come before", (a, b) => compareStrings(a, b) >= 0);
defineOnRanges("string*<>", "Return #t if S1 differs from S2", (a, b) => !a.sameAs(b));

function suffixLength(a: Str, b: Str): number {
  const most = Math.min(a.length, b.length);
  let n = 0;
  while (n < most && a.at(a.length - 1 - n) === b.at(b.length - 1 - n)) n++;
  return n;
}

/** Whether `offset` is in the middle of a character. An escaped byte looks like the second half of one. */
function splitsCharacter(s: string, offset: number): boolean {
  return isEscapedByte(s.charCodeAt(offset)) && (s.charCodeAt(offset - 1) & 0xfc00) === 0xd800;
}

function isPrefix(a: Str, b: Str): boolean {
  return a.hasText && b.hasText ? b.text.startsWith(a.text) : a.prefixLength(b) === a.length;
}

function isSuffix(a: Str, b: Str): boolean {
  if (!a.hasText || !b.hasText) return suffixLength(a, b) === a.length;
  return b.text.endsWith(a.text) && !splitsCharacter(b.text, b.text.length - a.text.length);
}

defineOnRanges(
  "string-prefix-length*",
  "Return how many characters S1 and S2 share at their starts",
  (a, b) => a.prefixLength(b),
);
defineOnRanges(
  "string-suffix-length*",
  "Return how many characters S1 and S2 share at their ends",
  suffixLength,
  fromTheRight,
);
defineOnRanges("string-prefix*?", "Return #t if S2 starts with S1", isPrefix);
defineOnRanges("string-suffix*?", "Return #t if S2 ends with S1", isSuffix, fromTheRight);

/** The most comparisons of characters that a search may make between two looks for a signal. */
const MOST_WORK = 2e8;

function find(s: Str, wanted: string, start: number, end: number): number | false {
  const within = end === s.length ? s.text : s.slice(0, end);
  let offset = within.indexOf(wanted, s.offsetOf(start));
  while (offset > 0 && splitsCharacter(within, offset)) offset = within.indexOf(wanted, offset + 1);
  return offset >= 0 && s.indexAt(offset);
}

/**
 * Searches one window of `s` at a time, each twice as wide as the last. What it costs to `convert` them is then in
 * proportion to the distance to the match, so a loop over all the occurrences is linear.
 */
function findInWindows(
  s: Str,
  wanted: Str,
  start: number,
  end: number,
  convert: (s: Str) => Str,
): number | false {
  const { length, text } = convert(wanted);
  const widest = Math.ceil(MOST_WORK / Math.max(length, 100));
  for (let places = Math.min(64 + length, widest); ; places = Math.min(2 * places, widest)) {
    const stop = Math.min(start + places + length, end);
    const found = find(convert(new Str(s.slice(start, stop), stop - start)), text, 0, stop - start);
    if (found !== false) return start + found;
    if (stop === end) return false;
    start += places;
    pollInterrupts();
  }
}

library.define(
  `string-contains ${TWO_RANGES}`,
  twoRanges,
  "Return the index in S1 where S2 first occurs, or #f.",
  (s1, s2, start1, end1, start2, end2) => {
    const wanted = s2.view(start2, rangeEnd(s2, start2, end2));
    const end = rangeEnd(s1, start1, end1);
    // V8's search takes linear time if what is wanted is short, but otherwise may take the product of the lengths.
    const quick = wanted.length <= 250 || (end - start1) * wanted.length <= MOST_WORK;
    if (quick && s1.hasText) return find(s1, wanted.text, start1, end);
    return findInWindows(s1, wanted, start1, end, (same) => same);
  },
);

library.define(
  `string-contains-ci ${TWO_RANGES}`,
  twoRanges,
  "Like string-contains, but case makes no difference.",
  (s1, s2, start1, end1, start2, end2) => {
    const wanted = s2.view(start2, rangeEnd(s2, start2, end2));
    return findInWindows(s1, wanted, start1, rangeEnd(s1, start1, end1), folded);
  },
);
