/** Immutable sets of code points, under SRFI 14's char-sets and the regexps. */
import type { Str } from "../values/string.ts";

/** Ascending bounds, in pairs: each range includes its first bound and stops short of its second. */
export type Bounds = readonly number[];

export const CODE_LIMIT = 0x110000;

/** How many operations may be stacked on a set that is known only by its test. */
const MAX_DEPTH = 8;

/**
 * A set is given by its ranges or by a test. Listing the ranges of a Unicode class means testing a million
 * characters, so that waits until something needs them, and operations on such a set only combine the tests.
 */
export class CodeSet {
  /** For Latin-1: 0 if not yet asked, 1 if out, 2 if in. */
  private answers: Uint8Array | undefined = undefined;

  private constructor(
    private known: Bounds | undefined,
    private readonly test?: (code: number) => boolean,
    private readonly list?: () => Bounds,
    private readonly depth = 0,
  ) {}

  static within(...bounds: number[]): CodeSet {
    return new CodeSet(bounds);
  }

  static of(codes: ArrayLike<number>): CodeSet {
    const bounds: number[] = [];
    for (const code of Uint32Array.from(codes).sort()) {
      if (bounds.length > 0 && code <= bounds.at(-1)!) bounds[bounds.length - 1] = code + 1;
      else bounds.push(code, code + 1);
    }
    return new CodeSet(bounds);
  }

  /** `list`, if given, is a quicker way to the ranges than testing everything. */
  static where(test: (code: number) => boolean, list = () => scan(test, CODE_LIMIT)): CodeSet {
    return new CodeSet(undefined, test, list);
  }

  /** The characters that match `pattern`, the source of a JavaScript regexp for one character. */
  static matching(pattern: string): CodeSet {
    let regexp: RegExp | undefined;
    const test = (code: number) => (regexp ??= new RegExp(pattern, "u")).test(String.fromCodePoint(code));
    return CodeSet.where(test, () => boundsMatching(pattern));
  }

  /** Whether the ranges have been computed, so that reading `bounds` is cheap. */
  get listed(): boolean {
    return this.known !== undefined;
  }

  get bounds(): Bounds {
    return (this.known ??= this.list!());
  }

  /** The ranges of the members below `limit`, without listing the others. */
  boundsBelow(limit: number): Bounds {
    return limit < CODE_LIMIT ? scan((code) => this.has(code), limit) : this.bounds;
  }

  get size(): number {
    return this.bounds.reduce((size, bound, i) => (i & 1 ? size + bound : size - bound), 0);
  }

  has(code: number): boolean {
    if (code > 0xff) return this.lookUp(code);
    const answers = (this.answers ??= new Uint8Array(0x100));
    return (answers[code] ||= this.lookUp(code) ? 2 : 1) === 2;
  }

  /** The first index of `s`, from `start` up to `end`, where membership is `wanted`; or else `end`. */
  scan(s: Str, wanted: boolean, start: number, end: number): number {
    const text = s.plain;
    const answers = (this.answers ??= new Uint8Array(0x100));
    const passed = wanted ? 1 : 2;
    for (; start < end; start++) {
      const code = text === undefined ? s.at(start) : text.charCodeAt(start);
      if ((code > 0xff || answers[code] !== passed) && this.has(code) === wanted) break;
    }
    return start;
  }

  /** The least member that is `code` or more. */
  next(code: number): number | undefined {
    const rank = this.rank(code);
    return rank & 1 ? code : this.bounds[rank];
  }

  members(): number[] {
    const { bounds } = this;
    const codes: number[] = [];
    for (let i = 0; i < bounds.length; i += 2) {
      for (let code = bounds[i]; code < bounds[i + 1]; code++) codes.push(code);
    }
    return codes;
  }

  equals(other: CodeSet): boolean {
    const [a, b] = [this.bounds, other.bounds];
    return a.length === b.length && a.every((bound, i) => bound === b[i]);
  }

  union(other: CodeSet): CodeSet {
    return this.combine(other, (a, b) => a || b);
  }

  intersection(other: CodeSet): CodeSet {
    return this.combine(other, (a, b) => a && b);
  }

  difference(other: CodeSet): CodeSet {
    return this.combine(other, (a, b) => a && !b);
  }

  xor(other: CodeSet): CodeSet {
    return this.combine(other, (a, b) => a !== b);
  }

  private combine(other: CodeSet, keep: (a: boolean, b: boolean) => boolean): CodeSet {
    const list = () => merge(this.bounds, other.bounds, keep);
    const depth = Math.max(this.depth, other.depth) + 1;
    if ((this.listed && other.listed) || depth > MAX_DEPTH) return new CodeSet(list());
    return new CodeSet(undefined, (code) => keep(this.lookUp(code), other.lookUp(code)), list, depth);
  }

  private lookUp(code: number): boolean {
    return this.known === undefined ? this.test!(code) : (this.rank(code) & 1) === 1;
  }

  /** How many bounds are `code` or less. */
  private rank(code: number): number {
    const { bounds } = this;
    let low = 0;
    for (let high = bounds.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (bounds[middle] <= code) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function scan(test: (code: number) => boolean, limit: number): Bounds {
  const bounds: number[] = [];
  for (let code = 0; code < limit; code++) {
    if (test(code) !== ((bounds.length & 1) === 1)) bounds.push(code);
    // Planes 4 to 13 are unassigned, so their characters are all alike.
    if (code === 0x40000) code = 0xdffff;
  }
  if (bounds.length & 1) bounds.push(limit);
  return bounds;
}

/** As `scan`, but several times as fast: it looks for runs of members in a text of all the characters. */
function boundsMatching(pattern: string): Bounds {
  const runs = new RegExp(`(?:${pattern})+`, "gu");
  const bounds: number[] = [];
  // No block holds both high and low surrogates, which would pair up.
  const codes = Array.from({ length: 0x400 }, () => 0);
  for (let first = 0; first < CODE_LIMIT; first += codes.length) {
    for (let i = 0; i < codes.length; i++) codes[i] = first + i;
    const units = first > 0xffff ? 2 : 1;
    for (const { index, 0: run } of String.fromCodePoint(...codes).matchAll(runs)) {
      const start = first + index / units;
      if (bounds.at(-1) === start) bounds.pop();
      else bounds.push(start);
      bounds.push(start + run.length / units);
    }
    // Planes 4 to 13 are unassigned, so their first block stands for them all.
    if (first === 0x40000) {
      first = 0xe0000 - codes.length;
      if (bounds.at(-1) === 0x40000 + codes.length) bounds[bounds.length - 1] = 0xe0000;
    }
  }
  return bounds;
}

function merge(a: Bounds, b: Bounds, keep: (a: boolean, b: boolean) => boolean): Bounds {
  const bounds: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const bound = Math.min(a[i] ?? Infinity, b[j] ?? Infinity);
    if (a[i] === bound) i++;
    if (b[j] === bound) j++;
    if (keep((i & 1) === 1, (j & 1) === 1) !== ((bounds.length & 1) === 1)) bounds.push(bound);
  }
  return bounds;
}

export function isEscapedByte(code: number): boolean {
  return code >= 0xdc80 && code <= 0xdcff;
}
