/** Finding balanced delimiters. `XRegExp.matchRecursive` would give both delimiters the same flags. */
import { searchNatively } from "../../../shell/api/patterns.ts";

export interface Delimiter {
  readonly kind: "opening" | "closing";
  readonly start: number;
  readonly end: number;
}

export interface Nesting {
  /** The outermost pairs, in order. */
  readonly pairs: [opening: Delimiter, closing: Delimiter][];
  /** The first delimiter that has no partner. */
  readonly stray: Delimiter | undefined;
}

/** `open` and `close` have the flag g. The character after the code point `escape` starts no delimiter. */
export function findNested(text: string, open: RegExp, close: RegExp, escape: number | undefined): Nesting {
  const pairs: Nesting["pairs"] = [];
  const unclosed: Delimiter[] = [];
  let stray: Delimiter | undefined;
  for (const delimiter of delimitersIn(text, open, close, escape)) {
    if (delimiter.kind === "opening") unclosed.push(delimiter);
    else if (unclosed.length === 0) stray ??= delimiter;
    else {
      const opening = unclosed.pop()!;
      while (pairs.length > 0 && pairs.at(-1)![0].start > opening.start) pairs.pop();
      pairs.push([opening, delimiter]);
    }
  }
  return { pairs, stray: stray ?? unclosed[0] };
}

/**
 * The delimiters in `text`, in order. If several start at one place, an escape wins, and then an opening
 * delimiter.
 */
function* delimitersIn(
  text: string,
  open: RegExp,
  close: RegExp,
  escape: number | undefined,
): Generator<Delimiter> {
  const patterns = [
    ...(escape === undefined ? [] : [new RegExp(`\\u{${escape.toString(16)}}[^]`, "gu")]),
    open,
    close,
  ];
  // Each pattern's next match is kept until it has been passed, so that the text is searched once.
  const next = patterns.map((pattern) => ({ pattern, start: -1, end: -1 }));
  for (let at = 0; ;) {
    for (const found of next) {
      if (found.start >= at) continue;
      const match = searchNatively(found.pattern, text, at);
      found.start = match?.index ?? Infinity;
      found.end = found.start + (match?.[0].length ?? 0);
    }
    const { pattern, start, end } = next.reduce((first, found) =>
      found.start < first.start ? found : first,
    );
    if (start === Infinity) return;
    if (pattern === open || pattern === close)
      yield { kind: pattern === open ? "opening" : "closing", start, end };
    at = end > start ? end : end + (text.codePointAt(end)! > 0xffff ? 2 : 1);
  }
}
