/** The flat containers that hold an array's elements: one kind for each type of element. */
import { miscError, wrongType } from "../exceptions/errors.ts";
import { checkLength } from "../values/limits.ts";
import { Str } from "../values/string.ts";
import { Char, intern, Sym, UNSPECIFIED, type Value } from "../values/values.ts";
import { BitVector } from "./bit-vector.ts";
import { tagOf, UniformVector } from "./bytevector.ts";
import { formatNamed, type NumberFormat } from "./formats.ts";

/** Access to one kind of container. The caller must check the indices. */
export interface Storage<Root extends Value = Value> {
  /** The type of the elements, as a literal spells it. */
  readonly tag: string;
  make(length: number): Root;
  length(root: Root): number;
  ref(root: Root, index: number): Value;
  set(root: Root, index: number, value: Value): void;
}

const vectors: Storage<Value[]> = {
  tag: "",
  make(length) {
    checkLength(length);
    const items: Value[] = [];
    while (items.length < length) items.push(UNSPECIFIED);
    return items;
  },
  length: (items) => items.length,
  ref: (items, index) => items[index],
  set: (items, index, value) => void (items[index] = value),
};

const strings: Storage<Str> = {
  tag: "a",
  make: (length) => Str.fromCodePoints(new Uint32Array(length)),
  length: (string) => string.length,
  ref: (string, index) => Char.of(string.at(index)),
  set(string, index, value) {
    if (!(value instanceof Char)) throw wrongType(value, 0, "character");
    if (string.readOnly) throw miscError("string is read-only: ~s", [string]);
    string.set(index, value.codePoint);
  },
};

const bitVectors: Storage<BitVector> = {
  tag: "b",
  make: (length) => new BitVector(length),
  length: (bits) => bits.length,
  ref: (bits, index) => bits.get(index),
  set: (bits, index, value) => bits.set(index, value !== false),
};

class NumberStorage implements Storage<Uint8Array> {
  constructor(
    readonly tag: string,
    private readonly format: NumberFormat,
  ) {}

  make(length: number): Uint8Array {
    return this.tag === "vu8" ? new Uint8Array(length) : new UniformVector(this.format, length);
  }

  length(bytes: Uint8Array): number {
    return bytes.length / this.format.size;
  }

  ref(bytes: Uint8Array, index: number): Value {
    return this.format.read(bytes, index * this.format.size, true);
  }

  set(bytes: Uint8Array, index: number, value: Value): void {
    this.format.write(bytes, index * this.format.size, value, true);
  }
}

const numberStorages = new Map<string, Storage>();

export function storageTagged(tag: string): Storage {
  if (tag.length < 2) {
    const storage = [vectors, strings, bitVectors].find((candidate) => candidate.tag === tag);
    if (storage !== undefined) return storage;
  }
  let storage = numberStorages.get(tag);
  if (storage === undefined) {
    const format = formatNamed(tag === "vu8" ? "u8" : tag);
    if (format === undefined) throw wrongType(intern(tag), 1, "array type");
    numberStorages.set(tag, (storage = new NumberStorage(tag, format)));
  }
  return storage;
}

/** An argument type: `#t` for any elements, or a symbol such as `f64`. */
export function elementType(value: Value, position: number): Storage {
  if (value === true) return vectors;
  if (value instanceof Sym) return storageTagged(value.name);
  throw wrongType(value, position, "array type");
}

/** What `array-type` says. */
export function typeOf({ tag }: Storage): Value {
  return tag === "" || intern(tag);
}

export function storageOf(value: Value): Storage | undefined {
  if (Array.isArray(value)) return vectors;
  if (value instanceof Uint8Array) return storageTagged(tagOf(value));
  if (value instanceof Str) return strings;
  return value instanceof BitVector ? bitVectors : undefined;
}
