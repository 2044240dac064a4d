/**
 * Cuts an entry into Scheme and the words of command lines, with their places. The parser cannot serve here:
 * it refuses what is half typed, and expands aliases.
 */
import type { Span } from "../editor/language.ts";
import { lineEnd } from "../editor/motion.ts";
import { depthChange, listEnd } from "../../reader/outline.ts";
import { tokens } from "../../reader/tokens.ts";
import { isScheme } from "../rule.ts";

interface Extent {
  readonly start: number;
  end: number;
}

export interface Word extends Extent {
  readonly kind: "word";
  role: "command" | "keyword" | "assignment" | "argument" | "target";
  /** The words of its command that come before it, from the command's name on. */
  readonly before: readonly Word[];
  /** Without its quoting. A variable is still `$name`, and is among the `parts`. */
  value: string;
  readonly parts: Span[];
  /** The quote that is open at its end. */
  quote: "" | "'" | '"';
}

export type Piece =
  | Word
  | (Extent & { readonly kind: "operator" | "comment" | "comma" })
  /** `comma` is the comma command that it is the argument of. */
  | (Extent & { readonly kind: "scheme"; readonly comma?: string });

const VARIABLE = /\$(?:\{\w*\}?|[\d?$!#@*]|\w*)/y;
/** Those that a command follows, and the others. */
const OPENING_KEYWORDS = ["!", "{", "do", "elif", "else", "if", "then", "time", "until", "while"];
const OTHER_KEYWORDS = ["}", "case", "done", "esac", "fi", "for"];

const REDIRECTION = /\d*(?![<>]\()(?:<<-?|[<>]&|>>|>\||<>|[<>])|&>>?/y;
const SEPARATOR = /[$<>]\(|&&|\|\||[;&|()`]/y;
/** Enough to tell what a word is for, while a command of thousands of words still takes linear time. */
const MOST_WORDS_BEFORE = 8;

/** A piece that reaches the end of the text may be unfinished. A word there is empty if it is yet to be begun. */
export function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0; at <= text.length; at++) {
    at += match(/[ \t]*/y, text, at)!.length;
    const comma = match(/,[a-z?-]*(?!\S)/y, text, at);
    if (comma !== undefined) pieces.push({ kind: "comma", start: at, end: (at += comma.length) });
    if (comma !== undefined && at === text.length) break;
    if ((comma !== undefined && comma !== ",load") || isScheme(text.slice(at, lineEnd(text, at)))) {
      pieces.push({ kind: "scheme", start: at, end: (at = schemeEnd(text, at)), comma: comma?.slice(1) });
    } else at = scanCommandLine(text, at, pieces, comma !== undefined);
  }
  return pieces;
}

/** The first end of a line that is outside every list. */
function schemeEnd(text: string, from: number): number {
  let [depth, end] = [0, lineEnd(text, from)];
  for (const token of tokens(text, from)) {
    if (token.kind === "blank") continue;
    if (token.start > end && depth <= 0) return end;
    depth += depthChange(token);
    if (token.end > end) end = lineEnd(text, token.end);
  }
  return depth > 0 ? text.length : end;
}

/** Gives the end of the line. */
function scanCommandLine(text: string, at: number, pieces: Piece[], isNamed: boolean): number {
  let before: Word[] = [];
  let redirected = false;
  for (let found; ;) {
    at += match(/(?:[ \t]|\\\n)*/y, text, at)!.length;
    const start = at;
    if (text[at] === "\n") return at;
    if (text[at] === "#") {
      pieces.push({ kind: "comment", start, end: lineEnd(text, at) });
      return lineEnd(text, at);
    }
    if ((found = match(/,@?(?=\()/y, text, at))) {
      pieces.push({ kind: "scheme", start, end: (at = listEnd(text, at + found.length) ?? text.length) });
      if (at === text.length) return at;
    } else if ((found = match(REDIRECTION, text, at))) {
      pieces.push({ kind: "operator", start, end: (at += found.length) });
      redirected = true;
    } else if ((found = match(SEPARATOR, text, at))) {
      pieces.push({ kind: "operator", start, end: (at += found.length) });
      before = [];
      [isNamed, redirected] = [found === ")", false];
    } else {
      const word = scanWord(text, at, before.slice(0, MOST_WORDS_BEFORE));
      const source = text.slice(start, (at = word.end));
      if (redirected) word.role = "target";
      else if (!isNamed) word.role = roleOfFirst(source);
      isNamed ||= word.role === "command" || (word.role === "keyword" && OTHER_KEYWORDS.includes(source));
      if (word.role === "command" || word.role === "argument") before.push(word);
      redirected = false;
      pieces.push(word);
      if (at === text.length) return at;
    }
  }
}

function roleOfFirst(source: string): Word["role"] {
  if (OPENING_KEYWORDS.includes(source) || OTHER_KEYWORDS.includes(source)) return "keyword";
  return /^[A-Za-z_]\w*=/.test(source) ? "assignment" : "command";
}

function scanWord(text: string, start: number, before: readonly Word[]): Word {
  const word: Word = {
    kind: "word",
    role: "argument",
    start,
    end: start,
    before,
    value: "",
    parts: [],
    quote: "",
  };
  let [at, quoteStart] = [start, start];
  const closeQuote = () => word.parts.push({ start: quoteStart, end: at, style: "string" });
  while (at < text.length && (word.quote !== "" || !match(/[ \t\n;&|<>()`]|\$\(|,@?\(/y, text, at))) {
    const variable = word.quote === "'" ? undefined : match(VARIABLE, text, at);
    const character = text[at++];
    if (variable !== undefined) {
      word.value += variable;
      word.parts.push({ start: at - 1, end: (at += variable.length - 1), style: "variable" });
    } else if (character === word.quote) {
      closeQuote();
      word.quote = "";
    } else if (word.quote === "" && (character === "'" || character === '"')) {
      [word.quote, quoteStart] = [character, at - 1];
    } else if (
      character === "\\" &&
      (word.quote === "" || (word.quote === '"' && match(/[$`"\\\n]/y, text, at)))
    ) {
      if (at < text.length && text[at++] !== "\n") word.value += text[at - 1];
    } else word.value += character;
  }
  if (word.quote !== "") closeQuote();
  word.end = at;
  return word;
}

function match(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}
