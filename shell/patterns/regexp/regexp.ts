/** Regexps and matches, as Scheme sees them. A match is Guile's vector: the subject, then a pair for each group. */
import { StandardError } from "../../runtime/exceptions/errors.ts";
import { list } from "../../runtime/values/lists.ts";
import { Str } from "../../runtime/values/string.ts";
import { addressOf, Pair, type Printer, SchemeObject, type Value } from "../../runtime/values/values.ts";
import { NOT_END, NOT_START, type Searcher, type Spans } from "./search.ts";

/** The numbers of the named groups, for the matches that have some. */
export const groupNames = new WeakMap<Value[], ReadonlyMap<string, number>>();

export abstract class Regexp extends SchemeObject {
  names: ReadonlyMap<string, number> | undefined = undefined;

  protected abstract get searcher(): Searcher;

  /** Whether a search from the middle of a string treats that point as the start of the subject, as libc's does. */
  protected abstract hidesPrefix(flags: number): boolean;

  /** The spans, in characters, of the first match in `subject` from the index `start` on. */
  find(subject: Str, start: number, flags: number): Spans | undefined {
    const { text } = subject;
    flags &= NOT_START | NOT_END;
    const from = start === 0 ? 0 : subject.offsetOf(start);
    const hidden = from > 0 && this.hidesPrefix(flags) ? from : 0;
    const spans = this.searcher.search(hidden === 0 ? text : text.slice(hidden), from - hidden, flags);
    if (spans === undefined || (hidden === 0 && subject.narrow)) return spans;
    return spans.map((offset) => (offset < 0 ? offset : subject.indexAt(offset + hidden)));
  }

  match(subject: Str, start: number, flags: number): Value[] | false {
    const spans = this.find(subject, start, flags);
    if (spans === undefined) return false;
    const match: Value[] = [subject];
    for (let i = 0; i < spans.length; i += 2) match.push(new Pair(spans[i], spans[i + 1]));
    if (this.names !== undefined) groupNames.set(match, this.names);
    return match;
  }

  print(out: Printer): void {
    out.text(`#<regexp ${addressOf(this).toString(16)}>`);
  }
}

export function syntaxError(message: string, source: Value | string, who?: string): StandardError {
  const culprit = typeof source === "string" ? new Str(source) : source;
  return new StandardError("regular-expression-syntax", who, message, false, list(culprit));
}
