/** The structure of data: lists, vectors and prefixes. What is still open lies on a stack in the heap. */
import { fromInfix } from "./curly-infix.ts";
import { extensionFor, readAndEvaluate } from "./hash-syntax.ts";
import { noteIfJoined } from "./joined-words.ts";
import { Labels } from "./labels.ts";
import { arrayLiterals, BRACE, Lexer, PAREN } from "./lexer.ts";
import { endedTooSoon, type Open, type OpenList, type OpenPrefix, wrongCloser } from "./open-forms.ts";
import type { Scanner } from "./scanner.ts";
import { call } from "../runtime/control/machine.ts";
import { StandardError } from "../runtime/exceptions/errors.ts";
import { END } from "../runtime/ports/port.ts";
import { charOrEof } from "../runtime/ports/types.ts";
import { INTERPOLATION } from "../runtime/syntax/interpolation.ts";
import { stripSyntax, wrapDatum } from "../runtime/syntax/strip.ts";
import { STRAY_DOT, Syntax, unwrap } from "../runtime/syntax/syntax.ts";
import { detached } from "../runtime/text/parts.ts";
import { arrayToList, listToArray } from "../runtime/values/lists.ts";
import type { Position } from "../runtime/values/place.ts";
import { sourcePositions, supportsSourceProperties } from "../runtime/values/source-properties.ts";
import { Str } from "../runtime/values/string.ts";
import {
  Char,
  EOF,
  intern,
  internPart,
  Keyword,
  NIL,
  Pair,
  Sym,
  type Value,
} from "../runtime/values/values.ts";

/** `datum` gives plain data and `syntax` wraps it. `source` also takes stray dots, any word, and here-strings. */
export type Mode = "datum" | "syntax" | "source";

export class Parser {
  private open: Open | undefined = undefined;
  private readonly items: Value[] = [];
  /** How many curly-infix lists are open. Inside one, `f(x)` is a call. */
  private braces = 0;
  private labels: Labels | undefined = undefined;
  private readonly lexer: Lexer;
  /** Those of the interpolated string that is being read. */
  private readonly expressions: Value[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly mode: Mode,
  ) {
    scanner.inProgram = mode === "source";
    this.lexer = new Lexer(scanner, () => this.takeExpression());
  }

  /** The next datum, or `undefined` at the end of the input. With `onThisLine`, the end of the line is the end. */
  read(onThisLine = false): Value | undefined {
    const { scanner, items } = this;
    this.open = this.labels = undefined;
    items.length = this.braces = this.expressions.length = 0;
    for (;;) {
      if (onThisLine && this.open === undefined && scanner.takeEndOfLine()) return undefined;
      const code = scanner.skipBlank();
      if (code === END) {
        if (this.open !== undefined) throw endedTooSoon(scanner, this.open);
        return undefined;
      }
      const start = { file: scanner.file, line: scanner.line, column: scanner.at - scanner.lineStart };
      let value = this.step(code, start);
      while (value !== undefined) {
        if (this.braces > 0 && this.openSuffix(value, start)) break;
        const open = this.open as Open | undefined;
        if (open === undefined) return value;
        if (open.closer === undefined) {
          value = this.closePrefix(open, value);
        } else {
          if (this.mode === "source") this.noteTouching(open, value);
          items.push(value);
          if (open.dots > 0 && this.mode !== "source") this.expectCloser(open);
          break;
        }
      }
    }
  }

