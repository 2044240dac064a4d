/** Cuts an entry into Scheme and the words of command lines, from the tokens that the two languages' own lexers give. */
import type { Span } from "../editor/language.ts";
import { lineEnd } from "../editor/motion.ts";
import { kindOfEntry } from "../entries.ts";
import { depthChange } from "../../reader/outline.ts";
import { tokens } from "../../reader/tokens.ts";
import { PLAIN_DIALECT } from "../../sh/grammar/dialect.ts";
import { Parser } from "../../sh/grammar/parser.ts";
import { ParseError, Source, type Token } from "../../sh/grammar/source.ts";
import { Shell } from "../../sh/shell.ts";

interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface Word extends Extent {
  readonly kind: "word";
  readonly role: "command" | "keyword" | "assignment" | "argument" | "target";
  /** The words of its command that come before it, from the command's name on. */
  before(): Word[];
  /** Without its quoting. A variable is still `$name`, and is among the `parts`. */
  readonly value: string;
  readonly parts: Span[];
  /** The quote that is open at its end. */
  readonly quote: "" | "'" | '"';
}

/** A word comes before the pieces that are inside it, such as the commands of a `$(...)`. */
export type Piece =
  | Word
  | (Extent & { readonly kind: "operator" | "comment" | "comma" | "string" | "variable" })
  /** `comma` is the comma command that it is the argument of. */
  | (Extent & { readonly kind: "scheme"; readonly comma?: string });

/** Stands for the word that is yet to be typed at the end, so that the parser says what that word would be. */
const NEXT_LETTER = "_";

/** A piece that reaches the end of the text may be unfinished. A word there is empty if it is yet to be begun. */
export function piecesOf(shell: Shell, text: string): Piece[] {
  const pieces: Piece[] = [];
  const source = new Source(/(?:^|[\s;&|(<>`$\\{])$/.test(text) ? text + NEXT_LETTER : text);
  while (source.at < source.text.length) {
    source.match(/[ \t]*/y);
    const start = source.at;
    const comma = source.match(/,[a-z?-]*(?!\S)/y);
    if (comma !== undefined) pieces.push({ kind: "comma", start, end: source.at });
    if (comma !== undefined && source.at === text.length) break;
    // An interpolated string is a comment until it closes, but whoever is typing one wants it treated as Scheme.
    const isScheme = () => kindOfEntry(shell, source) === "scheme" || text.startsWith('#"', source.at);
    if (comma === undefined ? isScheme() : comma !== ",load") {
      const end = schemeEnd(text, source.at);
      pieces.push({ kind: "scheme", start: source.at, end, comma: comma?.slice(1) });
      source.at = end + 1;
    } else {
      // The argument of `,load` is a file, as that of any program is.
      if (comma !== undefined) source.at = start;
      const found = piecesOfCommands(text, commandTokens(source));
      for (const piece of found.slice(comma === undefined ? 0 : 1)) pieces.push(piece);
    }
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

/** Parses one line of commands, with the lines that it needs. What follows a mistake on its line gets no tokens. */
function commandTokens(source: Source): Token[] {
  const found: Token[] = (source.tokens = []);
  try {
    // `,name` is left a word, so that it can be completed.
    new Parser(source, { ...PLAIN_DIALECT, isSchemeValue: () => false }).nextLine();
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    if (thrown.unfinished) source.at = source.text.length;
    for (const token of found) token.end ??= thrown.unfinished ? undefined : source.at;
    source.takeLine();
  }
  return found;
}

function piecesOfCommands(text: string, found: readonly Token[]): Piece[] {
  const pieces: Piece[] = [];
  /** The tokens that hold the current one, each with the words so far of the command directly inside it. */
  const open: { end: number; words: Word[]; word?: Word }[] = [{ end: Infinity, words: [] }];
  for (const token of found) {
    const { kind, start } = token;
    const end = Math.min(token.end ?? Infinity, text.length);
    while (start >= open.at(-1)!.end) open.pop();
    const outer = open.at(-1)!;
    let { word } = outer;
    if (kind === "string" || kind === "expansion" || kind === "document") {
      const style = kind === "expansion" ? "variable" : "string";
      const holdsCommands = kind === "expansion" && /^[$<>]\((?!\()/.test(text.slice(start, start + 3));
      if (word === undefined) pieces.push({ kind: style, start, end });
      else word.parts.push({ start, end: holdsCommands ? start + 2 : end, style });
    } else if (kind === "scheme") {
      if (text[start] === "(" || /^,@?\(/.test(text.slice(start, start + 3)))
        pieces.push({ kind, start, end });
    } else if (kind === "operator" || kind === "redirection" || kind === "comment") {
      pieces.push({ kind: kind === "comment" ? kind : "operator", start, end });
      if (kind === "operator") outer.words = [];
    } else {
      if (kind === "command" || kind === "keyword") outer.words = [];
      const { words } = outer;
      const { length } = words;
      // It is copied only on demand, so that a command of thousands of words still takes linear time.
      const before = () => words.slice(0, length);
      word = { kind: "word", role: kind, start, end, before, parts: [], ...unquoted(text.slice(start, end)) };
      if (kind === "command" || kind === "argument") outer.words.push(word);
      pieces.push(word);
    }
    open.push({ end: token.end ?? Infinity, words: [], word });
  }
  return pieces;
}

function unquoted(written: string): Pick<Word, "value" | "quote"> {
  let quote: Word["quote"] = "";
  const value = written.replace(/\\[^]?|['"]/g, (mark) => {
    if (mark[0] !== "\\" && (quote === "" || quote === mark)) {
      quote = quote === "" ? (mark as Word["quote"]) : "";
      return "";
    }
    if (quote === "'" && mark === "\\'") return ((quote = ""), "\\");
    const escapes = mark[0] === "\\" && (quote === "" || (quote === '"' && /[$`"\\\n]/.test(mark.slice(1))));
    return escapes ? mark.slice(1).replace("\n", "") : mark;
  });
  return { value, quote };
}
