/** How numbers are laid out in bytes. */
import { outOfRange, wrongType } from "../exceptions/errors.ts";
import { toComplex } from "../numbers/complex.ts";
import { isReal, toDouble } from "../numbers/exactness.ts";
import { fromBigInt, isExactInteger } from "../numbers/integers.ts";
import {
  Complex,
  type ExactInteger,
  Flonum,
  isNumber,
  type SchemeNumber,
  type Value,
} from "../values/values.ts";

/** One way of storing a number. The caller must check that there are `size` bytes at the offset `at`. */
export interface NumberFormat {
  readonly tag: string;
  readonly size: number;
  read(bytes: Uint8Array, at: number, littleEndian: boolean): SchemeNumber;
  /** Throws if the format cannot hold `value`. */
  write(bytes: Uint8Array, at: number, value: Value, littleEndian: boolean): void;
}

/** Integers of any size, in two's complement. */
export class IntegerFormat implements NumberFormat {
  readonly tag: string;
  /** The number of values that the format has. */
  private readonly span: number;

  constructor(
    readonly size: number,
    protected readonly signed: boolean,
  ) {
    this.tag = `${signed ? "s" : "u"}${8 * size}`;
    this.span = 256 ** size;
  }

  read(bytes: Uint8Array, at: number, littleEndian: boolean): ExactInteger {
    const { size, span } = this;
    let n = 0;
    for (let i = 0; i < size; i++) n = n * 256 + bytes[littleEndian ? at + size - 1 - i : at + i];
    if (Number.isSafeInteger(n)) return this.signed && 2 * n >= span ? n - span : n;
    const digits = Buffer.from(bytes.subarray(at, at + size));
    const big = BigInt(`0x${(littleEndian ? digits.reverse() : digits).toString("hex")}`);
    return fromBigInt(this.signed ? BigInt.asIntN(8 * size, big) : big);
  }

  write(bytes: Uint8Array, at: number, value: Value, littleEndian: boolean): void {
    const { size } = this;
    if (!isExactInteger(value)) throw wrongType(value, 3);
    if (!this.holds(value)) throw outOfRange(value);
    if (typeof value === "bigint") {
      const hex = BigInt.asUintN(8 * size, value).toString(16);
      const digits = Buffer.from(hex.padStart(2 * size, "0"), "hex");
      bytes.set(littleEndian ? digits.reverse() : digits, at);
      return;
    }
    for (let i = 0, n = value; i < size; i++, n = Math.floor(n / 256)) {
      bytes[littleEndian ? at + i : at + size - 1 - i] = n;
    }
  }

  protected holds(n: ExactInteger): boolean {
    const { signed, span } = this;
    if (typeof n === "number") return signed ? -span <= 2 * n && 2 * n < span : n >= 0 && n < span;
    return (signed ? BigInt.asIntN : BigInt.asUintN)(8 * this.size, n) === n;
  }
}

/** Integers of one, two or four bytes, which need no loop and no BigInt. */
class ShortIntegerFormat extends IntegerFormat {
  override read(bytes: Uint8Array, at: number, littleEndian: boolean): number {
    const { size } = this;
    const step = littleEndian ? -1 : 1;
    const top = littleEndian ? at + size - 1 : at;
    let n = bytes[top] << 24;
    if (size > 1) n |= bytes[top + step] << 16;
    if (size > 2) n |= (bytes[top + 2 * step] << 8) | bytes[top + 3 * step];
    return this.signed ? n >> (32 - 8 * size) : n >>> (32 - 8 * size);
  }

  override write(bytes: Uint8Array, at: number, value: Value, littleEndian: boolean): void {
    if (typeof value !== "number" || !this.holds(value)) return super.write(bytes, at, value, littleEndian);
    const { size } = this;
    for (let i = 0; i < size; i++) bytes[littleEndian ? at + i : at + size - 1 - i] = value >> (8 * i);
  }
}

/** Floats of a short bytevector are copied through this buffer, which costs less than making a `DataView` of it. */
const scratch = /* @__PURE__ */ new DataView(new ArrayBuffer(8));
const SHORT = 64;

/**
 * Returns a cached view of `bytes`. It also sets `doubles`, which compiled code then reads and writes directly, so
 * no other Scheme value may have a field of that name.
 */
function viewOf(bytes: Uint8Array & { view?: DataView; doubles?: Float64Array }): DataView {
  if (bytes.view !== undefined) return bytes.view;
  const { buffer, byteOffset, length } = bytes;
  if (byteOffset % 8 === 0) bytes.doubles = new Float64Array(buffer, byteOffset, Math.floor(length / 8));
  return (bytes.view = new DataView(buffer, byteOffset, length));
}

class FloatFormat implements NumberFormat {
  readonly tag: string;

  constructor(readonly size: 4 | 8) {
    this.tag = `f${8 * size}`;
  }

  read(bytes: Uint8Array, at: number, littleEndian: boolean): Flonum {
    if (bytes.length > SHORT) return new Flonum(this.get(viewOf(bytes), at, littleEndian));
    for (let i = 0; i < this.size; i++) scratch.setUint8(i, bytes[at + i]);
    return new Flonum(this.get(scratch, 0, littleEndian));
  }

  write(bytes: Uint8Array, at: number, value: Value, littleEndian: boolean): void {
    if (!isReal(value)) throw wrongType(value, 0, "real number");
    if (bytes.length > SHORT) return this.set(viewOf(bytes), at, toDouble(value), littleEndian);
    this.set(scratch, 0, toDouble(value), littleEndian);
    for (let i = 0; i < this.size; i++) bytes[at + i] = scratch.getUint8(i);
  }

  private get(view: DataView, at: number, littleEndian: boolean): number {
    return this.size === 8 ? view.getFloat64(at, littleEndian) : view.getFloat32(at, littleEndian);
  }

  private set(view: DataView, at: number, x: number, littleEndian: boolean): void {
    if (this.size === 8) view.setFloat64(at, x, littleEndian);
    else view.setFloat32(at, x, littleEndian);
  }
}

class ComplexFormat implements NumberFormat {
  readonly tag: string;
  readonly size: number;

  constructor(private readonly part: FloatFormat) {
    this.tag = `c${8 * part.size}`;
    this.size = 2 * part.size;
  }

  read(bytes: Uint8Array, at: number, littleEndian: boolean): Complex {
    const { part } = this;
    return new Complex(
      part.read(bytes, at, littleEndian).double,
      part.read(bytes, at + part.size, littleEndian).double,
    );
  }

  write(bytes: Uint8Array, at: number, value: Value, littleEndian: boolean): void {
    if (!isNumber(value)) throw wrongType(value, 0, "number");
    const { real, imaginary } = toComplex(value);
    this.part.write(bytes, at, new Flonum(real), littleEndian);
    this.part.write(bytes, at + this.part.size, new Flonum(imaginary), littleEndian);
  }
}

const formats = new Map<string, NumberFormat>();

/** The format that SRFI 4 or Guile calls `tag`, such as `u16` or `c64`, if there is one. */
export function formatNamed(tag: string): NumberFormat | undefined {
  if (formats.size === 0) {
    const floats = [new FloatFormat(4), new FloatFormat(8)];
    const integers = [1, 2, 4, 8].flatMap((size) =>
      [false, true].map((signed) => new (size < 8 ? ShortIntegerFormat : IntegerFormat)(size, signed)),
    );
    for (const format of [...integers, ...floats, ...floats.map((part) => new ComplexFormat(part))]) {
      formats.set(format.tag, format);
    }
  }
  return formats.get(tag);
}
