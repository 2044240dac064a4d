/** Matching text against `*`, `?`, `[a-z]` and ksh's `@(a|b)`. No pattern takes exponential time. */
import { POSIX_CLASSES, WORD } from "../posix-classes.ts";
import { pollInterrupts } from "../../runtime/control/long-work.ts";
import { miscError } from "../../runtime/exceptions/errors.ts";

export interface WildcardOptions {
  /** Whether `?(a|b)`, `*(...)`, `+(...)`, `@(...)` and `!(...)` are groups. */
  readonly extended?: boolean;
  readonly ignoreCase?: boolean;
  /** Whether an unknown `[:class:]` matches nothing, as in a shell, where it would otherwise be an error. */
  readonly lenient?: boolean;
}

const STAR = Symbol();
const DEEPEST_GROUP = 100;

type Test = (code: number) => boolean;

interface Group {
  readonly sign: string;
  readonly alternatives: readonly (readonly Element[])[];
}

/** Text as it is, a test of one character, any run of characters, or a group. */
type Element = string | Test | typeof STAR | Group;

const MEMBER = String.raw`\[:\w+:\]|\[\..\.\]|\[=.=\]|\\.|(?!\[:\w+:\])[^\]\\]`;

/** A bracketed set. A closing bracket that comes first is a member, and a bracket that is never closed is plain. */
const SET = String.raw`\[(?:[!^]|(?![!^]))(?:\]|${MEMBER})(?:${MEMBER})*\]`;

const SET_HERE = new RegExp(SET, "ysu");
const CHARACTER = /\\.|./suy;
const ANY: Test = () => true;

export class Wildcards {
  /** The one text that it matches, if it has no wildcard. */
  readonly literal: string | undefined;
  private readonly elements: readonly Element[];
  private readonly grouped: boolean;
  private readonly starred: boolean;
  /** The text that every match starts with, and ends with. */
  private readonly head: string;
  private readonly tail: string;

  constructor(pattern: string, options: WildcardOptions = {}) {
    const tokens = tokensOf(pattern);
    const plain = parse(tokens, { ...options, ignoreCase: false }, 0);
    const elements = (this.elements = options.ignoreCase ? parse(tokens, options, 0) : plain);
    const textOf = (element: Element | undefined) => (typeof element === "string" ? element : "");
    this.literal = plain.every((element) => typeof element === "string") ? plain.join("") : undefined;
    this.grouped = elements.some((element) => typeof element === "object");
    this.starred = elements.includes(STAR);
    this.head = textOf(elements[0]);
    this.tail = textOf(elements.at(-1));
  }

  get matchesAnyCharacter(): boolean {
    return this.elements.length === 1 && this.elements[0] === ANY;
  }

  matches(text: string, from = 0, to = text.length): boolean {
    const { head, tail } = this;
    if ((head !== "" && !text.startsWith(head, from)) || (tail !== "" && !text.endsWith(tail, to)))
      return false;
    if (this.grouped) return advance(this.elements, text, [from], false).includes(to);
    return scan(this.elements, text, from, to) >= 0;
  }

  /** Unless `dots`, the dot that starts a file's name must be written in the pattern. */
  matchesName(name: string, dots: boolean): boolean {
    if (dots || name[0] !== ".") return this.matches(name);
    return advance(this.elements, name, [0], true).includes(name.length);
  }

  /** Where the shortest or the longest match that starts at `from` ends, or -1. */
  endOfMatch(text: string, from: number, longest: boolean): number {
    const { head, tail } = this;
    if (head !== "" && !text.startsWith(head, from)) return -1;
    if (this.grouped) return advance(this.elements, text, [from], false).at(longest ? -1 : 0) ?? -1;
    const least = scan(this.elements, text, from, -1);
    if (least < 0 || !longest || !this.starred) return least;
    for (let end = text.length; ; end--) {
      end = text.lastIndexOf(tail, end - tail.length) + tail.length;
      if (end === least || (!splitsPair(text, end) && scan(this.elements, text, from, end) >= 0)) return end;
    }
  }

  /** Where the shortest or the longest match that ends with the text starts, or -1. */
  startOfSuffix(text: string, longest: boolean): number {
    const { head } = this;
    if (this.tail !== "" && !text.endsWith(this.tail)) return -1;
    for (let at = longest ? 0 : text.length; at >= 0 && at <= text.length; at += longest ? 1 : -1) {
      at = longest ? text.indexOf(head, at) : text.lastIndexOf(head, at);
      if (at < 0) break;
      if (!splitsPair(text, at) && this.matches(text, at)) return at;
    }
    return -1;
  }

