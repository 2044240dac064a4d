/** POSIX's extended and basic notations, with GNU's additions, read as glibc reads them. */
import { upcase } from "../../runtime/text/case.ts";
import { upcasedIn } from "../../runtime/text/case-sets.ts";
import { CodeSet } from "../../runtime/text/code-set.ts";
import { POSIX_CLASSES, SPACE, WORD } from "../posix-classes.ts";
import {
  ANYTHING,
  type Assertion,
  MAX_NESTING,
  type Pattern,
  PatternError,
  TOO_BIG,
  type Tree,
} from "./tree.ts";

export interface RegexOptions {
  readonly extended: boolean;
  readonly ignoreCase: boolean;
  readonly newline: boolean;
}

export function parsePosix(source: string, options: RegexOptions): Pattern {
  const parser = new Parser(Array.from(source), options);
  const tree = parser.choice(0);
  return { tree, groups: parser.groups, refersBack: parser.refersBack };
}

const MAX_COUNT = 0x7fff;
const NOTHING_TO_REPEAT = "Invalid preceding regular expression";
const UNMATCHED_PARENTHESIS = "Unmatched ( or \\(";
const UNMATCHED_BRACKET = "Unmatched [, [^, [:, [., or [=";
const BAD_RANGE = "Invalid range end";

const ESCAPED_ASSERTIONS: Partial<Record<string, Assertion>> = {
  "<": "word-start",
  ">": "word-end",
  b: "boundary",
  B: "not-boundary",
  "`": "text-start",
  "'": "text-end",
};

const EMPTY: Tree = { kind: "sequence", items: [] };

class Parser {
  groups = 0;
  refersBack = false;
  private at = 0;
  /**
   * The groups that a back-reference may name here, as bits 1 to 9: those that have ended, outside any earlier
   * alternative.
   */
  private referable = 0;
  private readonly literals = new Map<string, Tree>();

  constructor(
    private readonly chars: readonly string[],
    private readonly options: RegexOptions,
  ) {}

  choice(depth: number): Tree {
    const items: Tree[] = [];
    const before = this.referable;
    let after = before;
    do {
      this.referable = before;
      items.push(this.sequence(depth));
      after |= this.referable;
    } while (this.take("|"));
    this.referable = after;
    if (items.length === 1) return items[0];
    // libc tries an empty first alternative after the second.
    if (items[0] === EMPTY) [items[0], items[1]] = [items[1], EMPTY];
    return { kind: "choice", items };
  }

  /** Whether `operator` is next, spelled as this notation spells it. */
  private sees(operator: string): boolean {
    const { chars, at } = this;
    if (this.options.extended || operator === "*") return chars[at] === operator;
    return chars[at] === "\\" && chars[at + 1] === operator;
  }

  private take(operator: string): boolean {
    if (!this.sees(operator)) return false;
    this.at += this.chars[this.at] === "\\" ? 2 : 1;
    return true;
  }

  private sequence(depth: number): Tree {
    const items: Tree[] = [];
    const start = this.at;
    while (this.at < this.chars.length && !this.sees("|") && !(depth > 0 && this.sees(")"))) {
      const atom = this.atom(depth, this.at === start);
      const item = atom.kind === "assertion" ? atom : this.repeats(atom, depth);
      if (item !== EMPTY) items.push(item);
    }
    return items.length > 1 ? { kind: "sequence", items } : (items[0] ?? EMPTY);
  }

  private atom(depth: number, first: boolean): Tree {
    const { extended, newline } = this.options;
    if (this.take("(")) return this.group(depth + 1);
    if (this.sees("{") || (extended && "*+?".includes(this.chars[this.at])))
      throw new PatternError(NOTHING_TO_REPEAT);
    if (!extended && this.sees(")")) throw new PatternError(UNMATCHED_PARENTHESIS);
    const char = this.chars[this.at++];
    if (char === "\\") return this.escape();
    if (char === "[") return this.bracket();
    if (char === ".") return { kind: "set", set: this.allBut(CodeSet.within()) };
    if (char === "^" && (extended || first))
      return { kind: "assertion", assertion: newline ? "line-start" : "start" };
    if (char === "$" && (extended || this.at === this.chars.length || this.sees("|") || this.sees(")"))) {
      return { kind: "assertion", assertion: newline ? "line-end" : "end" };
    }
    return this.literal(char);
  }

  private group(depth: number): Tree {
    if (depth > MAX_NESTING) throw new PatternError(TOO_BIG);
    const index = ++this.groups;
    const body = this.choice(depth);
    if (!this.take(")")) throw new PatternError(UNMATCHED_PARENTHESIS);
    if (index <= 9) this.referable |= 1 << index;
    return { kind: "group", index, body };
  }

