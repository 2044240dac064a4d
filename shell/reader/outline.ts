/** Where the lists and the data are in Scheme text that may be wrong or unfinished. */
import { isSkipped, type Token, tokens } from "./tokens.ts";

/** A list that has not been closed. */
export interface OpenList {
  readonly bracket: Token;
  /** The quote or unquote before it, if any. */
  readonly prefix: string;
  /** The first token of each of its items so far, and where the item starts with its prefix. */
  readonly items: { readonly token: Token; readonly start: number }[];
}

/** A reader extension is taken to read the datum after it, as most do. */
function isPrefix({ kind }: Token): boolean {
  return kind === "prefix" || kind === "extension";
}

/** How a token changes the number of lists that are open. */
export function depthChange({ kind }: Token): number {
  return kind === "open" ? 1 : kind === "close" ? -1 : 0;
}

/** The lists that are open at the end of `text`, outermost first, and its last token. */
export function openLists(text: string, from = 0): { lists: OpenList[]; last: Token | undefined } {
  const lists: OpenList[] = [];
  let last: Token | undefined;
  let prefixStart: number | undefined;
  for (last of tokens(text, from)) {
    if (isSkipped(last)) continue;
    const start = prefixStart ?? last.start;
    prefixStart = isPrefix(last) ? start : undefined;
    if (last.kind === "close") lists.pop();
    else if (!isPrefix(last)) lists.at(-1)?.items.push({ token: last, start });
    if (last.kind === "open") lists.push({ bracket: last, prefix: text.slice(start, last.start), items: [] });
  }
  return { lists, last };
}

/** The end of the list that opens at `start`, or `undefined` if the text ends first. */
export function listEnd(text: string, start: number): number | undefined {
  let depth = 0;
  for (const token of tokens(text, start)) if ((depth += depthChange(token)) === 0) return token.end;
  return undefined;
}

/** The end of the datum that starts at or after `at`; `at` itself if its list has no more. */
export function datumEnd(text: string, at: number): number {
  let depth = 0;
  for (const token of tokens(text)) {
    if (token.end <= at || isSkipped(token) || isPrefix(token)) continue;
    depth += depthChange(token);
    if (depth <= 0) return depth < 0 ? at : token.end;
  }
  return text.length;
}

/** The start of the datum that ends at or before `at`; `at` itself if its list has none. */
export function datumStart(text: string, at: number): number {
  const before = [...tokens(text.slice(0, at))].filter((token) => !isSkipped(token));
  for (let i = before.length - 1, depth = 0; i >= 0; i--) {
    depth -= depthChange(before[i]);
    if (depth < 0) return at;
    if (depth > 0) continue;
    while (i > 0 && isPrefix(before[i - 1])) i--;
    return before[i].start;
  }
  return 0;
}

/** The start of the list that `at` is in. */
export function listStart(text: string, at: number): number {
  return openLists(text.slice(0, at)).lists.at(-1)?.bracket.start ?? at;
}
