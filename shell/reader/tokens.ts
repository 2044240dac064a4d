/**
 * The tokens of a text, for tools that show or change source. Any text has tokens, however wrong or unfinished it is,
 * and joined together they give the text back. No Scheme code runs to find them, not even a reader extension.
 */
import { hasOneLineShebang } from "./comments.ts";
import { BRACE, Lexer, type TokenKind } from "./lexer.ts";
import { isBlank, ReadError } from "./scanner.ts";
import { TextScanner } from "./text-scanner.ts";
import { SchemeError } from "../runtime/exceptions/errors.ts";
import { END } from "../runtime/ports/port.ts";
import type { ReadOptions } from "../runtime/printer/options.ts";

export interface Token {
  /** A line comment does not include its newline. `malformed` is a word that starts with `#` and means nothing. */
  readonly kind: TokenKind | "blank" | "line-comment" | "malformed";
  /** Offsets in the text. */
  readonly start: number;
  readonly end: number;
  /** The error that the reader would raise for this token, if any. */
  readonly fault?: SchemeError;
  /** Whether the text ends inside this token, so that what is typed next would join it. */
  readonly unfinished?: boolean;
  /** For an interpolated string, where the inside of each `${...}` starts and ends. */
  readonly expressions?: readonly (readonly [start: number, end: number])[];
}

/** Starts at the offset `from`, with the reader's present options and any `overrides`. Directives change them. */
export function* tokens(text: string, from = 0, overrides?: Partial<ReadOptions>): Generator<Token> {
  const scanner = new ForgivingScanner(text, undefined);
  scanner.at = from;
  scanner.inProgram = true;
  scanner.overrides = overrides;
  scanner.loadOptions();
  const lexer = new Lexer(scanner, () => skipExpression(scanner));
  while (scanner.at < text.length) {
    const start = scanner.at;
    const code = scanner.peek();
    if (isBlank(code)) {
      while (isBlank(scanner.peek())) scanner.next();
      yield { kind: "blank", start, end: scanner.at };
    } else if (code === 59 || (start === 0 && hasOneLineShebang(text))) {
      const newline = text.indexOf("\n", start);
      scanner.at = newline < 0 ? text.length : newline;
      yield { kind: "line-comment", start, end: scanner.at, unfinished: newline < 0 };
    } else yield nextToken(scanner, lexer);
  }
}

/** Whether the reader passes over a token. It also passes over `#;`, which is a prefix, and the datum after that. */
export function isSkipped({ kind }: Token): boolean {
  return kind === "blank" || kind === "line-comment" || kind === "block-comment" || kind === "directive";
}

class ForgivingScanner extends TextScanner {
  fault: SchemeError | undefined = undefined;
  expressions: [number, number][] | undefined = undefined;

  /** The string goes on from just after the letter of a bad escape. */
  override readEscape(read: () => string): string {
    const { at } = this;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof SchemeError)) throw error;
      this.fault ??= error;
      this.at = at;
      return "";
    }
  }

  protected override noteUnusual(): void {}
}

/** Takes the tokens before the brace that closes a string's `${`. */
function skipExpression(scanner: ForgivingScanner): void {
  const { at: start, expressions = [] } = scanner;
  const lexer = new Lexer(scanner, () => skipExpression(scanner));
  let { fault } = scanner;
  // Only curly-infix lists have braces of their own.
  for (let code, depth = 0; (code = scanner.skipBlank()) !== END && (code !== BRACE || depth > 0);) {
    const { kind, fault: own } = nextToken(scanner, lexer);
    fault ??= own;
    if (lexer.closer === BRACE) depth += kind === "open" ? 1 : kind === "close" ? -1 : 0;
  }
  expressions.push([start, scanner.at]);
  Object.assign(scanner, { fault, expressions });
}

function nextToken(scanner: ForgivingScanner, lexer: Lexer): Token {
  const start = scanner.at;
  scanner.fault = scanner.expressions = undefined;
  try {
    const kind = lexer.next(scanner.peek(), scanner.position());
    return { kind, start, end: scanner.at, fault: scanner.fault, expressions: scanner.expressions };
  } catch (error) {
    if (!(error instanceof SchemeError)) throw error;
    const fault = scanner.fault ?? error;
    if (error instanceof ReadError && error.incomplete)
      return {
        kind: lexer.begun,
        start,
        end: scanner.at,
        fault,
        unfinished: true,
        expressions: scanner.expressions,
      };
    scanner.at = start + 1;
    scanner.token();
    return { kind: "malformed", start, end: scanner.at, fault };
  }
}
