/** The shape of Scheme text that is still being typed. Unlike the reader, this takes anything and makes no data. */
import type { Span } from "./language.ts";

export interface Token {
  readonly kind: "open" | "close" | "string" | "comment" | "prefix" | "atom";
  readonly start: number;
  readonly end: number;
  /** For a string or a comment, that nothing has ended it. */
  readonly unfinished?: boolean;
}

/** A list that has not been closed. */
export interface OpenList {
  readonly bracket: Token;
  /** The quote or unquote before it, if any. */
  readonly prefix: string;
  /** The first token of each of its items so far, and where the item starts with its prefix. */
  readonly items: { readonly token: Token; readonly start: number }[];
}

const SIMPLE_TOKENS: readonly [Token["kind"], RegExp][] = [
  ["open", /(?:#[a-z\d]*)?\(|\[/y],
  ["close", /[)\]]/y],
  ["prefix", /#?(?:,@|['`,])|#;/y],
  ["atom", /#\{[^}]*\}#|(?:#\\[^])?[^\s()[\]";]*/y],
];

export function* tokens(text: string, from = 0): Generator<Token> {
  for (let at = from; at < text.length;) {
    if (/\s/.test(text[at])) at++;
    else {
      const token = tokenAt(text, at);
      at = token.end;
      yield token;
    }
  }
}

function tokenAt(text: string, start: number): Token {
  const upTo = (kind: Token["kind"], end: number): Token =>
    end < 0 ? { kind, start, end: text.length, unfinished: true } : { kind, start, end };
  if (text[start] === '"') return upTo("string", stringEnd(text, start));
  if (text[start] === ";") return upTo("comment", text.indexOf("\n", start));
  if (text.startsWith("#|", start)) return upTo("comment", commentEnd(text, start));
  const [kind, pattern] = SIMPLE_TOKENS.find(([, one]) => ((one.lastIndex = start), one.test(text)))!;
  return upTo(kind, pattern.lastIndex);
}

function stringEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at += text[at] === "\\" ? 2 : 1) {
    if (text[at] === '"') return at + 1;
  }
  return -1;
}

function commentEnd(text: string, start: number): number {
  const marks = /#\||\|#/g;
  marks.lastIndex = start;
  for (let depth = 0, mark; (mark = marks.exec(text));) {
    if ((depth += mark[0] === "#|" ? 1 : -1) === 0) return marks.lastIndex;
  }
  return -1;
}

/** The lists that are open at the end of `text`, outermost first, and its last token. */
export function openLists(text: string, from = 0): { lists: OpenList[]; last: Token | undefined } {
  const lists: OpenList[] = [];
  let last: Token | undefined;
  let prefixStart: number | undefined;
  for (last of tokens(text, from)) {
    if (last.kind === "comment") continue;
    const start = prefixStart ?? last.start;
    prefixStart = last.kind === "prefix" ? start : undefined;
    if (last.kind === "close") lists.pop();
    else if (last.kind !== "prefix") lists.at(-1)?.items.push({ token: last, start });
    if (last.kind === "open") lists.push({ bracket: last, prefix: text.slice(start, last.start), items: [] });
  }
  return { lists, last };
}

/** The end of the datum that starts at or after `at`; `at` itself if its list has no more. */
export function datumEnd(text: string, at: number): number {
  let depth = 0;
  for (const { kind, end } of tokens(text)) {
    if (end <= at || kind === "comment" || kind === "prefix") continue;
    depth += kind === "open" ? 1 : kind === "close" ? -1 : 0;
    if (depth <= 0) return depth < 0 ? at : end;
  }
  return text.length;
}

/** The start of the datum that ends at or before `at`; `at` itself if its list has none. */
export function datumStart(text: string, at: number): number {
  const before = [...tokens(text.slice(0, at))].filter(({ kind }) => kind !== "comment");
  for (let i = before.length - 1, depth = 0; i >= 0; i--) {
    depth += before[i].kind === "close" ? 1 : before[i].kind === "open" ? -1 : 0;
    if (depth < 0) return at;
    if (depth > 0) continue;
    while (before[i - 1]?.kind === "prefix") i--;
    return before[i].start;
  }
  return 0;
}

/** The start of the list that `at` is in. */
export function listStart(text: string, at: number): number {
  return openLists(text.slice(0, at)).lists.at(-1)?.bracket.start ?? at;
}

/** Marks the brackets that close nothing, and the pair that ends at the cursor or else has a bracket under it. */
export function bracketSpans(text: string, from: number, cursor: number | undefined): Span[] {
  const spans: Span[] = [];
  const open: number[] = [];
  let pair: number[] = [];
  for (const { kind, start, end } of tokens(text, from)) {
    if (kind === "open") open.push(end - 1);
    if (kind !== "close") continue;
    const opening = open.pop();
    if (opening === undefined || (text[opening] === "[") !== (text[start] === "]")) {
      spans.push({ start, end, style: "error" });
    } else if (end === cursor || (pair.length === 0 && (opening === cursor || start === cursor))) {
      pair = [opening, start];
    }
  }
  for (const start of pair) spans.push({ start, end: start + 1, style: "partner" });
  return spans;
}