  /** Reads one token. Gives the datum that it completes, if any. */
  private step(code: number, start: Position): Value | undefined {
    const { lexer } = this;
    switch (lexer.next(code, start)) {
      case "symbol":
        return this.mode === "datum" ? internPart(lexer.text) : new Syntax(intern(lexer.text), start);
      case "open":
        return this.openList(
          start,
          lexer.closer === PAREN && !lexer.literal ? undefined : this.finisher(start),
        );
      case "close":
        return this.closeList(lexer.closer);
      case "number":
      case "boolean":
        return this.wrap(lexer.value, start, lexer.text);
      case "string":
      case "here-string":
        return this.wrap(new Str(this.mode === "datum" ? detached(lexer.text) : lexer.text), start);
      case "interpolation":
        return this.interpolation(start);
      case "prefix":
        if (lexer.prefix === "label") (this.labels ??= new Labels(this.scanner)).begin(lexer.value as number);
        this.open = { closer: undefined, start, outer: this.open, kind: lexer.prefix };
        return undefined;
      case "keyword":
        return this.wrap(Keyword.of(lexer.text), start);
      case "character":
      case "constant":
        return this.wrap(lexer.value, start);
      case "dot":
        return this.dot(start);
      case "reference":
        return this.wrapOnce((this.labels ??= new Labels(this.scanner)).refer(lexer.value as number), start);
      case "extension":
        return this.extension(lexer.text.codePointAt(0)!, start);
      case "block-comment":
      case "directive":
        return undefined;
    }
  }

  /** For `item`, which has just been read and is about to be added to `open`. */
  private noteTouching(open: OpenList, item: Value): void {
    if (open.touching) noteIfJoined(this.items.at(-1)!, item);
    const next = this.scanner.peek();
    open.touching = next === 34 || next === 35 || next === 44;
  }

  private takeExpression(): void {
    const { scanner } = this;
    if (scanner.skipBlank() === BRACE)
      throw scanner.error("${} needs an expression; write \\${ for the text");
    const expression = new Parser(scanner, this.mode).read();
    if (expression !== undefined) this.expressions.push(expression);
    scanner.skipBlank();
  }

  private interpolation(start: Position): Value {
    const expressions = this.expressions.splice(0);
    const parts = this.lexer.segments.flatMap(({ text, spelling, start: from }, index) => [
      this.wrap(new Str(text), from, spelling),
      ...expressions.slice(index, index + 1),
    ]);
    return this.wrap(arrayToList([this.wrap(INTERPOLATION, start), ...parts]), start);
  }

  private dot(start: Position): Value | undefined {
    const { open } = this;
    if (open?.closer === undefined || (open.dots > 0 && this.mode !== "source"))
      return this.symbol(".", start);
    open.dots++;
    this.items.push(new Syntax(STRAY_DOT, start));
    return undefined;
  }

  private extension(code: number, start: Position): Value {
    const procedure = extensionFor(code);
    if (procedure === undefined) return this.wrap(readAndEvaluate(this.scanner), start);
    const datum = this.scanner.lend((port) => call(procedure, Char.of(code), port));
    return this.mode === "datum" ? this.wrap(datum, start) : wrapDatum(datum, undefined, start);
  }

  /** What becomes of the items after the opening bracket that the lexer has just taken. */
  private finisher(start: Position): OpenList["finish"] {
    const { scanner } = this;
    const { closer, literal } = this.lexer;
    if (literal === "vector") return (list) => this.vector(list);
    if (literal !== undefined)
      return (list) => arrayLiterals().makeArrayLiteral(scanner, literal, stripSyntax(list));
    if (closer === BRACE) return (list) => fromInfix(list, (name) => this.symbol(name, start));
    if (scanner.options["square-brackets"]) return undefined;
    return (list) => new Pair(this.symbol("$bracket-list$", start), list);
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
    if (code !== 40 && code !== 91 && code !== 123) return false;
    this.lexer.next(code, start);
    const symbol = (name: string) => this.symbol(name, start);
    this.openList(start, (list) => {
      if (code === 40) return new Pair(head, list);
      if (code === 91) return new Pair(symbol("$bracket-apply$"), new Pair(head, list));
      return new Pair(head, list === NIL ? NIL : new Pair(fromInfix(list, symbol), NIL));
    });
    return true;
  }

  private openList(start: Position, finish: OpenList["finish"]): undefined {
    const { closer } = this.lexer;
    if (closer === BRACE) this.braces++;
    this.open = {
      closer,
      start,
      outer: this.open,
      base: this.items.length,
      dots: 0,
      touching: false,
      finish,
    };
    return undefined;
  }

  private closeList(closer: number): Value {
    const { open, items, scanner } = this;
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
}
