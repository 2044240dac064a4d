import { isShared, partOf } from "../text/parts.ts";
import { SurrogatePairs } from "../text/surrogate-pairs.ts";

const ASTRAL = /[\ud800-\udbff]/;
const UNKNOWN = -1;
/** A string this short is converted whole to whichever form is wanted. */
const SHORT = 64;

/**
 * A Scheme string: mutable, and indexed by code point in constant time.
 *
 * It starts as a plain JavaScript string, and gets an array of code points only when it is mutated, or often
 * indexed while it holds a character above U+FFFF. The only lone surrogates in a string are low ones (bytes that were
 * not UTF-8), so joining two texts never makes a new character.
 */
export class Str {
  private codes: Uint32Array | undefined = undefined;
  /** If several strings share `codes`: the one that they are parts of, and those whose text is cached. */
  private sharing: { readonly whole: Str; readonly readers: Str[] } | undefined = undefined;
  /** Where in the cached text the characters above U+FFFF are, once that has been asked. */
  private pairs: SurrogatePairs | undefined = undefined;
  readOnly = false;

  /** Pass `size`, the length in code points, where it is known: that saves a scan. */
  constructor(
    private cached: string | undefined,
    private size = UNKNOWN,
  ) {}

  static fromCodePoints(codes: Uint32Array): Str {
    const string = new Str(undefined, codes.length);
    string.codes = codes;
    return string;
  }

  get text(): string {
    return this.cached ?? this.render();
  }

  get length(): number {
    return this.size === UNKNOWN ? this.measure() : this.size;
  }

  /** The code point at `index`, which must be in range. */
  at(index: number): number {
    if (this.codes !== undefined) return this.codes[index];
    const text = this.cached!;
    return this.length === text.length ? text.charCodeAt(index) : this.atAmongPairs(index);
  }

  set(index: number, codePoint: number): void {
    this.mutableCodePoints()[index] = codePoint;
  }

  /** The code points, to be changed before the text is next read. The caller checks `readOnly`. */
  mutableCodePoints(): Uint32Array {
    const codes = this.codes ?? this.widen();
    this.cached = this.pairs = undefined;
    for (let reader; (reader = this.sharing?.readers.pop());) reader.cached = reader.pairs = undefined;
    return codes;
  }

  /** Whether indices into `text` are also indices of characters. */
  get narrow(): boolean {
    return this.length === this.text.length;
  }

  /**
   * The text, if it is cached and has no character above U+FFFF. JavaScript's string operations then work
   * unchanged.
   */
  get plain(): string | undefined {
    const text = this.cached;
    return text !== undefined && this.length === text.length ? text : undefined;
  }

  /**
   * Whether `text` is cached. After a mutation it must be rebuilt, so code that works on a small part should avoid
   * it.
   */
  get hasText(): boolean {
    return this.cached !== undefined;
  }

  sameAs(other: Str): boolean {
    if (this.cached !== undefined && other.cached !== undefined) return this.cached === other.cached;
    return this.length === other.length && this.prefixLength(other) === this.length;
  }

  /** How many characters the two share at their starts. */
  prefixLength(other: Str): number {
    const most = Math.min(this.length, other.length);
    let n = 0;
    while (n < most && this.at(n) === other.at(n)) n++;
    return n;
  }

  /** Where in `text` the character at `index` starts. */
  offsetOf(index: number): number {
    return this.narrow ? index : this.findPairs().offsetOf(index);
  }

  /** The index of the character that starts at `offset` in `text`. */
  indexAt(offset: number): number {
    return this.narrow ? offset : this.findPairs().indexAt(offset);
  }

  /** The text of the characters from `start` up to `end`, which must be in range. It may point into the whole. */
  slice(start: number, end: number): string {
    if (this.cached === undefined && end - start < this.size / 4)
      return textOf(this.codes!.subarray(start, end));
    const { text } = this;
    if (this.length === text.length) return text.slice(start, end);
    return text.slice(this.offsetOf(start), this.offsetOf(end));
  }

