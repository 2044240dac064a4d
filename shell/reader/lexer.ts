/**
 * The lexer of Scheme. It takes one token at a time, and looks no further than it must to find the token's end, so
 * that `read` never waits for input that it does not need. The parser builds data from the tokens, and `tokens.ts`
 * gives them to the tools that work on text.
 */
import type * as ArrayLiterals from "./array-literals.ts";
import { readDirective, skipBlockComment } from "./comments.ts";
import { ELISP_NIL, extensionFor } from "./hash-syntax.ts";
import { readInterpolation, type Segment } from "./interpolation.ts";
import type { PrefixKind } from "./open-forms.ts";
import type { Scanner } from "./scanner.ts";
import { readBracedSymbol, readCharacter, readHereString, readQuoted } from "./text-literals.ts";
import { SchemeError } from "../runtime/exceptions/errors.ts";
import { parseNumber } from "../runtime/numbers/parse.ts";
import { END } from "../runtime/ports/port.ts";
import type { Position } from "../runtime/values/place.ts";
import { intern, type Value } from "../runtime/values/values.ts";

/** Beside each kind are the fields of the lexer that it sets. */
export type TokenKind =
  | "symbol" // text
  | "keyword" // text
  | "string" // text
  | "here-string" // text
  | "interpolation" // segments; a whole `#"..."`, with the expressions in it
  | "number" // value, and its spelling in text
  | "boolean" // value, and its spelling in text
  | "character" // value
  | "constant" // value: #nil or a bit vector
  | "dot"
  | "open" // closer, literal
  | "close" // closer
  | "prefix" // prefix, and for `#1=` the label in value
  | "reference" // the label of `#1#` in value
  | "extension" // `#.`, or `#` and a character of `read-hash-extend`, which is in text
  | "block-comment" // `#| |#` or `#! !#`
  | "directive"; // such as `#!fold-case`, which the lexer has obeyed

export const PAREN = 41;
export const BRACKET = 93;
export const BRACE = 125;

const DIGITS = /\d*/y;

export class Lexer {
  text = "";
  value: Value = false;
  /** The character that closes the list. */
  closer = PAREN;
  /** What an opening parenthesis begins, if not a list. */
  literal: "vector" | ArrayLiterals.ArrayPrefix | undefined = undefined;
  prefix: PrefixKind = "quote";
  /** The kind of the latest token that can span lines, for when the input ends inside it. */
  begun: TokenKind = "string";

  segments: Segment[] = [];

  /** `takeExpression` is called after each `${` in a string, and takes all that comes before the closing brace. */
  constructor(
    private readonly scanner: Scanner,
    private readonly takeExpression: () => void,
  ) {}

  /** Takes the token that starts with `code`, which is not a blank or a semicolon. A malformed one is thrown. */
  next(code: number, start: Position): TokenKind {
    const { scanner } = this;
    const { options } = scanner;
    if (code > 96 && code < 123 && scanner.plainWords) {
      this.text = scanner.token();
      return "symbol";
    }
    switch (code) {
      case 40:
        return this.open(PAREN, undefined);
      case PAREN:
        return this.close(code);
      case 34:
        return this.quoted("string", '"', start);
      case 35:
        scanner.at++;
        return this.hash(start);
      case 39:
        return this.takePrefix("quote");
      case 96:
        return this.takePrefix("quasiquote");
      case 44:
        return this.takePrefix("unquote");
      case 91:
        if (options["square-brackets"] || options["curly-infix"]) return this.open(BRACKET, undefined);
        break;
      case BRACKET:
        if (options["square-brackets"] || options["curly-infix"]) return this.close(code);
        break;
      case 123:
        if (options["curly-infix"]) return this.open(BRACE, undefined);
        break;
      case BRACE:
        if (options["curly-infix"] || scanner.braces > 0) return this.close(code);
        break;
      case 124:
        if (options["r7rs-symbols"]) return this.quoted("symbol", "|", start);
        break;
      case 58:
        if (options.keywords === intern("prefix")) return this.takePrefix("keyword");
    }
    return this.word(code >= 43 && code <= 57);
  }

  private open(closer: number, literal: Lexer["literal"]): TokenKind {
    this.scanner.at++;
    this.closer = closer;
    this.literal = literal;
    return "open";
  }

  private close(closer: number): TokenKind {
    this.scanner.at++;
    this.closer = closer;
    return "close";
  }

  private takePrefix(kind: PrefixKind): TokenKind {
    this.scanner.at++;
    const splices = (kind === "unquote" || kind === "unsyntax") && this.scanner.take("@");
    this.prefix = splices ? `${kind}-splicing` : kind;
    return "prefix";
  }

  private quoted(kind: TokenKind, quote: string, start: Position): TokenKind {
    this.scanner.at++;
    this.begun = kind;
    this.text = readQuoted(this.scanner, quote, start);
    return kind;
  }