  /** The longest of the matches that start first, at `from` or later. */
  search(text: string, from: number): [start: number, end: number] | undefined {
    for (let at = from; at <= text.length && (at = text.indexOf(this.head, at)) >= 0; at++) {
      const end = splitsPair(text, at) ? -1 : this.endOfMatch(text, at, true);
      if (end >= 0) return [at, end];
      if (this.elements[0] === STAR) break;
    }
    return undefined;
  }
}

/** A pattern that matches just `text`. */
export function quoteWildcards(text: string): string {
  return text.replace(/[\\*?[\]()|!^@+:-]/g, "\\$&");
}

/** Characters, escapes and sets. */
function tokensOf(pattern: string): string[] {
  const tokens: string[] = [];
  // Once a bracket has found no end, only a later one such as `[:a:]` can. Trying them all would take quadratic time.
  for (let at = 0, unclosed = false; at < pattern.length; at += tokens.at(-1)!.length) {
    SET_HERE.lastIndex = CHARACTER.lastIndex = at;
    const mayBeSet: boolean =
      pattern[at] === "[" && (!unclosed || /^\[([:.=])\w+\1\]/.test(pattern.slice(at, at + 20)));
    const set: string | undefined = mayBeSet ? SET_HERE.exec(pattern)?.[0] : undefined;
    unclosed ||= mayBeSet && set === undefined;
    tokens.push(set ?? CHARACTER.exec(pattern)![0]);
  }
  return tokens;
}

function parse(tokens: readonly string[], options: WildcardOptions, depth: number): Element[] {
  const elements: Element[] = [];
  let closed: Set<number> | undefined;
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const opens =
      options.extended && tokens[i + 1] === "(" && "?*+@!".includes(token) && depth < DEEPEST_GROUP;
    const bounds =
      opens && (closed ??= closedParentheses(tokens)).has(i + 1) ? boundsOfGroup(tokens, i + 1) : undefined;
    const last = elements.at(-1);
    if (bounds !== undefined) {
      const pieces = bounds.slice(1).map((end, n) => tokens.slice(bounds[n] + 1, end));
      elements.push({ sign: token, alternatives: pieces.map((piece) => parse(piece, options, depth + 1)) });
      i = bounds.at(-1)!;
    } else if (token === "*") {
      if (last !== STAR) elements.push(STAR);
    } else if (token === "?" || (token[0] === "[" && token.length > 1)) {
      elements.push(token === "?" ? ANY : setTest(token, options));
    } else {
      const char = token[0] === "\\" && token.length > 1 ? token.slice(1) : token;
      const lower = char.toLowerCase();
      if (options.ignoreCase && lower !== char.toUpperCase())
        elements.push((code) => String.fromCodePoint(code).toLowerCase() === lower);
      else if (typeof last === "string") elements[elements.length - 1] = last + char;
      else elements.push(char);
    }
  }
  return elements;
}

/** The places of the opening parentheses that have a match. */
function closedParentheses(tokens: readonly string[]): Set<number> {
  const open: number[] = [];
  const closed = new Set<number>();
  tokens.forEach((token, i) => {
    if (token === "(") open.push(i);
    else if (token === ")" && open.length > 0) closed.add(open.pop()!);
  });
  return closed;
}

/** The places of the parenthesis at `start`, of each bar in it, and of its match. */
function boundsOfGroup(tokens: readonly string[], start: number): number[] {
  const bounds = [start];
  for (let i = start + 1, depth = 0; ; i++) {
    if (depth === 0 && (tokens[i] === "|" || tokens[i] === ")")) bounds.push(i);
    if (tokens[i] === "(") depth++;
    else if (tokens[i] === ")" && depth-- === 0) return bounds;
  }
}

