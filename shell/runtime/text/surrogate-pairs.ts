/** Where a JavaScript string has characters above U+FFFF, each of which takes two of its units. */
export class SurrogatePairs {
  /**
   * The number of characters that have been looked up through this table. `Str` uses it to decide when to make an
   * array.
   */
  lookUps = 0;

  /** A part of a text shares the `offsets` of the whole. It has those from `first` up to `last`, less `base`. */
  private constructor(
    private readonly offsets: readonly number[],
    private readonly first: number,
    private readonly last: number,
    private readonly base: number,
  ) {}

  static in(text: string): SurrogatePairs {
    const offsets: number[] = [];
    for (let i = 0; i < text.length; i++) if ((text.charCodeAt(i) & 0xfc00) === 0xd800) offsets.push(i++);
    return new SurrogatePairs(offsets, 0, offsets.length, 0);
  }

  get count(): number {
    return this.last - this.first;
  }

  /** Where in the text the character at `index` starts. */
  offsetOf(index: number): number {
    return index + this.countBefore(index, 1);
  }

  /** The index of the character that starts at `offset` in the text. */
  indexAt(offset: number): number {
    return offset - this.countBefore(offset, 0);
  }

  /** The pairs of the characters from the index `start` up to `end`. */
  within(start: number, end: number): SurrogatePairs {
    const { offsets, first, base } = this;
    const [skipped, reached] = [this.countBefore(start, 1), this.countBefore(end, 1)];
    return new SurrogatePairs(offsets, first + skipped, first + reached, base + start + skipped);
  }

  /** How many pairs start before `limit`, which is an offset if `shrink` is 0 and an index if it is 1. */
  private countBefore(limit: number, shrink: number): number {
    const { offsets, first, base } = this;
    let low = 0;
    for (let high = this.count; low < high;) {
      const middle = (low + high) >>> 1;
      if (offsets[first + middle] - base - middle * shrink < limit) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
