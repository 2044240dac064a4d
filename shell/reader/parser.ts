/** The structure of data: lists, vectors and prefixes. What is still open lies on a stack in the heap. */
import { SchemeError, StandardError } from "../runtime/exceptions/errors.ts";
import { listToArray } from "../runtime/values/lists.ts";
import { parseNumber } from "../runtime/numbers/parse.ts";
import type { Position } from "../runtime/values/place.ts";
import { END } from "../runtime/ports/port.ts";
import { charOrEof } from "../runtime/ports/types.ts";
import { sourcePositions, supportsSourceProperties } from "../runtime/values/source-properties.ts";
import { Str } from "../runtime/values/string.ts";
import { stripSyntax, wrapDatum } from "../runtime/syntax/strip.ts";
import { STRAY_DOT, Syntax, unwrap } from "../runtime/syntax/syntax.ts";
import { EOF, intern, Keyword, NIL, Pair, Sym, type Value } from "../runtime/values/values.ts";
import { type ArrayPrefix, makeArrayLiteral, readArrayPrefix } from "./array-literals.ts";
import { readDirective, skipBlockComment } from "./comments.ts";
import { fromInfix } from "./curly-infix.ts";
import { readExtension, readHashAtom } from "./hash-syntax.ts";
import { Labels } from "./labels.ts";
import { endedTooSoon, type Open, type OpenList, type OpenPrefix, wrongCloser } from "./open-forms.ts";
import type { Scanner } from "./scanner.ts";
import { readQuoted } from "./text-literals.ts";

/** `datum` gives plain data and `syntax` wraps it. `source` also takes stray dots, any word, and here-strings. */
export type Mode = "datum" | "syntax" | "source";

const DIGITS = /\d*/y;
const PAREN = 41;
const BRACKET = 93;
const BRACE = 125;