  private escape(): Tree {
    if (this.at === this.chars.length) throw new PatternError("Trailing backslash");
    const char = this.chars[this.at++];
    const assertion = ESCAPED_ASSERTIONS[char];
    if (assertion !== undefined) return { kind: "assertion", assertion };
    if (char === "w" || char === "s") return { kind: "set", set: char === "w" ? WORD : SPACE };
    if (char === "W" || char === "S")
      return { kind: "set", set: ANYTHING.difference(char === "W" ? WORD : SPACE) };
    return char >= "1" && char <= "9" ? this.reference(Number(char)) : this.literal(char);
  }

  private reference(index: number): Tree {
    if (!(this.referable & (1 << index))) throw new PatternError("Invalid back reference");
    this.refersBack = true;
    return { kind: "reference", index };
  }

  private literal(char: string): Tree {
    let tree = this.literals.get(char);
    if (tree === undefined) {
      const code = this.codeOf(char);
      this.literals.set(char, (tree = { kind: "set", set: this.cased(CodeSet.within(code, code + 1)) }));
    }
    return tree;
  }

  /** To ignore case, libc puts both the pattern and the subject in upper case. */
  private codeOf(char: string): number {
    return this.options.ignoreCase ? upcase(char.codePointAt(0)!) : char.codePointAt(0)!;
  }

  private cased(set: CodeSet): CodeSet {
    return this.options.ignoreCase ? upcasedIn(set) : set;
  }

  private allBut(set: CodeSet): CodeSet {
    return ANYTHING.difference(this.options.newline ? set.union(CodeSet.within(10, 11)) : set);
  }

  private repeats(body: Tree, depth: number): Tree {
    for (let counts; (counts = this.counts()) !== undefined;) {
      const [min, max] = counts;
      body = max === 0 || body === EMPTY ? EMPTY : { kind: "repeat", body, min, max };
      if (++depth > MAX_NESTING) throw new PatternError(TOO_BIG);
      if (!this.options.extended && (this.sees("*") || this.sees("{")))
        throw new PatternError(NOTHING_TO_REPEAT);
    }
    return body;
  }

  private counts(): [number, number] | undefined {
    if (this.take("*")) return [0, Infinity];
    if (this.take("+")) return [1, Infinity];
    if (this.take("?")) return [0, 1];
    if (!this.take("{")) return undefined;
    let inside = "";
    while (!this.take("}")) {
      if (this.at === this.chars.length) throw new PatternError("Unmatched \\{");
      inside += this.chars[this.at++];
    }
    const [low, high = low] = inside.split(",");
    const [min, max] = [Number(low), high === "" ? Infinity : Number(high)];
    if (!/^(\d+|\d*,\d*)$/.test(inside) || min > max) throw new PatternError("Invalid content of \\{\\}");
    if ((high === "" ? min : max) > MAX_COUNT) throw new PatternError(TOO_BIG);
    return [min, max];
  }

  private bracket(): Tree {
    const { chars } = this;
    const negated = chars[this.at] === "^";
    if (negated) this.at++;
    if (this.at === chars.length) throw new PatternError("Invalid regular expression");
    let ranges = CodeSet.within();
    const classes = new Set<CodeSet>();
    for (let first = true; first || chars[this.at] !== "]"; first = false) {
      if (!first && chars[this.at] === "-" && chars[this.at + 1] !== "]") throw new PatternError(BAD_RANGE);
      const low = this.element();
      if (typeof low !== "number") {
        classes.add(low);
        continue;
      }
      let high: number | CodeSet = low;
      if (chars[this.at] === "-" && chars[this.at + 1] !== "]") {
        this.at++;
        high = this.element();
      }
      if (typeof high !== "number" || high < low) throw new PatternError(BAD_RANGE);
      ranges = ranges.union(CodeSet.within(low, high + 1));
    }
    this.at++;
    const set = this.cased([...classes].reduce((a, b) => a.union(b), ranges));
    return { kind: "set", set: negated ? this.allBut(set) : set };
  }

  /** A character, which may bound a range, or a class, which may not. */
  private element(): number | CodeSet {
    const { chars } = this;
    if (this.at >= chars.length) throw new PatternError(UNMATCHED_BRACKET);
    const char = chars[this.at++];
    const mark = chars[this.at];
    if (char !== "[" || (mark !== ":" && mark !== "." && mark !== "=")) return this.codeOf(char);
    const start = ++this.at;
    while (chars[this.at] !== mark || chars[this.at + 1] !== "]") {
      if (++this.at >= chars.length) throw new PatternError(UNMATCHED_BRACKET);
    }
    const name = chars.slice(start, this.at);
    this.at += 2;
    if (mark === ":") return this.namedClass(name.join(""));
    if (name.length !== 1) throw new PatternError("Invalid collation character");
    return mark === "." ? this.codeOf(name[0]) : CodeSet.of([this.codeOf(name[0])]);
  }

  private namedClass(name: string): CodeSet {
    const caseless = this.options.ignoreCase && (name === "upper" || name === "lower");
    const set = POSIX_CLASSES.get(caseless ? "alpha" : name);
    if (set === undefined) throw new PatternError("Invalid character class name");
    return set;
  }
}