function setTest(set: string, { ignoreCase, lenient }: WildcardOptions): Test {
  const negated = set[1] === "^" || set[1] === "!";
  const inside = set
    .slice(negated ? 2 : 1, -1)
    .replace(/\\.|\[([.=])(.)\1\]/gsu, (all, _, char) => (char ? `\\${char}` : all));
  const tests = [...inside.matchAll(/\[:(\w+):\]|\\?(.)(?:-\\?(.))?/gsu)].map(
    ([, name, low, high = low]): Test => {
      if (name !== undefined) return classTest(name) ?? (lenient ? () => false : unknownClass(set));
      const [least, most] = [low.codePointAt(0)!, high.codePointAt(0)!];
      const within = (char: string) => char.codePointAt(0)! >= least && char.codePointAt(0)! <= most;
      if (!ignoreCase) return (code) => code >= least && code <= most;
      return (code) =>
        within(String.fromCodePoint(code).toLowerCase()) || within(String.fromCodePoint(code).toUpperCase());
    },
  );
  if (tests.length === 1 && !negated) return tests[0];
  return (code) => {
    for (const test of tests) if (test(code)) return !negated;
    return negated;
  };
}

function classTest(name: string): Test | undefined {
  if (name === "ascii") return (code) => code < 0x80;
  const members = name === "word" ? WORD : POSIX_CLASSES.get(name);
  return members && ((code) => members.has(code));
}

function unknownClass(set: string): never {
  throw miscError("Unknown character class in pattern: ~S", [set]);
}

function splitsPair(text: string, at: number): boolean {
  return at > 0 && text.codePointAt(at - 1)! > 0xffff;
}

/** Where text or a test that is matched at `at` ends, or -1. */
function step(element: string | Test, text: string, at: number): number {
  if (typeof element === "string") return text.startsWith(element, at) ? at + element.length : -1;
  if (at >= text.length) return -1;
  const code = text.codePointAt(at)!;
  return element(code) ? at + (code > 0xffff ? 2 : 1) : -1;
}

/**
 * Matches elements that have no groups, and returns where the match ends, or -1. After a mismatch, only the latest
 * star takes more characters. If `to` is -1, the earliest end is accepted.
 */
function scan(elements: readonly Element[], text: string, from: number, to: number): number {
  let star = -1;
  let resume = from;
  for (let next = 0, at = from; ;) {
    if (next === elements.length) {
      if (to < 0 || at === to) return at;
    } else if (elements[next] === STAR) {
      star = next++;
      resume = at;
      if (next === elements.length && to >= 0) return to;
      continue;
    } else {
      at = step(elements[next++] as string | Test, text, at);
      if (at >= 0 && (to < 0 || at <= to)) continue;
    }
    if (star < 0 || resume >= (to < 0 ? text.length : to)) return -1;
    next = star + 1;
    const wanted = elements[next];
    resume = typeof wanted === "string" ? text.indexOf(wanted, resume + 1) : step(ANY, text, resume);
    if ((at = resume) < 0) return -1;
  }
}

/**
 * Every offset where a match of the elements can end, in order, if it starts at one of `starts`. With `guarded`,
 * no wildcard may match the first character of the text.
 */
function advance(
  elements: readonly Element[],
  text: string,
  starts: readonly number[],
  guarded: boolean,
): readonly number[] {
  pollInterrupts();
  let places = starts;
  for (const element of elements) {
    const isWild = typeof element === "object" ? element.sign === "!" : typeof element !== "string";
    if (guarded && isWild && places[0] === 0) places = places.slice(1);
    if (places.length === 0) break;
    if (element === STAR) places = placesFrom(text, places[0]);
    else if (typeof element === "object") places = advanceGroup(element, text, places, guarded);
    else places = places.map((at) => step(element, text, at)).filter((at) => at >= 0);
  }
  return places;
}

function advanceGroup(
  { sign, alternatives }: Group,
  text: string,
  starts: readonly number[],
  guarded: boolean,
): number[] {
  const once = (from: readonly number[]) =>
    alternatives.flatMap((elements) => advance(elements, text, from, guarded));
  const ends = new Set(sign === "?" || sign === "*" ? starts : []);
  if (sign === "!") {
    for (const start of starts) {
      const excluded = new Set(once([start]));
      for (const end of placesFrom(text, start)) if (!excluded.has(end)) ends.add(end);
    }
  } else {
    for (let from = starts; from.length > 0;) {
      const fresh = once(from).filter((end) => !ends.has(end) && ends.add(end));
      from = sign === "*" || sign === "+" ? fresh.sort((a, b) => a - b) : [];
    }
  }
  return [...ends].sort((a, b) => a - b);
}

function placesFrom(text: string, start: number): number[] {
  const places = [];
  for (let at = start; at <= text.length; at++) if (!splitsPair(text, at)) places.push(at);
  return places;
}
