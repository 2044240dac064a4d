import { type Printer, SchemeObject, type Value } from "../values/values.ts";

/** Bits, 32 to a word, lowest first. The bits of the last word that lie past `length` are always 0. */
export class BitVector extends SchemeObject {
  readonly words: Int32Array;

  constructor(readonly length: number) {
    super();
    this.words = new Int32Array(Math.ceil(length / 32));
  }

  static of(length: number, bit: (index: number) => boolean): BitVector {
    const bits = new BitVector(length);
    for (let i = 0; i < length; i++) bits.set(i, bit(i));
    return bits;
  }

  get(index: number): boolean {
    return (this.words[Math.floor(index / 32)] & (1 << index)) !== 0;
  }

  set(index: number, bit: boolean): void {
    if (bit) this.words[Math.floor(index / 32)] |= 1 << index;
    else this.words[Math.floor(index / 32)] &= ~(1 << index);
  }

  /** Replaces each 32-bit word with the result of `change`. */
  update(change: (word: number, index: number) => number): void {
    const { words, length } = this;
    for (let i = 0; i < words.length; i++) words[i] = change(words[i], i);
    if (length % 32 !== 0) words[words.length - 1] &= ~(-1 << length);
  }

  print(out: Printer): void {
    out.text(`#*${Array.from({ length: this.length }, (_, i) => Number(this.get(i))).join("")}`);
  }

  override hashedBy(most: number): Value {
    return Array.from({ length: Math.min(this.length, most) }, (_, i) => this.get(i));
  }

  override equals(other: Value, same: (a: Value, b: Value) => boolean): boolean {
    if (other instanceof BitVector) {
      return other.length === this.length && this.words.every((word, i) => word === other.words[i]);
    }
    // A shared array of bits knows how to compare itself with a bit vector.
    return other instanceof SchemeObject && (other.equals?.(this, same) ?? false);
  }
}
