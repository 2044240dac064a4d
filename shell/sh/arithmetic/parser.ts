/** Parsing an arithmetic expression, whose `$` expansions have been done. */
import { ShellError } from "../errors.ts";
import { DEEPEST_NESTING } from "../grammar/source.ts";
import { type Integer, plainNumber, wrap } from "./integers.ts";

export interface Place {
  readonly kind: "variable";
  readonly name: string;
  readonly subscript?: string;
}

export type Expression =
  | { readonly kind: "number"; readonly value: Integer }
  | Place
  /** A number that is to be filled in. See `HOLE`. */
  | { readonly kind: "hole"; readonly index: number }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
  | {
      readonly kind: "binary";
      readonly operator: string;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: "choice"; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  /** `operator` is what comes before the `=`. */
  | { readonly kind: "assign"; readonly operator: string; readonly place: Place; readonly value: Expression }
  | { readonly kind: "step"; readonly by: 1 | -1; readonly prefix: boolean; readonly place: Place };

/** No text of a script holds this character, so it can stand for an expansion that gives a plain number. */
export const HOLE = "\0";

/** The loosest first. `**` alone groups to the right. */
const LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %", "**"];
const PRECEDENCE = new Map(LEVELS.flatMap((level, i) => level.split(" ").map((operator) => [operator, i])));
const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_";
const OPERATOR = /\*\*|(?:<<|>>|[-+*/%&|^])=|<<|>>|[<>=!]=|&&|\|\||[^]/y;
const LONGEST_CHAIN = 5000;

export function parseArithmetic(text: string): Expression {
  return new ArithmeticParser(text).whole();
}

export function arithmeticError(text: string, problem: string, token = ""): ShellError {
  return new ShellError(`${text.trim()}: ${problem}${token === "" ? "" : ` (error token is "${token}")`}`);
}

class ArithmeticParser {
  private at = 0;
  private depth = 0;
  private holes = 0;
  private operators = 0;

  constructor(private readonly text: string) {}

  whole(): Expression {
    if (this.peek() === "") return { kind: "number", value: 0 };
    const expression = this.commas();
    return this.peek() === "" ? expression : this.fail("syntax error in expression");
  }

  private commas(): Expression {
    let left = this.assignment();
    while (this.take(",")) left = { kind: "binary", operator: ",", left, right: this.assignment() };
    return left;
  }

  private assignment(): Expression {
    const place = this.choice();
    const operator = this.peek();
    if (!operator.endsWith("=")) return place;
    if (place.kind !== "variable") this.fail("attempted assignment to non-variable");
    this.take(operator);
    return {
      kind: "assign",
      operator: operator.slice(0, -1),
      place,
      value: this.nested(() => this.assignment()),
    };
  }

  private choice(): Expression {
    const test = this.binary(0);
    if (!this.take("?")) return test;
    const yes = this.nested(() => this.commas());
    if (!this.take(":")) this.fail("`:' expected for conditional expression");
    return { kind: "choice", test, yes, no: this.nested(() => this.choice()) };
  }

  private binary(loosest: number): Expression {
    let left = this.unary();
    for (;;) {
      const operator = this.peek();
      const level = PRECEDENCE.get(operator);
      if (level === undefined || level < loosest) return left;
      this.take(operator);
      const right = operator === "**" ? this.nested(() => this.binary(level)) : this.binary(level + 1);
      left = { kind: "binary", operator, left, right };
    }
  }

  private unary(): Expression {
    this.peek();
    const step = this.match(/(?:\+\+|--)(?=\s*[A-Za-z_])/y);
    if (step !== undefined)
      return { kind: "step", by: step === "++" ? 1 : -1, prefix: true, place: this.place()! };
    const operator = this.match(/[-+!~]/y);
    if (operator !== undefined) return { kind: "unary", operator, operand: this.nested(() => this.unary()) };
    if (this.take("(")) {
      const inner = this.nested(() => this.commas());
      // The wrapping keeps `(x) = 1` from being an assignment.
      return this.take(")") ? { kind: "unary", operator: "+", operand: inner } : this.fail("missing `)'");
    }
    if (this.take(HOLE)) return { kind: "hole", index: this.holes++ };
    const digits = this.match(/\d[\w@#]*/y);
    if (digits !== undefined) return { kind: "number", value: this.number(digits) };
    const place = this.place() ?? this.fail("syntax error: operand expected");
    const after = this.match(/\s*(?:\+\+|--)/y);
    return after === undefined
      ? place
      : { kind: "step", by: after.endsWith("+") ? 1 : -1, prefix: false, place };
  }

  private place(): Place | undefined {
    this.peek();
    const name = this.match(/[A-Za-z_]\w*/y);
    if (name === undefined || this.text[this.at] !== "[")
      return name === undefined ? name : { kind: "variable", name };
    const start = this.at;
    let depth = 0;
    do {
      const token = this.match(/\\[^]|'[^']*'|"[^"]*"|[^]/y) ?? this.fail("bad array subscript", name);
      depth += token === "[" ? 1 : token === "]" ? -1 : 0;
    } while (depth > 0);
    return { kind: "variable", name, subscript: this.text.slice(start + 1, this.at - 1) };
  }

  private number(token: string): Integer {
    const plain = plainNumber(token);
    if (plain >= 0) return plain;
    const [, written, hexadecimal, octal, digits] = /^(?:([1-9]\d*)#|(0[xX])|(0))?(.*)/.exec(token)!;
    const base = written ? Number(written) : hexadecimal ? 16 : octal ? 8 : 10;
    if (base < 2 || base > 64) this.fail("invalid arithmetic base", token);
    if (written && digits === "") this.fail("invalid integer constant", token);
    let value = 0n;
    for (const char of digits) {
      const digit = DIGITS.indexOf(base <= 36 ? char.toLowerCase() : char);
      if (digit < 0 || digit >= base)
        this.fail(digit < 0 ? "invalid number" : "value too great for base", token);
      value = BigInt.asIntN(64, value * BigInt(base) + BigInt(digit));
    }
    return wrap(value);
  }

  private nested(parse: () => Expression): Expression {
    if (++this.depth > DEEPEST_NESTING)
      throw new ShellError(`arithmetic nested more than ${DEEPEST_NESTING} deep`);
    const expression = parse();
    this.depth--;
    return expression;
  }

  /** The operator or the character that comes next. */
  private peek(): string {
    this.match(/[ \t\n]+/y);
    const start = this.at;
    const token = this.match(OPERATOR) ?? "";
    this.at = start;
    return token;
  }

  private take(token: string): boolean {
    if (this.peek() !== token) return false;
    if (++this.operators > LONGEST_CHAIN)
      throw new ShellError(`arithmetic with more than ${LONGEST_CHAIN} operators`);
    this.at += token.length;
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at);
    return pattern.test(this.text) ? this.text.slice(start, (this.at = pattern.lastIndex)) : undefined;
  }

  private fail(problem: string, token = this.text.slice(this.at)): never {
    throw arithmeticError(this.text, problem, token);
  }
}
