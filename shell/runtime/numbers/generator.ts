/** Pseudo-random numbers by Marsaglia's multiply-with-carry method. A seed gives the numbers that it gives in Guile. */
import { libm } from "../../../posix/math.ts";
import { pollNowAndThen } from "../control/long-work.ts";
import { bitLength, fromBigInt } from "./integers.ts";
import { addressOf, type ExactInteger, type Printer, SchemeObject } from "../values/values.ts";

const MULTIPLIER = 2131995753;
const WORD = 2 ** 32;
const LARGEST_WORD = WORD - 1;

export class RandomState extends SchemeObject {
  /** Normal deviates come in pairs: this is the second, until it is used. */
  private spareNormal: number | undefined = undefined;
  /** How many times the state has been split since its last draw, so that each split gives new streams. */
  splits = 0;

  constructor(
    public word: number,
    public carry: number,
  ) {
    super();
  }

  /** Adds the bytes, taken as signed, into the two halves of the state. */
  static fromSeed(seed: Uint8Array): RandomState {
    const halves = new Uint32Array(2);
    seed.forEach((byte, i) => (halves[(i >> 2) & 1] += ((byte << 24) >> 24) << (8 * (i & 3))));
    const [word, carry] = halves;
    const stuck = (word === 0 && carry === 0) || (word === LARGEST_WORD && carry === MULTIPLIER - 1);
    return new RandomState(word, stuck ? carry + 1 : carry);
  }

  /** Switches to stream number `index` of the latest split. Hashing makes neighbouring streams unrelated. */
  branch(index: number): void {
    let hash = 0n;
    for (const part of [this.word, this.carry, this.splits, index]) hash = splitMix(hash ^ BigInt(part));
    this.word = Number(hash & 0xffffffffn);
    // The generator would stick at either end of the carry's range.
    this.carry = 1 + (Number(hash >> 32n) % (MULTIPLIER - 2));
    this.splits = 0;
    this.spareNormal = undefined;
  }

  /** 32 random bits. The product has 63, so it is made in two parts that a double holds. */
  nextWord(): number {
    const lower = (this.word & 0xffff) * MULTIPLIER + this.carry;
    const upper = (this.word >>> 16) * MULTIPLIER + Math.floor(lower / 0x10000);
    this.carry = Math.floor(upper / 0x10000);
    this.splits = 0;
    return (this.word = ((upper << 16) | (lower & 0xffff)) >>> 0);
  }

  /** Draws as many bits as `limit` has, highest first, until they make a number below it. */
  below(limit: ExactInteger): ExactInteger {
    const bits = bitLength(limit);
    const topMask = -1 >>> -bits;
    for (;;) {
      let n: ExactInteger = (this.nextWord() & topMask) >>> 0;
      if (typeof limit === "bigint") n = this.extend(n, (bits - 1) >> 5);
      else if (bits > 32) n = n * WORD + this.nextWord();
      if (n < limit) return n;
    }
  }

  private extend(top: number, words: number): ExactInteger {
    let digits = `0x${top.toString(16)}`;
    for (; words > 0; pollNowAndThen(words--)) digits += this.nextWord().toString(16).padStart(8, "0");
    return fromBigInt(BigInt(digits));
  }

  /** From 0 up to 1. */
  uniform(): number {
    const fine = this.nextWord() / LARGEST_WORD;
    const x = (fine + this.nextWord()) / LARGEST_WORD;
    return x < 1 ? x : this.uniform();
  }

  /** By the Box-Muller transform. */
  normal(): number {
    const spare = this.spareNormal;
    this.spareNormal = undefined;
    if (spare !== undefined) return spare;
    const radius = Math.sqrt(-2 * libm.log(this.uniform()));
    const angle = 2 * Math.PI * this.uniform();
    this.spareNormal = radius * libm.cos(angle);
    return radius * libm.sin(angle);
  }

  print(out: Printer): void {
    out.text(`#<random-state ${addressOf(this).toString(16)}>`);
  }
}

/** One step of Steele, Lea and Flood's SplitMix64. */
function splitMix(seed: bigint): bigint {
  let x = BigInt.asUintN(64, seed + 0x9e3779b97f4a7c15n);
  x = BigInt.asUintN(64, (x ^ (x >> 30n)) * 0xbf58476d1ce4e5b9n);
  x = BigInt.asUintN(64, (x ^ (x >> 27n)) * 0x94d049bb133111ebn);
  return x ^ (x >> 31n);
}