  /** A new string of the characters from `start` up to `end`, which must be in range. */
  substring(start: number, end: number): Str {
    const size = end - start;
    if (this.cached === undefined && size < this.size / 4) return new Str(this.slice(start, end), size);
    const { text } = this;
    if (this.length === text.length) return new Str(partOf(text, start, end), size);
    const pairs = this.findPairs();
    const [from, to] = [pairs.offsetOf(start), pairs.offsetOf(end)];
    const part = new Str(partOf(text, from, to), size);
    if (size > SHORT && isShared(to - from, text.length)) part.pairs = pairs.within(start, end);
    return part;
  }

  /** As `substring`, but nothing is copied. It is only to be read, and only until this string next changes. */
  view(start: number, end: number): Str {
    if (end - start === this.length) return this;
    const text = this.plain;
    if (text !== undefined) return new Str(text.slice(start, end), end - start);
    if (this.codes !== undefined) return Str.fromCodePoints(this.codes.subarray(start, end));
    const part = new Str(this.slice(start, end), end - start);
    part.pairs = this.findPairs().within(start, end);
    return part;
  }

  /** A new array of the code points from `start` up to `end`, which must be in range. */
  codePoints(start: number, end: number): Uint32Array {
    if (this.codes !== undefined) return this.codes.slice(start, end);
    const codes = new Uint32Array(end - start);
    for (let i = start; i < end; i++) codes[i - start] = this.at(i);
    return codes;
  }

  /** A substring that sees this string's changes, and whose changes this string sees. */
  share(start: number, end: number): Str {
    const part = Str.fromCodePoints((this.codes ?? this.widen()).subarray(start, end));
    part.sharing = this.sharing ??= { whole: this, readers: [this] };
    part.readOnly = this.readOnly;
    return part;
  }

  /** How it is stored: the string that it is part of, or else itself; where in that; and whether as an array. */
  get storage(): { whole: Str; start: number; isArray: boolean } {
    const { codes } = this;
    const start = codes === undefined ? 0 : codes.byteOffset / codes.BYTES_PER_ELEMENT;
    return { whole: this.sharing?.whole ?? this, start, isArray: codes !== undefined };
  }

  private render(): string {
    this.sharing?.readers.push(this);
    return (this.cached = textOf(this.codes!));
  }

  private measure(): number {
    const text = this.cached!;
    return (this.size = ASTRAL.test(text) ? text.length - this.findPairs().count : text.length);
  }

  private findPairs(): SurrogatePairs {
    return (this.pairs ??= SurrogatePairs.in(this.text));
  }

  /** The array of code points is made only once there have been enough look-ups to pay for it. */
  private atAmongPairs(index: number): number {
    if (this.size <= SHORT || this.findPairs().lookUps++ > this.size / 16) return this.widen()[index];
    return this.cached!.codePointAt(this.pairs!.offsetOf(index))!;
  }

  private widen(): Uint32Array {
    const text = this.cached!;
    const codes = new Uint32Array(text.length);
    let count = 0;
    for (let i = 0; i < text.length; i++) {
      const code = (codes[count++] = text.codePointAt(i)!);
      if (code > 0xffff) i++;
    }
    this.size = count;
    return (this.codes = count === text.length ? codes : codes.slice(0, count));
  }
}

/** Converts in pieces, since a JavaScript call takes only so many arguments. */
export function textOf(codes: Uint32Array): string {
  const PIECE = 4096;
  let text = "";
  if (codes.length <= 12) {
    for (let i = 0; i < codes.length; i++) text += String.fromCodePoint(codes[i]);
    return text;
  }
  for (let start = 0; start < codes.length; start += PIECE) {
    text += Reflect.apply(String.fromCodePoint, undefined, codes.subarray(start, start + PIECE));
  }
  return text;
}
