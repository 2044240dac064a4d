/** Files that hold command lines: telling them from Scheme, and dividing them into the two languages. */
import { isScheme } from "../prompt/rule.ts";
import type * as SubshellRule from "../prompt/subshell-rule.ts";
import type * as Create from "../sh/create.ts";
import type { Shell } from "../sh/shell.ts";
import { hasOneLineShebang } from "../reader/comments.ts";
import { depthChange } from "../reader/outline.ts";
import { isSkipped, tokens } from "../reader/tokens.ts";
import { PLAIN_DIALECT } from "../sh/grammar/dialect.ts";
import { Parser } from "../sh/grammar/parser.ts";
import { ParseError, Source } from "../sh/grammar/source.ts";
import type { Command, Span } from "../sh/grammar/tree.ts";

/** "entries" are what the prompt takes, Scheme and command lines mixed, as in an init file. "sh" has no Scheme. */
export type Language = "scheme" | "entries" | "sh";

let shell: Shell | undefined;

const SH_NAME = /\.(ba)?sh$|(^|\/)\.(profile|bashrc|bash_\w+)$/;
const SH_INTERPRETER = /^#!.*(?:[/ ](?:ba|da)?sh|--sh)(?:\s|$)/;

export function languageOf(file: string, text: string): Language {
  if (/(^|\/)(init|login)\.scm$/.test(file) && !/^#!|^\(define-module/m.test(text)) return "entries";
  if (SH_NAME.test(file)) return "sh";
  // A Scheme script may begin with lines for sh, inside `#!` and `!#`.
  if (/\.(scm|ss|sl[sd]|sps|scsh)$/.test(file) || (text.startsWith("#!") && !hasOneLineShebang(text)))
    return "scheme";
  if (SH_INTERPRETER.test(text)) return "sh";
  const first = /^\s*(?!#[ !#]|#$|;)(\S.*)/m.exec(text)?.[1];
  return first === undefined || isScheme(first) ? "scheme" : "entries";
}

export type Piece = Span &
  (
    | { readonly kind: "scheme" }
    /** One of the prompt's commands, such as `,use`. */
    | { readonly kind: "comma"; readonly name: string }
    /** `scheme` is the Scheme inside it, with its commas. `endsEarly` is for a here-document with no last line. */
    | {
        readonly kind: "command";
        readonly command: Command;
        readonly scheme: Span[];
        readonly endsEarly: boolean;
      }
    /** The rest of the text, from a command line that cannot be parsed. */
    | { readonly kind: "wrong"; readonly error: ParseError }
  );

/** The pieces cover the text, and each starts a line. */
export function piecesOf(text: string, language: Language): Piece[] {
  if (language === "scheme") return [{ kind: "scheme", start: 0, end: text.length }];
  const mixes = language === "entries";
  const source = new Source(text);
  const parser = new Parser(source, mixes ? { ...PLAIN_DIALECT, isSchemeValue: () => false } : PLAIN_DIALECT);
  const pieces: Piece[] = [];
  while (source.at < text.length) {
    const start = source.at;
    const line = text.slice(start, text.indexOf("\n", start) + 1 || text.length);
    const name = mixes ? /^\s*,([a-z?-]+)(?:\s|$)/.exec(line)?.[1] : undefined;
    if (name !== undefined) {
      source.at = line.includes("(") ? entryEnd(text, start) : start + line.length;
      pieces.push({ kind: "comma", name, start, end: source.at });
    } else if (mixes && isScheme(line) && !isSubshell(text, start + line.search(/\S/))) {
      pieces.push({ kind: "scheme", start, end: (source.at = entryEnd(text, start)) });
    } else {
      pieces.push(commandLine(parser, source));
      source.at = pieces.at(-1)!.end;
    }
  }
  return pieces;
}

/** By the prompt's own rule, which needs a shell to say what is a command. A file that defines the first word means that. */
function isSubshell(text: string, start: number): boolean {
  const source = new Source(text);
  source.at = start;
  const head = /^\(([^\s()]*)/.exec(text.slice(start, start + 100))?.[1];
  if (head === undefined || text.includes(`(define (${head} `) || text.includes(`(define (${head})`))
    return false;
  const { createShell } = require("../sh/create.ts") as typeof Create;
  const { startsSubshell } = require("../prompt/subshell-rule.ts") as typeof SubshellRule;
  return startsSubshell((shell ??= createShell()), source);
}

function commandLine(parser: Parser, source: Source): Piece {
  const start = source.at;
  source.tokens = [];
  try {
    const command = parser.nextLine() ?? { kind: "sequence", commands: [], start, end: source.at, line: 0 };
    const scheme = source.tokens.filter(({ kind }) => kind === "scheme") as Span[];
    return { kind: "command", start, end: source.at, command, scheme, endsEarly: source.endedEarly };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { kind: "wrong", start, end: source.text.length, error };
  }
}

/** Just after the first line break that is outside any datum. */
function entryEnd(text: string, start: number): number {
  let depth = 0;
  let awaitsDatum = false;
  for (const token of tokens(text, start)) {
    const newline = token.kind === "blank" ? text.indexOf("\n", token.start) : -1;
    if (newline >= 0 && newline < token.end && depth <= 0 && !awaitsDatum) return newline + 1;
    depth += depthChange(token);
    if (!isSkipped(token)) awaitsDatum = token.kind === "prefix";
  }
  return text.length;
}

/** The text with blanks for all that is not Scheme, so that what is left keeps its lines and columns. */
export function schemeOnly(text: string, pieces: readonly Piece[]): string {
  const blanks = (start: number, end: number) => text.slice(start, end).replace(/[^\n\t]/gu, " ");
  const convert = (piece: Piece): string => {
    const own = text.slice(piece.start, piece.end);
    if (piece.kind === "scheme") return own;
    if (piece.kind === "comma" && /^(use|import)$/.test(piece.name) && own.includes("("))
      return own.replace(/,\w+([^]*\))/, "(use-modules$1)");
    let result = "";
    let at = piece.start;
    for (const { start, end } of piece.kind === "command" ? piece.scheme : []) {
      const code = start + /^,?@?/.exec(text.slice(start, end))![0].length;
      result += blanks(at, code) + text.slice(code, (at = end));
    }
    return result + blanks(at, piece.end);
  };
  return pieces.map(convert).join("");
}
