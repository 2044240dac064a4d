/**
 * How Scheme values are represented. `undefined` and `null` are never values: `undefined` means "no value"
 * everywhere (an absent argument, an unbound variable, a call that has not returned), so generated code can
 * read any field of any value and test the outcome with `??`.
 */
import { detached } from "../text/parts.ts";
import type { Str } from "./string.ts";

export type Value =
  | SchemeNumber
  | boolean
  | Pair
  | Str
  | Sym
  | Keyword
  | Char
  | Value[] // a vector
  | Uint8Array // a bytevector
  | Procedure
  | SchemeObject;

/** What a procedure gives back: `undefined` while the JavaScript stack unwinds (see control/machine.ts). */
export type Result = Value | undefined;

/**
 * A procedure takes the depth budget that is left, the number of arguments, and the arguments.
 * Call one through control/machine.ts, never directly.
 */
export type Procedure = (depth: number, count: number, ...args: Value[]) => Result;

export function isProcedure(value: unknown): value is Procedure {
  return typeof value === "function";
}

/** Exact integers are JavaScript numbers when they are safe integers (never -0), and BigInts only beyond. */
export type ExactInteger = number | bigint;
export type Real = ExactInteger | Ratio | Flonum;
export type SchemeNumber = Real | Complex;

/** An inexact real. All are boxed, so `typeof x === "number"` alone means an exact integer. */
export class Flonum {
  constructor(readonly double: number) {}
}

/** An exact fraction in lowest terms, with a denominator above 1. */
export class Ratio {
  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}
}

/** As in Guile, both parts of a complex number are inexact. */
export class Complex {
  constructor(
    readonly real: number,
    readonly imaginary: number,
  ) {}
}

export function isNumber(value: unknown): value is SchemeNumber {
  return (
    typeof value === "number" ||
    value instanceof Flonum ||
    typeof value === "bigint" ||
    value instanceof Ratio ||
    value instanceof Complex
  );
}

/** No other value may have a field named `car` or `cdr`: compiled code reads them unchecked. */
export class Pair {
  constructor(
    public car: Value,
    public cdr: Value,
  ) {}
}

export class Sym {
  /** The keyword of the same name, once there is one. */
  keyword: Keyword | undefined = undefined;

  /** Makes an uninterned symbol; `intern` gives the others. */
  constructor(readonly name: string) {}

  get interned(): boolean {
    return symbols.get(this.name) === this;
  }
}

const symbols = new Map<string, Sym>();

export function intern(name: string): Sym {
  let symbol = symbols.get(name);
  if (symbol === undefined) symbols.set(name, (symbol = new Sym(name)));
  return symbol;
}

/** As `intern`, for a name that was cut from a block of input. A symbol lasts for ever, and the block must not. */
export function internPart(name: string): Sym {
  return symbols.get(name) ?? intern(detached(name));
}

export class Keyword {
  private constructor(readonly symbol: Sym) {}

  static of(name: Sym | string): Keyword {
    const symbol = typeof name === "string" ? intern(name) : name;
    return (symbol.keyword ??= new Keyword(symbol));
  }
}

/** Characters are interned, so `eq?` compares them. U+DC80 to U+DCFF stand for bytes that are not UTF-8. */
export class Char {
  private constructor(readonly codePoint: number) {}

  private static readonly latin1 = Array.from({ length: 256 }, (_, code) => new Char(code));
  private static readonly others = new Map<number, Char>();

  static of(codePoint: number): Char {
    if (codePoint < 256) return Char.latin1[codePoint];
    let char = Char.others.get(codePoint);
    if (char === undefined) Char.others.set(codePoint, (char = new Char(codePoint)));
    return char;
  }
}

/** What an object needs in order to print itself. */
export interface Printer {
  text(text: string): void;
  write(value: Value): void;
  display(value: Value): void;
  /** Writes or displays, as the object itself is being printed. */
  print(value: Value): void;
}

/** The base of every other type: ports, hash tables, records, modules and so on. */
export abstract class SchemeObject {
  abstract print(out: Printer): void;

  /** `equal?`, for types where it is more than `eq?`. `same` compares parts. */
  equals?(other: Value, same: (a: Value, b: Value) => boolean): boolean;

  /**
   * For a type with `equals`: returns data to hash in its place. Equal objects must give `equal?` data. Only the
   * first `most` items are needed.
   */
  hashedBy?(most: number): Value;
}

export class Unique extends SchemeObject {
  constructor(readonly spelling: string) {
    super();
  }

  print(out: Printer): void {
    out.text(this.spelling);
  }
}

export const NIL = new Unique("()");
export const UNSPECIFIED = new Unique("#<unspecified>");
export const EOF = new Unique("#<eof>");

/** Zero or several values on their way to a receiver. A primitive returns one to return them all. */
export class Values extends SchemeObject {
  constructor(readonly items: Value[]) {
    super();
  }

  print(out: Printer): void {
    out.text("#<values>");
  }
}

const addresses = new WeakMap<object, number>();
let lastAddress = 0x7f0000000000;

/** A number that stays with an object for life, for `object-address`, `hashq` and printed forms. */
export function addressOf(object: object): number {
  let address = addresses.get(object);
  if (address === undefined) addresses.set(object, (address = lastAddress += 16));
  return address;
}