export class Parser {
  private open: Open | undefined = undefined;
  private readonly items: Value[] = [];
  /** How many curly-infix lists are open. Inside one, `f(x)` is a call. */
  private braces = 0;
  private labels: Labels | undefined = undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly mode: Mode,
  ) {
    scanner.inProgram = mode === "source";
  }

  /** The next datum, or `undefined` at the end of the input. */
  read(): Value | undefined {
    const { scanner, items } = this;
    this.open = this.labels = undefined;
    items.length = this.braces = 0;
    for (;;) {
      const code = scanner.skipBlank();
      if (code === END && this.open !== undefined) throw endedTooSoon(scanner, this.open);
      if (code === END) return undefined;
      const start = { file: scanner.file, line: scanner.line, column: scanner.at - scanner.lineStart };
      let value = this.step(code, start);
      while (value !== undefined) {
        if (this.braces > 0 && this.openSuffix(value, start)) break;
        const open = this.open as Open | undefined;
        if (open === undefined) return value;
        if (open.closer === undefined) {
          value = this.closePrefix(open, value);
        } else {
          items.push(value);
          if (open.dots > 0 && this.mode !== "source") this.expectCloser(open);
          break;
        }
      }
    }
  }

  /** Reads one token. Gives the datum that it completes, if any. */
  private step(code: number, start: Position): Value | undefined {
    const { scanner } = this;
    const { options } = scanner;
    if (code > 96 && code < 123) return this.word(start, false);
    switch (code) {
      case 40:
        return this.openList(PAREN, start, undefined);
      case PAREN:
        return this.closeList(code);
      case 34:
        scanner.at++;
        return this.wrap(new Str(readQuoted(scanner, '"', start)), start);
      case 35:
        scanner.at++;
        return this.hash(start);
      case 39:
        return this.openPrefix("quote", start);
      case 96:
        return this.openPrefix("quasiquote", start);
      case 44:
        return this.openPrefix("unquote", start);
      case 91:
        if (options["square-brackets"]) return this.openList(BRACKET, start, undefined);
        if (!options["curly-infix"]) break;
        return this.openList(BRACKET, start, (list) => new Pair(this.symbol("$bracket-list$", start), list));
      case BRACKET:
        if (options["square-brackets"] || options["curly-infix"]) return this.closeList(code);
        break;
      case 123:
        if (!options["curly-infix"]) break;
        return this.openList(BRACE, start, (list) => fromInfix(list, (name) => this.symbol(name, start)));
      case BRACE:
        if (options["curly-infix"]) return this.closeList(code);
        break;
      case 124:
        if (!options["r7rs-symbols"]) break;
        scanner.at++;
        return this.symbol(readQuoted(scanner, "|", start), start);
      case 58:
        if (options.keywords === intern("prefix")) return this.openPrefix("keyword", start);
    }
    return this.word(start, code >= 43 && code <= 57);
  }

  /** A symbol, a number or a dot. */
  private word(start: Position, mayBeNumber: boolean): Value | undefined {
    const { scanner, open } = this;
    let token = scanner.token();
    if (mayBeNumber) {
      if (token === "." && open?.closer !== undefined && (open.dots === 0 || this.mode === "source")) {
        open.dots++;
        this.items.push(new Syntax(STRAY_DOT, start));
        return undefined;
      }
      const number = this.number(token);
      if (number !== undefined) return this.wrap(number, start, token);
    }
    const { options } = scanner;
    if (options["case-insensitive"]) token = token.toLowerCase();
    if (options.keywords !== false && options.keywords === intern("postfix") && /.:$/s.test(token)) {
      return this.wrap(Keyword.of(token.slice(0, -1)), start);
    }
    return this.mode === "datum" ? intern(token) : new Syntax(intern(token), start);
  }

  private number(token: string): Value | undefined {
    try {
      return parseNumber(token);
    } catch (error) {
      // No flonum is as large as 1e400, but it makes a fine commit name.
      if (this.mode === "source" && error instanceof SchemeError) return undefined;
      throw error;
    }
  }

  private hash(start: Position): Value | undefined {
    const { scanner } = this;
    const extended = readExtension(scanner);
    if (extended !== undefined) return this.wrapDeeply(extended, start);
    const code = scanner.peek();
    const char = code > 0 && code < 128 ? String.fromCharCode(code) : "?";
    switch (char) {
      case ":":
        return this.openPrefix("keyword", start);
      case "(":
        return this.openList(PAREN, start, (list) => this.vector(list));
      case "'":
        return this.openPrefix("syntax", start);
      case "`":
        return this.openPrefix("quasisyntax", start);
      case ",":
        return this.openPrefix("unsyntax", start);
      case ";":
        return this.openPrefix("comment", start);
      case "|":
      case "!":
        scanner.at++;
        (char === "|" ? skipBlockComment : readDirective)(scanner, start);
        return undefined;
    }
    if (char >= "0" && char <= "9") return this.numbered(start);
    if ("@suc".includes(char)) return this.openArray(readArrayPrefix(scanner), start);
    scanner.next();
    if (char === "f" && (scanner.peek() === 51 || scanner.peek() === 54)) {
      scanner.unread(char);
      return this.openArray(readArrayPrefix(scanner), start);
    }
    if (char === "v") {
      for (const expected of "u8(") {
        if (!scanner.take(expected)) throw scanner.error("invalid bytevector prefix");
      }
      scanner.unread("(");
      return this.openArray({ rank: 1, tag: "vu8", bounds: [] }, start);
    }
    const atom = readHashAtom(scanner, code, start, this.mode === "source");
    return this.wrap(atom[0], start, atom[1]);
  }

  /** A datum label, or an array's rank. */
  private numbered(start: Position): Value | undefined {
    const { scanner } = this;
    const digits = scanner.run(DIGITS);
    const labels = (this.labels ??= new Labels(scanner));
    if (scanner.take("#")) return this.wrapOnce(labels.refer(Number(digits)), start);
    if (scanner.peek() === 61) {
      labels.begin(Number(digits));
      return this.openPrefix("label", start);
    }
    scanner.unread(digits);
    return this.openArray(readArrayPrefix(scanner), start);
  }

  private openArray(prefix: ArrayPrefix, start: Position): undefined {
    return this.openList(PAREN, start, (list) => makeArrayLiteral(this.scanner, prefix, stripSyntax(list)));
  }

  private vector(list: Value): Value {
    const items = listToArray(list) ?? listToArray(stripSyntax(list));
    if (items !== undefined) return items;
    if (this.mode === "source") throw this.scanner.error("a vector cannot have a dotted tail");
    throw new StandardError("wrong-type-arg", "map", "Not a list: ~S", [stripSyntax(list)]);
  }

  /** `f(x)`, `f[x]` and `f{x}`, inside braces. */
  private openSuffix(head: Value, start: Position): boolean {
    const code = this.scanner.peek();
    const symbol = (name: string) => this.symbol(name, start);
    if (code === 40) this.openList(PAREN, start, (list) => new Pair(head, list));
    else if (code === 91)
      this.openList(BRACKET, start, (list) => new Pair(symbol("$bracket-apply$"), new Pair(head, list)));
    else if (code === 123) {
      this.openList(
        BRACE,
        start,
        (list) => new Pair(head, list === NIL ? NIL : new Pair(fromInfix(list, symbol), NIL)),
      );
    } else return false;
    return true;
  }

  private openList(closer: number, start: Position, finish: OpenList["finish"]): undefined {
    this.scanner.at++;
    if (closer === BRACE) this.braces++;
    this.open = { closer, start, outer: this.open, base: this.items.length, dots: 0, finish };
    return undefined;
  }

  private closeList(closer: number): Value {
    const { open, items, scanner } = this;
    scanner.at++;
    if (open === undefined || open.closer !== closer)
      throw wrongCloser(scanner, open, closer, scanner.inProgram);
    let list: Value = NIL;
    if (open.dots === 1 && items.length - open.base >= 2 && unwrap(items[items.length - 2]) === STRAY_DOT) {
      list = items.pop()!;
      if (list instanceof Syntax) list.afterDot = true;
      items.pop();
    } else if (open.dots > 0 && this.mode !== "source") {
      throw scanner.error(`unexpected "${String.fromCharCode(closer)}"`);
    }
    for (let count = items.length - open.base; count > 0; count--) list = new Pair(items.pop()!, list);
    this.open = open.outer;
    if (closer === BRACE) this.braces--;
    if (open.finish !== undefined) list = open.finish(list);
    return this.wrapOnce(list, open.start);
  }

  /** Only comments may stand between the tail of a dotted list and its end. */
  private expectCloser(open: OpenList): void {
    const { scanner, items } = this;
    const code = scanner.skipBlank();
    if (code === open.closer || (code === 35 && unwrap(items[items.length - 2]) === STRAY_DOT)) return;
    const found = charOrEof(scanner.next());
    if (found === EOF) throw scanner.unfinished(open.start, "missing close paren: ~A", found);
    throw scanner.error("missing close paren: ~A", found);
  }

  private openPrefix(kind: OpenPrefix["kind"], start: Position): undefined {
    this.scanner.at++;
    if ((kind === "unquote" || kind === "unsyntax") && this.scanner.take("@")) kind = `${kind}-splicing`;
    this.open = { closer: undefined, start, outer: this.open, kind };
    return undefined;
  }

  private closePrefix({ kind, start, outer }: OpenPrefix, value: Value): Value | undefined {
    this.open = outer;
    if (kind === "comment") return undefined;
    if (kind === "label") return this.wrapOnce(this.labels!.finish(value), start);
    if (kind !== "keyword") return this.wrap(new Pair(this.symbol(kind, start), new Pair(value, NIL)), start);
    const name = unwrap(value);
    if (name instanceof Sym) return this.wrap(Keyword.of(name), start);
    throw this.scanner.error("keyword prefix #: not followed by a symbol: ~a", stripSyntax(value, true));
  }

  private symbol(name: string, start: Position): Value {
    return this.wrap(intern(name), start);
  }

  private wrap(datum: Value, start: Position, spelling?: string): Value {
    if (this.mode !== "datum") {
      const syntax = new Syntax(datum, start);
      syntax.spelling = spelling;
      return syntax;
    }
    if (this.scanner.options.positions && supportsSourceProperties(datum)) sourcePositions.set(datum, start);
    return datum;
  }

  private wrapOnce(datum: Value, start: Position): Value {
    return datum instanceof Syntax ? datum : this.wrap(datum, start);
  }

  private wrapDeeply(datum: Value, start: Position): Value {
    return this.mode === "datum" ? this.wrap(datum, start) : wrapDatum(datum, undefined, start);
  }
}
