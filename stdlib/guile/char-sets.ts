/** SRFI 14's char-sets: the standard ones, making others, and their algebra. */
import {
  any,
  hashBound,
  index,
  Library,
  listOf,
  optional,
  outOfRange,
  rest,
  string,
  truth,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import {
  arrayToList,
  Char,
  CharSet,
  charSet,
  classes,
  CODE_LIMIT,
  codePoint,
  CodeSet,
  members,
  Str,
  Values,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

const EMPTY = CodeSet.within();

for (const [name, codes] of Object.entries({
  "lower-case": classes.LOWER_CASE,
  "upper-case": classes.UPPER_CASE,
  "title-case": classes.TITLE_CASE,
  letter: classes.LETTER,
  digit: classes.DIGIT,
  "letter+digit": classes.LETTER_OR_DIGIT,
  graphic: classes.GRAPHIC,
  printing: classes.PRINTING,
  whitespace: classes.WHITESPACE,
  "iso-control": classes.CONTROL,
  punctuation: classes.PUNCTUATION,
  symbol: classes.SYMBOL,
  "hex-digit": classes.HEX_DIGIT,
  blank: classes.BLANK,
  ascii: classes.ASCII,
  designated: classes.DESIGNATED,
  empty: EMPTY,
  full: classes.FULL,
})) {
  library.lazyConstant(`char-set:${name}`, () => new CharSet(codes));
}

const ofString = (s: Str) => CodeSet.of(s.codePoints(0, s.length));

function store(set: CharSet, codes: CodeSet): CharSet {
  set.codes = codes;
  return set;
}

library.define("char-set? x", [any], "Return #t if X is a char-set.", (x) => x instanceof CharSet);
library.define(
  "char-set chars",
  [rest(codePoint)],
  "Return a char-set of CHARS.",
  (codes) => new CharSet(CodeSet.of(codes)),
);
library.define(
  "char-set-copy set",
  [members],
  "Return a new char-set with the members of SET.",
  (codes) => new CharSet(codes),
);

library.define(
  "->char-set x",
  [any],
  "Return X, a string, a character or a char-set, as a char-set.",
  (x) => {
    if (x instanceof CharSet) return x;
    if (x instanceof Str) return new CharSet(ofString(x));
    if (x instanceof Char) return new CharSet(CodeSet.of([x.codePoint]));
    throw wrongType(x);
  },
);

function defineConversion<T>(
  name: string,
  word: string,
  type: Type<T>,
  convert: (source: T) => CodeSet,
): void {
  library.define(
    `${name} ${word} base`,
    [type, optional(members, EMPTY)],
    `Return a char-set of the characters in ${word.toUpperCase()} and in BASE.`,
    (source, base) => new CharSet(base.union(convert(source))),
  );
  library.define(
    `${name}! ${word} base`,
    [type, charSet],
    `Add the characters in ${word.toUpperCase()} to the char-set BASE, and return it.`,
    (source, base) => store(base, base.codes.union(convert(source))),
  );
}

defineConversion("list->char-set", "chars", listOf(codePoint), CodeSet.of);
defineConversion("string->char-set", "s", string, ofString);

function range(low: number, high: number, strict: boolean): CodeSet {
  if (high < low || (strict && high > CODE_LIMIT)) throw outOfRange(high, 2);
  return low === high ? EMPTY : CodeSet.within(low, high).intersection(classes.FULL);
}

library.define(
  "ucs-range->char-set low high strict? base",
  [index, index, optional(truth, false), optional(members, EMPTY)],
  "Return a char-set of BASE and the code points from LOW up to HIGH. If STRICT?, all must be in Unicode.",
  (low, high, strict, base) => new CharSet(base.union(range(low, high, strict))),
);

library.define(
  "ucs-range->char-set! low high strict? base",
  [index, index, truth, charSet],
  "Add the code points from LOW up to HIGH to the char-set BASE, and return it.",
  (low, high, strict, base) => store(base, base.codes.union(range(low, high, strict))),
);

library.define(
  "char-set-contains? set char",
  [charSet, codePoint],
  "Return #t if CHAR is in SET.",
  (set, code) => set.has(code),
);
library.define("char-set-size set", [members], "Return how many characters SET has.", (codes) => codes.size);

library.define(
  "char-set->list set",
  [members],
  "Return a list of the characters in SET, in order.",
  (codes) => arrayToList(codes.members().map((code) => Char.of(code))),
);

library.define(
  "char-set->string set",
  [members],
  "Return a string of the characters in SET, in order.",
  (codes) => Str.fromCodePoints(Uint32Array.from(codes.members())),
);

library.define("char-set= sets", [rest(members)], "Return #t if SETS all have the same members.", (sets) =>
  sets.every((set) => set.equals(sets[0])),
);

library.define(
  "char-set<= sets",
  [rest(members)],
  "Return #t if each of SETS is a subset of the next.",
  (sets) => sets.every((set, i) => i === 0 || sets[i - 1].difference(set).size === 0),
);

library.define(
  "char-set-hash set bound",
  [members, optional(hashBound, 0)],
  "Return a hash of SET, below BOUND.",
  (codes, bound) => codes.members().reduce((hash, code) => (code + 2 * hash) % (bound || 871), 0),
);

/** Declares `name`, and `name!`, which leaves the result in its first argument. */
function defineUpdate<T>(
  name: string,
  word: string,
  type: Type<T>,
  result: string,
  update: (codes: CodeSet, others: T[]) => CodeSet,
): void {
  library.define(
    `${name} set ${word}`,
    [members, rest(type)],
    `Return a char-set of ${result}.`,
    (codes, others) => new CharSet(update(codes, others)),
  );
  library.define(
    `${name}! set ${word}`,
    [charSet, rest(type)],
    `Make SET hold ${result}, and return it.`,
    (set, others) => store(set, update(set.codes, others)),
  );
}

const unionOf = (sets: CodeSet[]) => sets.reduce((a, b) => a.union(b), EMPTY);

defineUpdate("char-set-adjoin", "chars", codePoint, "SET's characters and CHARS", (set, codes) =>
  set.union(CodeSet.of(codes)),
);
defineUpdate("char-set-delete", "chars", codePoint, "SET's characters but for CHARS", (set, codes) =>
  set.difference(CodeSet.of(codes)),
);
defineUpdate(
  "char-set-difference",
  "sets",
  members,
  "SET's characters that are in none of SETS",
  (set, sets) => set.difference(unionOf(sets)),
);

for (const [operation, identity, result] of [
  ["union", EMPTY, "the characters in any of the sets"],
  ["intersection", classes.FULL, "the characters in all of the sets"],
  ["xor", EMPTY, "the characters in an odd number of the sets"],
] as const) {
  const combine = (sets: CodeSet[]) =>
    sets.length === 0 ? identity : sets.reduce((a, b) => a[operation](b));
  library.define(
    `char-set-${operation} sets`,
    [rest(members)],
    `Return a char-set of ${result}.`,
    (sets) => new CharSet(combine(sets)),
  );
  library.define(
    `char-set-${operation}! set sets`,
    [charSet, rest(members)],
    `Make SET hold ${result}, and return it.`,
    (set, sets) => store(set, combine([set.codes].concat(sets))),
  );
}

library.define(
  "char-set-complement set",
  [members],
  "Return a char-set of the characters not in SET.",
  (codes) => new CharSet(classes.FULL.difference(codes)),
);
library.define(
  "char-set-complement! set",
  [charSet],
  "Make SET hold the characters that it does not, and return it.",
  (set) => store(set, classes.FULL.difference(set.codes)),
);

library.define(
  "char-set-diff+intersection set sets",
  [members, rest(members)],
  "Return two char-sets: SET's characters that are in none of SETS, and the others.",
  (codes, sets) =>
    new Values([
      new CharSet(codes.difference(unionOf(sets))),
      new CharSet(codes.intersection(unionOf(sets))),
    ]),
);

library.define(
  "char-set-diff+intersection! set other sets",
  [charSet, charSet, rest(members)],
  "Like char-set-diff+intersection, but leave the results in SET and OTHER.",
  (set, other, sets) => {
    const [codes, others] = [set.codes, other.codes.union(unionOf(sets))];
    return new Values([store(set, codes.difference(others)), store(other, codes.intersection(others))]);
  },
);
