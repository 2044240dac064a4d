/** Splitting a record: first find the spans that a pattern matches, then cut the fields by them. */
import { NOT_START, Regexp, type Spans } from "../../shell/api/patterns.ts";
import {
  any,
  instanceOf,
  integer,
  Library,
  miscError,
  orFalse,
  string,
  symbol,
  type Type,
  vector,
} from "../../shell/api/primitives.ts";
import {
  arrayToList,
  type CodeSet,
  type Printer,
  rangeEnd,
  SchemeObject,
  type Str,
} from "../../shell/api/values.ts";
import { sre } from "./sre/coercion.ts";
import { Sre } from "./sre/data.ts";

export const library = new Library();

/** Finds the matches of a pattern. Most are one character of a class, or a run of them, and need no matcher. */
class Finder extends SchemeObject {
  private readonly set: CodeSet | undefined = undefined;
  private readonly runs: boolean = false;

  constructor(private readonly regexp: Regexp) {
    super();
    if (!(regexp instanceof Sre)) return;
    const { form } = regexp;
    this.runs = form.kind === "repeat" && form.min === 1 && form.max === Infinity;
    this.set = (this.runs && form.kind === "repeat" ? form.body : regexp).charClass;
  }

  /** The start and the end of each of the first `most` matches. After an empty one the search moves on a place. */
  spans(s: Str, start: number, most: number): Spans {
    const { set } = this;
    const end = rangeEnd(s, start, undefined);
    const spans: Spans = [];
    for (let at = start; at <= end && spans.length < 2 * most;) {
      if (set === undefined) {
        const found = this.regexp.find(s, at, at === start ? 0 : NOT_START);
        if (found === undefined) break;
        spans.push(found[0], found[1]);
        at = Math.max(found[1], found[0] + 1);
      } else {
        const first = set.scan(s, true, at, end);
        if (first === end) break;
        spans.push(first, (at = this.runs ? set.scan(s, false, first, end) : first + 1));
      }
    }
    return spans;
  }

  print(out: Printer): void {
    out.text("#<finder>");
  }
}

library.define(
  "%finder pattern",
  [any],
  "Prepare to find PATTERN.",
  (x) => new Finder(x instanceof Regexp ? x : sre(x, 1)),
);

library.define(
  "%spans finder s start most",
  [instanceOf(Finder), string, integer, orFalse(integer)],
  "Return a vector of the bounds of the matches.",
  (finder, s, start, most) => finder.spans(s, start, most ?? Infinity),
);

const bounds = vector as Type<unknown> as Type<Spans>;

/** `count` is how many fields there must be; if it is 0 or less, at least minus that many, and then the rest. */
function checkCount(found: number, count: number | undefined, s: Str): void {
  if (count === undefined) return;
  if (found < Math.abs(count))
    throw miscError("Too few fields in record. ~S ~S", [Math.abs(count), s], false);
  if (count > 0 && found > count) throw miscError("Too many fields in record. ~S ~S", [count, s], false);
}

library.define(
  "%matched-fields s start spans count",
  [string, integer, bounds, orFalse(integer)],
  "Return the fields that SPANS are.",
  (s, start, spans, count) => {
    const fields: Str[] = [];
    for (let i = 0; i < spans.length; i += 2) fields.push(s.substring(spans[i], (start = spans[i + 1])));
    checkCount(fields.length, count, s);
    if (count !== undefined && count <= 0 && start < s.length) fields.push(s.substring(start, s.length));
    return arrayToList(fields);
  },
);

library.define(
  "%delimited-fields s start spans count grammar handle-delim",
  [string, integer, bounds, orFalse(integer), symbol, symbol],
  "Return the fields that SPANS separate, if GRAMMAR is infix, or else end.",
  (s, start, spans, count, grammar, { name: how }) => {
    const end = s.length;
    const infix = grammar.name === "infix";
    const fields: Str[] = [];
    if (infix && start === end) return arrayToList(fields);
    let found = 0;
    for (let i = 0; i < spans.length && (infix || start < end); i += 2, found++) {
      fields.push(s.substring(start, spans[how === "concat" ? i + 1 : i]));
      start = spans[i + 1];
      if (how === "split") fields.push(s.substring(spans[i], start));
    }
    const more = infix || start < end;
    const hasEnough = count !== undefined && found >= Math.abs(count);
    if (more && !infix && !hasEnough) throw miscError("Missing field terminator ~S", [s], false);
    checkCount(found + Number(more), count, s);
    if (more) fields.push(s.substring(start, end));
    return arrayToList(fields);
  },
);
