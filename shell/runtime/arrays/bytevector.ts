/** Bytevectors, and the SRFI 4 vectors among them. */
import { numberToString } from "../numbers/print.ts";
import type { NumberFormat } from "./formats.ts";

/** A SRFI 4 vector. As in Guile it is a bytevector too, whose numbers are stored low byte first. */
export class UniformVector extends Uint8Array {
  readonly format: NumberFormat;

  /** With `memory`, the vector is a view of those bytes. */
  constructor(format: NumberFormat, count: number, memory?: Uint8Array) {
    const size = count * format.size;
    super((memory?.buffer ?? size) as ArrayBuffer, memory?.byteOffset, size);
    this.format = format;
  }

  /** Makes `subarray` and similar methods return a plain `Uint8Array`. */
  static get [Symbol.species]() {
    return Uint8Array;
  }
}

/** The type of the elements, as a literal spells it. */
export function tagOf(bytes: Uint8Array): string {
  return bytes instanceof UniformVector ? bytes.format.tag : "vu8";
}

/** Compares two bytevectors as `equal?` does, which treats the types `u8` and `vu8` as the same. */
export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return sameTag(tagOf(a), tagOf(b)) && Buffer.compare(a, b) === 0;
}

export function sameTag(a: string, b: string): boolean {
  return a === b || (a.endsWith("u8") && b.endsWith("u8"));
}

export function writtenBytes(bytes: Uint8Array): string {
  if (!(bytes instanceof UniformVector)) return `#vu8(${bytes.join(" ")})`;
  const { format } = bytes;
  const items = Array.from({ length: bytes.length / format.size }, (_, i) =>
    numberToString(format.read(bytes, i * format.size, true)),
  );
  return `#${format.tag}(${items.join(" ")})`;
}
