/** Bytevectors, and the numbers and text that they hold. */
import { isUtf8 } from "node:buffer";
import { decodeText, encodeText } from "../../posix/text.ts";
import {
  any,
  bytevector,
  index,
  integer,
  Library,
  listOf,
  optional,
  outOfRange,
  SchemeError,
  string,
  symbol,
  text,
  toValue,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import {
  array,
  arrayToList,
  ArrayView,
  BitVector,
  formatNamed,
  IntegerFormat,
  intern,
  type NumberFormat,
  sameBytes,
  tagOf,
  type Value,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

/** The byte order of every processor that limpet runs on. */
const NATIVE_IS_LITTLE = true;

/** `big` or `little`, as whether it is `little`. */
const order: Type<boolean> = (value, position) => symbol(value, position).name === "little";

/** A byte, signed or not. */
const fillByte: Type<number> = (value, position) => {
  const n = integer(value, position);
  if (n < -128 || n > 255) throw outOfRange(n);
  return n;
};

function isByte(value: Value): value is number {
  return typeof value === "number" && value >= 0 && value <= 255;
}

const byte: Type<number> = (value, position) => {
  if (!isByte(value)) throw wrongType(value, position);
  return value;
};

/** The bytes in an integer. */
const width: Type<number> = (value, position) => {
  if (value === 0) throw outOfRange(value);
  return index(value, position);
};

/** Gives `at`, if `size` bytes lie there. */
function within(bytes: Uint8Array, at: number, size: number): number {
  if (at + size > bytes.length) throw outOfRange(at);
  return at;
}

library.define("native-endianness", [], "Return this machine's byte order, as a symbol.", () =>
  intern("little"),
);
library.define("bytevector? x", [any], "Return #t if X is a bytevector.", (x) => x instanceof Uint8Array);
library.define(
  "make-bytevector n fill",
  [index, optional(fillByte, 0)],
  "Return a bytevector that holds FILL N times.",
  (n, fill) => (fill === 0 ? new Uint8Array(n) : new Uint8Array(n).fill(fill)),
);
library.define(
  "bytevector-length bytevector",
  [bytevector],
  "Return the number of bytes in BYTEVECTOR.",
  (bytes) => bytes.length,
);
library.define(
  "bytevector=? a b",
  [bytevector, bytevector],
  "Return #t if A and B hold the same bytes.",
  (a, b) => tagOf(a) === tagOf(b) && sameBytes(a, b),
);
library.define(
  "bytevector-copy bytevector",
  [bytevector],
  "Return a new bytevector of the bytes of BYTEVECTOR.",
  (bytes) => new Uint8Array(bytes),
);

library.define(
  "bytevector-fill! bytevector fill start end",
  [bytevector, fillByte, optional(index, 0), optional(index)],
  "Store the byte FILL in BYTEVECTOR from START up to END.",
  (bytes, fill, start, end = bytes.length) => {
    if (within(bytes, start, 0) > within(bytes, end, 0)) throw outOfRange(end);
    bytes.fill(fill, start, end);
  },
);

library.define(
  "bytevector-copy! from start to at count",
  [bytevector, index, bytevector, index, index],
  "Copy COUNT bytes of FROM, from START on, into TO at AT. The two may overlap.",
  (from, start, to, at, count) =>
    to.set(from.subarray(within(from, start, count), start + count), within(to, at, count)),
);

library.define(
  "bytevector->u8-list bytevector",
  [bytevector],
  "Return a list of the bytes of BYTEVECTOR.",
  (bytes) => arrayToList(Array.from(bytes)),
);
library.define(
  "u8-list->bytevector list",
  [listOf(byte)],
  "Return a bytevector of the bytes in LIST.",
  (items) => Uint8Array.from(items),
);

function defineAccessors(name: string, format: NumberFormat, what: string): void {
  const read = (bytes: Uint8Array, at: number, little = NATIVE_IS_LITTLE) =>
    format.read(bytes, within(bytes, at, format.size), little);
  const write = (bytes: Uint8Array, at: number, value: Value, little = NATIVE_IS_LITTLE) =>
    format.write(bytes, within(bytes, at, format.size), value, little);
  const [reads, writes] = [
    `Return the ${what} at byte K of BYTEVECTOR`,
    `Store the ${what} N at byte K of BYTEVECTOR`,
  ];
  const native = format.size === 1 ? name : `${name}-native`;
  library.define(`bytevector-${native}-ref bytevector k`, [bytevector, index], `${reads}.`, read);
  library.define(`bytevector-${native}-set! bytevector k n`, [bytevector, index, any], `${writes}.`, write);
  if (format.size === 1) return;
  library.define(
    `bytevector-${name}-ref bytevector k endianness`,
    [bytevector, index, order],
    `${reads}, in the order ENDIANNESS.`,
    read,
  );
  library.define(
    `bytevector-${name}-set! bytevector k n endianness`,
    [bytevector, index, any, order],
    `${writes}, in the order ENDIANNESS.`,
    write,
  );
}

defineAccessors("ieee-single", formatNamed("f32")!, "32-bit float");
defineAccessors("ieee-double", formatNamed("f64")!, "64-bit float");

for (const [letter, kind] of [
  ["u", "unsigned"],
  ["s", "signed"],
]) {
  for (const bits of [8, 16, 32, 64])
    defineAccessors(letter + bits, formatNamed(letter + bits)!, `${kind} ${bits}-bit integer`);

  const formatOf = (size: number) => new IntegerFormat(size, kind === "signed");
  library.define(
    `bytevector-${letter}int-ref bytevector k endianness size`,
    [bytevector, index, order, width],
    `Return the ${kind} integer of SIZE bytes at byte K of BYTEVECTOR.`,
    (bytes, at, little, size) => formatOf(size).read(bytes, within(bytes, at, size), little),
  );
  library.define(
    `bytevector-${letter}int-set! bytevector k n endianness size`,
    [bytevector, index, any, order, width],
    `Store N as a ${kind} integer of SIZE bytes at byte K of BYTEVECTOR.`,
    (bytes, at, n, little, size) => formatOf(size).write(bytes, within(bytes, at, size), n, little),
  );
  library.define(
    `bytevector->${letter}int-list bytevector endianness size`,
    [bytevector, order, width],
    `Return a list of the ${kind} integers, of SIZE bytes each, that make up BYTEVECTOR.`,
    (bytes, little, size) => {
      if (bytes.length % size !== 0)
        throw wrongType(size, 0, "an exact positive integer that divides the bytevector length");
      const format = formatOf(size);
      return arrayToList(
        Array.from({ length: bytes.length / size }, (_, i) => format.read(bytes, i * size, little)),
      );
    },
  );
  library.define(
    `${letter}int-list->bytevector list endianness size`,
    [listOf(any), order, width],
    `Return a bytevector of the ${kind} integers in LIST, of SIZE bytes each.`,
    (items, little, size) => {
      const [bytes, format] = [new Uint8Array(items.length * size), formatOf(size)];
      items.forEach((n, i) => format.write(bytes, i * size, n, little));
      return bytes;
    },
  );
}

library.define(
  "uniform-array->bytevector array",
  [array],
  "Return a new bytevector of the bytes of ARRAY, which holds numbers or bits.",
  (view) => {
    const { root } = ArrayView.create(view.storage, view.axes).copyFrom(view);
    if (root instanceof Uint8Array) return new Uint8Array(root.buffer);
    if (root instanceof BitVector) return new Uint8Array(root.words.buffer);
    throw wrongType(view.simplify(), 0, "uniform array");
  },
);

library.define(
  "string->utf8 string",
  [text],
  "Return the bytes of STRING in UTF-8.",
  (s) => new Uint8Array(encodeText(s)),
);

library.define(
  "utf8->string bytevector",
  [bytevector],
  "Return the string that BYTEVECTOR holds in UTF-8.",
  (bytes) => {
    if (isUtf8(bytes)) return decodeText(bytes);
    throw new SchemeError(
      "decoding-error",
      ["utf8->string", "input locale conversion error", 0, bytes].map(toValue),
    );
  },
);

library.define(
  "string->utf16 string endianness",
  [text, optional(order, false)],
  "Return the bytes of STRING in UTF-16, big-endian by default.",
  (s, little) => {
    const units = Buffer.from(s, "utf16le");
    return new Uint8Array(little ? units : units.swap16());
  },
);

library.define(
  "utf16->string bytevector endianness",
  [bytevector, optional(order, false)],
  "Return the string that BYTEVECTOR holds in UTF-16, big-endian by default. A lone surrogate gives a question mark.",
  (bytes, little) => {
    const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
    return (little ? units : units.swap16()).toString("utf16le").replace(/\p{Surrogate}/gu, "?");
  },
);

library.define(
  "string->utf32 string endianness",
  [string, optional(order, false)],
  "Return the bytes of STRING in UTF-32, big-endian by default.",
  (s, little) => {
    const units = new DataView(new ArrayBuffer(4 * s.length));
    for (let i = 0; i < s.length; i++) units.setUint32(4 * i, s.at(i), little);
    return new Uint8Array(units.buffer);
  },
);

library.define(
  "utf32->string bytevector endianness",
  [bytevector, optional(order, false)],
  "Return the string that BYTEVECTOR holds in UTF-32, big-endian by default. A bad code gives a question mark.",
  (bytes, little) => {
    const units = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return Array.from({ length: Math.floor(bytes.length / 4) }, (_, i) => {
      const code = units.getUint32(4 * i, little);
      return code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? "?" : String.fromCodePoint(code);
    }).join("");
  },
);
