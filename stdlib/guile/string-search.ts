/** Scanning a string for a character or the members of a char-set. string-search.scm adds predicates. */
import { pollInterrupts } from "../../shell/api/control.ts";
import {
  integer,
  Library,
  optional,
  orFalse,
  string,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import {
  arrayToList,
  Char,
  CharSet,
  charSet,
  from,
  GRAPHIC,
  NIL,
  Pair,
  rangeEnd,
  type Str,
  to,
  WHITESPACE,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

type Criterion = Char | CharSet;

const criterion: Type<Criterion> = (value, position) => {
  if (value instanceof Char || value instanceof CharSet) return value;
  throw wrongType(value, position);
};

function meets(code: number, test: Criterion): boolean {
  return test instanceof Char ? code === test.codePoint : test.has(code);
}

/** The first index in the range where meeting `test` is `wanted`, or else `end`. */
function forward(s: Str, test: Criterion, wanted: boolean, start: number, end: number): number {
  if (test instanceof CharSet) return test.accepted.scan(s, wanted, start, end);
  if (wanted && end === s.length && s.plain !== undefined) {
    const found = s.plain.indexOf(String.fromCodePoint(test.codePoint), start);
    return found < 0 ? end : found;
  }
  while (start < end && meets(s.at(start), test) !== wanted) start++;
  return start;
}

/** Just after the last index in the range where meeting `test` is `wanted`, or else `start`. */
function backward(s: Str, test: Criterion, wanted: boolean, start: number, end: number): number {
  while (end > start && meets(s.at(end - 1), test) !== wanted) end--;
  return end;
}

const bound = orFalse(integer);
const scanning = [string, criterion, integer, bound] as const;

for (const [name, wanted] of [
  ["index", true],
  ["skip", false],
] as const) {
  library.define(
    `%string-${name} s test start end`,
    scanning,
    "Scan S from the left.",
    (s, test, start, end) => {
      end = rangeEnd(s, start, end);
      const found = forward(s, test, wanted, start, end);
      return found < end && found;
    },
  );
  library.define(
    `%string-${name}-right s test start end`,
    scanning,
    "Scan S from the right.",
    (s, test, start, end) => {
      const found = backward(s, test, wanted, start, rangeEnd(s, start, end));
      return found > start && found - 1;
    },
  );
}

library.define(
  "%string-count s test start end",
  scanning,
  "Count the characters that meet TEST.",
  (s, test, start, end) => {
    let count = 0;
    for (let i = rangeEnd(s, start, end) - 1; i >= start; i--) if (meets(s.at(i), test)) count++;
    return count;
  },
);

library.constant("%whitespace", new CharSet(WHITESPACE));

for (const [name, left, right] of [
  ["trim", true, false],
  ["trim-right", false, true],
  ["trim-both", true, true],
] as const) {
  library.define(`%string-${name} s test start end`, scanning, "Trim S.", (s, test, start, end) => {
    end = rangeEnd(s, start, end);
    if (left) start = forward(s, test, false, start, end);
    if (right) end = backward(s, test, false, start, end);
    return s.substring(start, end);
  });
}

library.define("%string-split s test", [string, criterion], "Split S.", (s, test) => {
  const head = new Pair(false, NIL);
  const { length } = s;
  for (let start = 0, last = head; start <= length; pollInterrupts()) {
    const end = forward(s, test, true, start, length);
    last = last.cdr = new Pair(s.substring(start, end), NIL);
    start = end + 1;
  }
  return head.cdr;
});

/** The longest runs of characters whose meeting `test` is `wanted`. */
function runs(s: Str, test: Criterion, wanted: boolean, start: number, end: number): Str[] {
  const found: Str[] = [];
  while ((start = forward(s, test, wanted, start, end)) < end) {
    pollInterrupts();
    found.push(s.substring(start, (start = forward(s, test, !wanted, start, end))));
  }
  return found;
}

for (const [name, wanted] of [
  ["filter", true],
  ["delete", false],
] as const) {
  library.define(
    `%string-${name} test s start end`,
    [criterion, string, integer, bound],
    "Sift S.",
    (test, s, start, end) =>
      runs(s, test, wanted, start, rangeEnd(s, start, end))
        .map((run) => run.text)
        .join(""),
  );
}

library.define(
  "string-tokenize s token-set start end",
  [string, optional(charSet, new CharSet(GRAPHIC)), from, to],
  "Return a list of the runs in S of members of TOKEN-SET, by default the graphic characters.",
  (s, set, start, end) => arrayToList(runs(s, set, true, start, rangeEnd(s, start, end))),
);
