/** Comparing strings, their beginnings and their ends, and finding one in another. */
import { Library, rest, string, text } from "../../shell/api/primitives.ts";
import {
  compareText,
  foldcaseText,
  from,
  isEscapedByte,
  rangeEnd,
  rangeText,
  Str,
  to,
  type Value,
} from "../../shell/api/values.ts";

export const library = new Library();

const TWO_RANGES = "s1 s2 start1 end1 start2 end2";
const twoRanges = [string, string, from, to, from, to] as const;

/** Declares `name` and its -ci variant. `body` gets the two ranges as strings, in one case for the variant. */
function defineOnRanges(name: string, documentation: string, body: (a: Str, b: Str) => Value): void {
  for (const fold of [false, true]) {
    const range = (s: Str, start: number, end?: number) => {
      if (fold) return new Str(foldcaseText(rangeText(s, start, end)));
      return start === 0 && end === undefined ? s : s.substring(start, rangeEnd(s, start, end));
    };
    library.define(
      `${name.replace("*", fold ? "-ci" : "")} ${TWO_RANGES}`,
      twoRanges,
      `${documentation}${fold ? ", case apart" : ""}.`,
      (s1, s2, start1, end1, start2, end2) => body(range(s1, start1, end1), range(s2, start2, end2)),
    );
  }
}

function defineComparison(sign: string, order: string, holds: (a: string, b: string) => boolean): void {
  const inOrder = (texts: string[]) => {
    for (let i = 1; i < texts.length; i++) if (!holds(texts[i - 1], texts[i])) return false;
    return true;
  };
  library.define(
    `string${sign}? strings`,
    [rest(text)],
    `Return #t if each of STRINGS ${order} the next.`,
    inOrder,
  );
  library.define(
    `string-ci${sign}? strings`,
    [rest(text)],
    `Return #t if each of STRINGS ${order} the next, case apart.`,
    (texts) => inOrder(texts.map(foldcaseText)),
  );
  defineOnRanges(`string*${sign}`, `Return #t if S1 ${order} S2`, (a, b) => holds(a.text, b.text));
}

defineComparison("=", "is the same as", (a, b) => a === b);
defineComparison("<", "comes before", (a, b) => compareText(a, b) < 0);
defineComparison(">", "comes after", (a, b) => compareText(a, b) > 0);
defineComparison("<=", "does not come after", (a, b) => compareText(a, b) <= 0);
defineComparison(">=", "does not come before", (a, b) => compareText(a, b) >= 0);
defineOnRanges("string*<>", "Return #t if S1 differs from S2", (a, b) => a.text !== b.text);

function prefixLength(a: Str, b: Str): number {
  const most = Math.min(a.length, b.length);
  let n = 0;
  while (n < most && a.at(n) === b.at(n)) n++;
  return n;
}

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

const isPrefix = (a: Str, b: Str) => b.text.startsWith(a.text);
const isSuffix = (a: Str, b: Str) =>
  b.text.endsWith(a.text) && !splitsCharacter(b.text, b.text.length - a.text.length);

defineOnRanges(
  "string-prefix-length*",
  "Return how many characters S1 and S2 share at their starts",
  prefixLength,
);
defineOnRanges(
  "string-suffix-length*",
  "Return how many characters S1 and S2 share at their ends",
  suffixLength,
);
defineOnRanges("string-prefix*?", "Return #t if S2 starts with S1", isPrefix);
defineOnRanges("string-suffix*?", "Return #t if S2 ends with S1", isSuffix);

function find(s: Str, wanted: string, start: number, end: number): number | false {
  const within = end === s.length ? s.text : s.slice(0, end);
  let offset = within.indexOf(wanted, s.offsetOf(start));
  while (offset > 0 && splitsCharacter(within, offset)) offset = within.indexOf(wanted, offset + 1);
  return offset >= 0 && s.indexAt(offset);
}

library.define(
  `string-contains ${TWO_RANGES}`,
  twoRanges,
  "Return the index in S1 where S2 first occurs, or #f.",
  (s1, s2, start1, end1, start2, end2) =>
    find(s1, rangeText(s2, start2, end2), start1, rangeEnd(s1, start1, end1)),
);

library.define(
  `string-contains-ci ${TWO_RANGES}`,
  twoRanges,
  "Like string-contains, but case makes no difference.",
  (s1, s2, start1, end1, start2, end2) => {
    const wanted = new Str(foldcaseText(rangeText(s2, start2, end2)));
    const end = rangeEnd(s1, start1, end1);
    // Folding a window at a time keeps a loop over all the occurrences linear.
    for (let start = start1, width = 256 + 2 * wanted.length; ; width *= 2) {
      const stop = Math.min(start + width, end);
      const found = find(new Str(foldcaseText(s1.slice(start, stop))), wanted.text, 0, stop - start);
      if (found !== false) return start + found;
      if (stop === end) return false;
      start = stop - wanted.length;
    }
  },
);
