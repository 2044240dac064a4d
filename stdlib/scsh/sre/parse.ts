/** From SRE's notation to its data type. */
import { ANYTHING, MAX_NESTING, posixRegexp, TOO_BIG, WORD } from "../../../shell/api/patterns.ts";
import { miscError } from "../../../shell/api/primitives.ts";
import {
  Char,
  CodeSet,
  listToArray,
  Pair,
  SchemeObject,
  Str,
  Sym,
  Unique,
  type Value,
} from "../../../shell/api/values.ts";
import { sre } from "./coercion.ts";
import {
  anchor,
  charsOf,
  choice,
  dsm,
  flushSubmatches,
  oneOf,
  repeat,
  sequence,
  type Sre,
  submatch,
  uncase,
  unionOf,
} from "./data.ts";
import { ANCHOR_NAMES, CLASS_NAMES } from "./vocabulary.ts";

/** Gives the value of `,x` or `,@x`, given `x` and what belongs in its place. */
export type Filler = (hole: Value, wanted: "regexp" | "count" | "text") => Value;

const OPERATORS =
  /^([*+?=|:&~/-]|>=|\*\*|or|seq|submatch|dsm|uncase|w\/case|w\/nocase|word\+?|posix-string|unquote(-splicing)?)$/;

/** Whether `x` is an SRE, as far as its head shows. */
export function looksLikeSre(x: Value): boolean {
  if (x instanceof Sym) return CLASS_NAMES.has(x.name) || ANCHOR_NAMES.has(x.name) || x.name === "word";
  if (x instanceof Pair) return x.car instanceof Str || (x.car instanceof Sym && OPERATORS.test(x.car.name));
  return x instanceof Str || x instanceof Char;
}

export function parseSre(x: Value, fill?: Filler): Sre {
  return new Parser(fill).parse(x, false);
}

const illegal = (x: Value) => miscError("not an SRE: ~S", [x]);

function word(body: Sre): Sre {
  return sequence([anchor("word-start"), body, anchor("word-end")]);
}

class Parser {
  private depth = 0;

  constructor(private readonly fill: Filler | undefined) {}

  /** `fold` says that literal characters match in either case. */
  parse(x: Value, fold: boolean): Sre {
    if (x instanceof Str || x instanceof Char) return fold ? uncase(sre(x, 0)) : sre(x, 0);
    if (x instanceof Sym) return this.symbol(x);
    if (x instanceof SchemeObject && !(x instanceof Unique)) return sre(x, 0);
    const items = listToArray(x);
    if (!(x instanceof Pair) || items === undefined) throw illegal(x);
    if (++this.depth > MAX_NESTING) throw miscError(TOO_BIG);
    const parsed =
      x.car instanceof Sym
        ? this.operation(x, x.car.name, items.slice(1), fold)
        : this.set(charsOf(this.text(x, items)), fold);
    this.depth--;
    return parsed;
  }

  private symbol(x: Sym): Sre {
    const [set, assertion] = [CLASS_NAMES.get(x.name), ANCHOR_NAMES.get(x.name)];
    if (set !== undefined) return oneOf(set);
    if (assertion !== undefined) return anchor(assertion);
    if (x.name === "word") return word(repeat(1, Infinity, oneOf(WORD)));
    throw illegal(x);
  }

  private operation(x: Pair, operator: string, operands: Value[], fold: boolean): Sre {
    const body = (skip = 0, folding = fold) =>
      sequence(operands.slice(skip).map((item) => this.parse(item, folding)));
    const count = (i: number, open = false) => this.count(x, operands[i], open);
    const sets = () => operands.map((item) => this.charClass(item, fold));
    switch (operator) {
      case ":":
      case "seq":
        return body();
      case "|":
      case "or":
        return choice(operands.map((item) => this.parse(item, fold)));
      case "*":
        return repeat(0, Infinity, body());
      case "+":
        return repeat(1, Infinity, body());
      case "?":
        return repeat(0, 1, body());
      case "=":
        return repeat(count(0), count(0), body(1));
      case ">=":
        return repeat(count(0), Infinity, body(1));
      case "**":
        return repeat(count(0), count(1, true), body(2));
      case "submatch":
        return submatch(body());
      case "dsm":
        return dsm(body(2), count(0), count(1));
      case "uncase":
        return uncase(body());
      case "w/case":
      case "w/nocase":
        return body(0, operator === "w/nocase");
      case "~":
        return oneOf(ANYTHING.difference(unionOf(sets())));
      case "&":
        return oneOf(sets().reduce((a, b) => a.intersection(b), ANYTHING));
      case "-": {
        const [first, ...others] = sets();
        if (first === undefined) throw illegal(x);
        return oneOf(first.difference(unionOf(others)));
      }
      case "/":
        return this.set(this.ranges(x, operands), fold);
      case "word":
        return word(body());
      case "word+":
        return word(repeat(1, Infinity, oneOf(WORD.intersection(unionOf(sets())))));
      case "posix-string":
        return sre(
          posixRegexp(
            this.text(
              x,
              operands.map((item) => this.filled(item, "text")),
            ),
          ),
          0,
        );
      case "unquote":
      case "unquote-splicing": {
        if (this.fill === undefined || operands.length !== 1) throw illegal(x);
        const filling = sre(this.fill(operands[0], "regexp"), 0);
        return operator === "unquote" ? flushSubmatches(filling) : filling;
      }
      default:
        throw illegal(x);
    }
  }

  private filled(x: Value | undefined, wanted: "count" | "text"): Value | undefined {
    const isHole = x instanceof Pair && x.car instanceof Sym && x.car.name === "unquote";
    return isHole && x.cdr instanceof Pair && this.fill !== undefined ? this.fill(x.cdr.car, wanted) : x;
  }

  /** An `open` count may be `#f`, for no limit. */
  private count(form: Value, x: Value | undefined, open: boolean): number {
    const count = this.filled(x, "count");
    if (count === undefined) throw illegal(form);
    if (typeof count === "number" && count >= 0) return count;
    if (count === false && open) return Infinity;
    throw miscError("not a count for an SRE: ~S", [count]);
  }

  private text(form: Value, pieces: (Value | undefined)[]): string {
    const texts = pieces.map((piece) => {
      if (piece instanceof Char) return String.fromCodePoint(piece.codePoint);
      if (piece instanceof Str) return piece.text;
      throw illegal(form);
    });
    return texts.join("");
  }

  private ranges(form: Value, items: Value[]): CodeSet {
    const ends = Array.from(this.text(form, items), (char) => char.codePointAt(0)!);
    if (ends.length & 1) throw miscError("an odd number of characters in the SRE range ~S", [form]);
    const ranges: CodeSet[] = [];
    for (let i = 0; i < ends.length; i += 2) {
      ranges.push(CodeSet.within(Math.min(ends[i], ends[i + 1]), Math.max(ends[i], ends[i + 1]) + 1));
    }
    return unionOf(ranges);
  }

  private set(set: CodeSet, fold: boolean): Sre {
    return fold ? uncase(oneOf(set)) : oneOf(set);
  }

  private charClass(x: Value, fold: boolean): CodeSet {
    const set = this.parse(x, fold).charClass;
    if (set === undefined) throw miscError("not an SRE for a single character: ~S", [x]);
    return set;
  }
}
