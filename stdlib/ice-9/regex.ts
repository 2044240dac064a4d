/** Matching a pattern, and taking a match apart. */
import { firstMatch, groupNames, pattern, quotePosix } from "../../shell/api/patterns.ts";
import {
  any,
  int,
  integer,
  Library,
  miscError,
  optional,
  outOfRange,
  string,
  text,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import { from, Pair, rangeEnd, Str, Sym, type Value } from "../../shell/api/values.ts";

export const library = new Library("computes");

library.define(
  "%pattern->regexp pattern",
  [pattern],
  "Compile PATTERN unless it is a regexp.",
  (regexp) => regexp,
);

library.define(
  "string-match pattern s start flags",
  [pattern, string, from, optional(int, 0)],
  "Return the first match in S, from START on, of PATTERN, a regexp or a string in POSIX's extended notation; or #f.",
  firstMatch,
);

library.define(
  "regexp-quote s",
  [text],
  "Return a pattern that matches just S, in either of POSIX's notations.",
  (s) => quotePosix(s),
);

function isSpan(value: Value): value is Pair {
  return value instanceof Pair && typeof value.car === "number" && typeof value.cdr === "number";
}

library.define(
  "regexp-match? x",
  [any],
  "Return #t if X is a match.",
  (x) => Array.isArray(x) && x[0] instanceof Str && x.every((item, i) => i === 0 || isSpan(item)),
);

const match: Type<Value[]> = (value, position) => {
  if (Array.isArray(value) && value[0] instanceof Str) return value;
  throw wrongType(value, position, "regexp match");
};

function numberOf(m: Value[], group: Value): number {
  if (!(group instanceof Sym)) return integer(group, 2);
  const number = groupNames.get(m)?.get(group.name);
  if (number === undefined) throw miscError("no group is named ~S", [group]);
  return number;
}

/** Where `group` starts and ends; `undefined` if it took no part in the match. */
function spanOf(m: Value[], group: Value): { car: number; cdr: number } | undefined {
  const number = typeof group === "number" ? group : numberOf(m, group);
  if (number < 0 || number + 1 >= m.length) throw outOfRange(group, 2);
  const span = m[number + 1];
  if (!isSpan(span)) throw wrongType(m, 1, "regexp match");
  return span.car === -1 ? undefined : (span as { car: number; cdr: number });
}

function part(m: Value[], start: number, end?: number): Str {
  const subject = m[0] as Str;
  return subject.substring(start, rangeEnd(subject, start, end));
}

const group = optional(any, 0);

library.define(
  "match:substring m group",
  [match, group],
  "Return the text of GROUP, by default the whole of M; #f if it took no part.",
  (m, n) => {
    const span = spanOf(m, n);
    return span !== undefined && part(m, span.car, span.cdr);
  },
);

library.define(
  "match:start m group",
  [match, group],
  "Return the index where GROUP starts, or #f.",
  (m, n) => spanOf(m, n)?.car ?? false,
);
library.define(
  "match:end m group",
  [match, group],
  "Return the index where GROUP ends, or #f.",
  (m, n) => spanOf(m, n)?.cdr ?? false,
);
library.define("match:prefix m", [match], "Return the text before M.", (m) => part(m, 0, spanOf(m, 0)?.car));
library.define("match:suffix m", [match], "Return the text after M.", (m) => part(m, spanOf(m, 0)?.cdr ?? 0));
library.define("match:string m", [match], "Return the string in which M was found.", (m) => m[0]);
library.define(
  "match:count m",
  [match],
  "Return how many groups M has, counting the whole match.",
  (m) => m.length - 1,
);

library.define(
  "%names-group? m x",
  [match, any],
  "Return #t if X is the name of a group of M.",
  (m, x) => x instanceof Sym && groupNames.get(m)?.has(x.name) === true,
);
