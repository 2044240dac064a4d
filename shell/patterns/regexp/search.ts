/** What every kind of matcher offers. */
import { interruptibly } from "../../runtime/control/long-work.ts";

/** The flags of a search, with the values of `regexp/notbol` and `regexp/noteol`. */
export const NOT_START = 1;
export const NOT_END = 2;

/** The start and the end of each group, the whole match first; -1 for a group that took no part. */
export type Spans = number[];

export interface Searcher {
  /** The first match that starts at the offset `from` or later. Assertions can see the text before it. */
  search(text: string, from: number, flags: number): Spans | undefined;
}

/** The spans of a JavaScript match, made with the `d` flag unless it has no groups. */
export function spansOf(match: RegExpExecArray): Spans {
  if (match.length === 1) return [match.index, match.index + match[0].length];
  const spans: Spans = [];
  for (const span of match.indices!) {
    if (span === undefined) spans.push(-1, -1);
    else spans.push(span[0], span[1]);
  }
  return spans;
}

/** Searches with any regexp that has the flag g. However long V8 backtracks, a signal gets through. */
export function searchNatively(regexp: RegExp, text: string, from: number): RegExpExecArray | null {
  return interruptibly(() => {
    regexp.lastIndex = from;
    return regexp.exec(text);
  });
}
