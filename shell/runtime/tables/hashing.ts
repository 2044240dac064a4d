/** Hash codes for each of the three equivalences. All are 32-bit integers. */
import { isEqual, isEqv } from "../values/equality.ts";
import { RecordInstance } from "../values/records.ts";
import { Str } from "../values/string.ts";
import {
  addressOf,
  Char,
  Complex,
  Flonum,
  Keyword,
  Pair,
  Ratio,
  SchemeObject,
  Sym,
  Unique,
  type Value,
} from "../values/values.ts";

/** Hash codes are reduced by this prime, to integers that V8 never boxes. */
export const CHAIN_COUNT = 536870909;

function mix(hash: number, word: number): number {
  hash = Math.imul(hash ^ word, 0x9e3779b1);
  return hash ^ (hash >>> 15);
}

function hashText(text: string): number {
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return mix(hash, 0);
}

function hashInteger(n: number): number {
  return mix(mix(1, n | 0), (n / 0x100000000) | 0);
}

function hashEq(value: Value): number {
  if (typeof value === "number") return hashInteger(value);
  if (typeof value === "boolean") return Number(value);
  if (typeof value === "bigint") return hashText(value.toString(32));
  if (value instanceof Sym) return hashText(value.name);
  if (value instanceof Char) return mix(2, value.codePoint);
  if (value instanceof Keyword) return mix(3, hashText(value.symbol.name));
  return value instanceof Unique ? hashText(value.spelling) : hashInteger(addressOf(value));
}

const double = new Float64Array(1);
const doubleWords = new Int32Array(double.buffer);

function hashDouble(x: number): number {
  double[0] = Number.isNaN(x) ? 0 : x;
  return mix(mix(4, doubleWords[0]), doubleWords[1]);
}

function hashEqv(value: Value): number {
  if (value instanceof Flonum) return hashDouble(value.double);
  if (value instanceof Ratio) return mix(hashEq(value.numerator), ~hashEq(value.denominator));
  if (value instanceof Complex) return mix(hashDouble(value.real), ~hashDouble(value.imaginary));
  return hashEq(value);
}

/** Only so many nodes of a key count, so hashing ends on circular data and stays shallow on deep data. */
const NODES = 400;
let nodesLeft = 0;

function hashParts(hash: number, value: Value): number {
  for (; value instanceof Pair; value = value.cdr) {
    if (nodesLeft-- <= 0) return hash;
    hash = hashParts(mix(hash, 5), value.car);
  }
  if (typeof value === "number") return mix(hash, hashInteger(value));
  if (value instanceof Str) return mix(hash, hashText(value.text));
  if (value instanceof Uint8Array) return value.reduce((sum, byte) => mix(sum, byte), mix(hash, 6));
  if (value instanceof SchemeObject && value.hashedBy) return hashParts(hash, value.hashedBy(NODES));
  const parts = value instanceof RecordInstance ? value.values() : value;
  if (!Array.isArray(parts)) return mix(hash, hasOwnEquality(value) ? 7 : hashEqv(value));
  hash = mix(hash, value instanceof RecordInstance ? value.rtd.serial : parts.length);
  for (let i = 0; i < parts.length && nodesLeft-- > 0; i++) hash = hashParts(hash, parts[i]);
  return hash;
}

function hashEqual(value: Value): number {
  nodesLeft = NODES;
  return hashParts(0, value);
}

function hasOwnEquality(value: Value): boolean {
  return value instanceof SchemeObject && value.equals !== undefined;
}

function isBoxedNumber(value: Value): boolean {
  return value instanceof Flonum || value instanceof Ratio || value instanceof Complex;
}

export interface Equivalence {
  same(a: Value, b: Value): boolean;
  hash(key: Value): number;
  /** The key to use for `key` in a JavaScript Map, or `undefined` if it must go in a chain. */
  token(key: Value): Value | string | undefined;
}

/** V8 hashes a longer string by its length alone. */
const LONGEST_TOKEN = 16383;

/**
 * V8 hashes a BigInt by its low 64 bits alone, so its digits are the key. The prefix U+D800 starts no Scheme
 * string.
 */
function bigToken(key: bigint): string | undefined {
  const token = `\ud800${key.toString(32)}`;
  return token.length <= LONGEST_TOKEN ? token : undefined;
}

export const EQ: Equivalence = {
  same: (a, b) => a === b,
  hash: hashEq,
  token: (key) => (typeof key === "bigint" ? bigToken(key) : key),
};

export const EQV: Equivalence = {
  same: isEqv,
  hash: hashEqv,
  token(key) {
    if (typeof key === "bigint") return bigToken(key);
    return typeof key === "object" && isBoxedNumber(key) ? undefined : key;
  },
};

export const EQUAL: Equivalence = {
  same: isEqual,
  hash: hashEqual,
  token(key) {
    if (typeof key !== "object") return typeof key === "bigint" ? bigToken(key) : key;
    if (key instanceof Sym) return key;
    if (key instanceof Str) return key.text.length <= LONGEST_TOKEN ? key.text : undefined;
    const compound =
      key instanceof Pair || Array.isArray(key) || key instanceof RecordInstance || key instanceof Uint8Array;
    return compound || isBoxedNumber(key) || hasOwnEquality(key) ? undefined : key;
  },
};

/** The chain that `key` belongs in. A boxed number has the same one under `eqv?` and `equal?`. */
export function chainIndex(key: Value, by: Equivalence): number {
  return ((isBoxedNumber(key) ? hashEqv(key) : by.hash(key)) >>> 0) % CHAIN_COUNT;
}