  private word(mayBeNumber: boolean): TokenKind {
    const { scanner } = this;
    const token = (this.text = scanner.token());
    if (mayBeNumber) {
      if (token === ".") return "dot";
      const number = this.number(token);
      if (number !== undefined) {
        this.value = number;
        return "number";
      }
    }
    if (scanner.plainWords) return "symbol";
    if (scanner.options["case-insensitive"]) this.text = token.toLowerCase();
    if (scanner.options.keywords !== intern("postfix") || !/.:$/s.test(token)) return "symbol";
    this.text = this.text.slice(0, -1);
    return "keyword";
  }

  private number(token: string): Value | undefined {
    try {
      return parseNumber(token);
    } catch (error) {
      // No flonum is as large as 1e400, but it makes a fine commit name.
      if (this.scanner.inProgram && error instanceof SchemeError) return undefined;
      throw error;
    }
  }

  /** The `#` has been taken. */
  private hash(start: Position): TokenKind {
    const { scanner } = this;
    const code = scanner.peek();
    if (code === END) throw scanner.error("unexpected end of input after #");
    const char = String.fromCodePoint(code);
    if (char === "." || extensionFor(code) !== undefined) {
      scanner.next();
      this.text = char;
      return "extension";
    }
    switch (char) {
      case ":":
        return this.keyword();
      case "(":
        return this.open(PAREN, "vector");
      case "'":
        return this.takePrefix("syntax");
      case "`":
        return this.takePrefix("quasisyntax");
      case ",":
        return this.takePrefix("unsyntax");
      case ";":
        return this.takePrefix("comment");
    }
    if (char >= "0" && char <= "9") return this.numbered();
    if ("@suc".includes(char)) return this.open(PAREN, arrayLiterals().readArrayPrefix(scanner));
    scanner.next();
    return this.hashWord(char, start);
  }

  /** `#:name` is one token. In rarer spellings, such as `#: name` and `#:#{a b}#`, the `#:` is a prefix. */
  private keyword(): TokenKind {
    const { scanner } = this;
    this.takePrefix("keyword");
    const letter = scanner.peek() | 32;
    if (letter < 97 || letter > 122 || !scanner.plainWords || scanner.options["curly-infix"]) return "prefix";
    this.text = scanner.token();
    return "keyword";
  }

  /** A datum label, or an array's rank. */
  private numbered(): TokenKind {
    const { scanner } = this;
    const digits = scanner.run(DIGITS);
    this.value = Number(digits);
    if (scanner.take("#")) return "reference";
    if (scanner.peek() === 61) return this.takePrefix("label");
    scanner.unread(digits);
    return this.open(PAREN, arrayLiterals().readArrayPrefix(scanner));
  }

  /** The `#` and `char` have been taken. */
  private hashWord(char: string, start: Position): TokenKind {
    const { scanner } = this;
    if (char === "f" && (scanner.peek() === 51 || scanner.peek() === 54)) {
      scanner.unread(char);
      return this.open(PAREN, arrayLiterals().readArrayPrefix(scanner));
    }
    switch (char) {
      case "f":
      case "F":
      case "t":
      case "T":
        this.value = char === "t" || char === "T";
        this.text = `#${char}${scanner.takeWord(this.value ? "rue" : "alse")}`;
        return "boolean";
      case '"':
        this.begun = "interpolation";
        this.segments = readInterpolation(scanner, start, this.takeExpression);
        return "interpolation";
      case "\\":
        this.value = readCharacter(scanner);
        return "character";
      case "|":
        this.begun = "block-comment";
        skipBlockComment(scanner, start);
        return "block-comment";
      case "!":
        this.begun = "block-comment";
        return readDirective(scanner, start) ? "directive" : "block-comment";
      case "{":
        this.begun = "symbol";
        this.text = readBracedSymbol(scanner, start);
        return "symbol";
      case "v":
        for (const expected of "u8(") {
          if (!scanner.take(expected)) throw scanner.error("invalid bytevector prefix");
        }
        scanner.unread("(");
        return this.open(PAREN, { rank: 1, tag: "vu8", bounds: [] });
      case "*":
        this.value = arrayLiterals().readBitVector(scanner);
        return "constant";
      case "n": {
        const name = char + scanner.token();
        if (name !== "nil") throw scanner.error("unexpected input while reading #nil: ~a", intern(name));
        this.value = ELISP_NIL;
        return "constant";
      }
      case "<":
        // A letter is far more likely to start a pasted #<procedure ...> than to be meant as a delimiter.
        if (!scanner.inProgram || scanner.peek() <= 32 || /\w/.test(String.fromCodePoint(scanner.peek())))
          break;
        this.begun = "here-string";
        this.text = readHereString(scanner, start);
        return "here-string";
    }
    if (!"bodxeiBODXEI".includes(char)) throw scanner.error("Unknown # object: ~S", `#${char}`);
    const number = parseNumber((this.text = `#${char}${scanner.token()}`));
    if (number === undefined) throw scanner.error("unknown # object: ~S", this.text);
    this.value = number;
    return "number";
  }
}

/** Few scripts have an array in their text, so the others do not load the code for arrays. */
export function arrayLiterals(): typeof ArrayLiterals {
  return require("./array-literals.ts") as typeof ArrayLiterals;
}
