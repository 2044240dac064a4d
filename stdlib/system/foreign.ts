/** Pointers, C's types, and calls between Scheme and C. */
import { strlen } from "../../posix/dynamic.ts";
import { decodeText, encodeText } from "../../posix/text.ts";
import {
  addFinalizer,
  callbackPointer,
  cType,
  foreignProcedure,
  load,
  Pointer,
  pointer,
  resultType,
  SCALARS,
  store,
} from "../../shell/api/interop.ts";
import { bigIntegerIn, fromBigInt } from "../../shell/api/numbers.ts";
import {
  any,
  bytevector,
  index,
  integer,
  Library,
  listOf,
  miscError,
  named,
  optional,
  outOfBounds,
  procedure,
  symbol,
  text,
  truth,
  wrongType,
} from "../../shell/api/primitives.ts";
import { addressOf, formatNamed, intern, UniformVector, type Value } from "../../shell/api/values.ts";

export const library = new Library();

const TYPE_NAMES = {
  void: "void",
  f32: "float",
  f64: "double",
  c32: "complex-float",
  c64: "complex-double",
  u8: "uint8",
  s8: "int8",
  u16: "uint16 unsigned-short",
  s16: "int16 short",
  u32: "uint32 unsigned-int",
  s32: "int32 int",
  u64: "uint64 unsigned-long size_t uintptr_t",
  s64: "int64 long ssize_t ptrdiff_t intptr_t",
};

for (const [tag, names] of Object.entries(TYPE_NAMES)) {
  for (const name of names.split(" ")) library.constant(name, SCALARS.indexOf(tag));
}

library.define("sizeof type", [cType], "Return the size of TYPE in bytes.", (type) => type.size);
library.define("alignof type", [cType], "Return the alignment of TYPE in bytes.", (type) => type.alignment);

library.constant("%null-pointer", Pointer.NULL);
library.export("%null-pointer");

library.define("pointer? x", [any], "Return #t if X is a pointer.", (x) => x instanceof Pointer);
library.define("null-pointer? pointer", [pointer], "Return #t if POINTER is null.", (p) => p.address === 0n);
library.define("pointer-address pointer", [pointer], "Return the address in POINTER, as an integer.", (p) =>
  fromBigInt(p.address),
);

library.define(
  "make-pointer address finalizer",
  [bigIntegerIn(0n, 2n ** 64n - 1n), optional(pointer)],
  "Return a pointer to ADDRESS. FINALIZER points to a C function, to be called on it once the pointer is collected.",
  (address, finalizer) => {
    if (finalizer === undefined) return Pointer.at(address);
    const made = new Pointer(address);
    addFinalizer(made, finalizer);
    return made;
  },
);

library.define(
  "set-pointer-finalizer! pointer finalizer",
  [pointer, pointer],
  "Have the C function FINALIZER called on POINTER once that is collected.",
  addFinalizer,
);

library.define(
  "dereference-pointer pointer",
  [pointer],
  "Return the pointer that is stored at POINTER.",
  (p) => load(cType(intern("*"), 0), p.bytes(8)),
);

library.define(
  "bytevector->pointer bytevector offset",
  [bytevector, optional(index)],
  "Return a pointer to byte OFFSET of BYTEVECTOR, which lives as long as the pointer does.",
  (bytes, offset) => {
    if (offset !== undefined && offset >= bytes.length) throw outOfBounds(offset, 0, bytes.length - 1);
    return Pointer.into(bytes, offset);
  },
);

library.define(
  "pointer->bytevector pointer length offset type",
  [pointer, index, optional(index, 0), optional(symbol)],
  "Return the LENGTH bytes at OFFSET from POINTER, not a copy. With TYPE, such as f64, return that many numbers.",
  (p, length, offset, type) => {
    if (type === undefined || type.name === "vu8") return p.bytes(length, offset);
    const format = formatNamed(type.name);
    if (format === undefined) throw wrongType(type, 4, "uniform vector type");
    return new UniformVector(format, length, p.bytes(length * format.size, offset));
  },
);

/** Enough zeros to end a string in any encoding. */
const TERMINATOR = 4;

function terminated(bytes: Uint8Array): Pointer {
  const copy = new Uint8Array(bytes.length + TERMINATOR);
  copy.set(bytes);
  return Pointer.into(copy);
}

function stringBytes(p: Pointer, length: number): Uint8Array {
  if (length === 0) return new Uint8Array(0);
  if (p.address === 0n) throw miscError("NULL string pointer", [], "pointer->string");
  return p.bytes(length < 0 ? strlen(p.address) : length);
}

library.define("%string->pointer string", [text], "Return a pointer to a C string of STRING in UTF-8.", (s) =>
  terminated(encodeText(s)),
);
library.define("%terminated bytes", [bytevector], "Return a pointer to a C string of BYTES.", terminated);
library.define(
  "%pointer->string pointer length",
  [pointer, integer],
  "Decode a C string from UTF-8.",
  (p, length) => decodeText(stringBytes(p, length)),
);
library.define(
  "%string-bytes pointer length",
  [pointer, integer],
  "Return the bytes of a C string.",
  stringBytes,
);

library.define(
  "make-c-struct types values",
  [cType, any],
  "Return a pointer to a new struct whose fields have TYPES and VALUES.",
  (type, values) => {
    // The struct holds only addresses, so it keeps the pointers among its fields alive itself.
    const bytes = Object.assign(new Uint8Array(type.size), { keptAlive: values });
    store(type, values, bytes);
    return Pointer.into(bytes);
  },
);

library.define(
  "parse-c-struct pointer types",
  [pointer, cType],
  "Return a list of the fields, of TYPES, of the struct at POINTER.",
  (p, type) => load(type, p.bytes(type.size)),
);

/** Values have no addresses, so those that C code is given stand for them, and keep them for good. */
const lent = new Map<bigint, Value>();
const addressesOfLent = new Map<Value, bigint>();

library.define(
  "scm->pointer x",
  [any],
  "Return a pointer that pointer->scm turns back into X. C code can only pass it along.",
  (x) => {
    let address = addressesOfLent.get(x);
    if (address === undefined) {
      address = BigInt(addressOf(typeof x === "object" || typeof x === "function" ? x : {}));
      addressesOfLent.set(x, address);
      lent.set(address, x);
    }
    return new Pointer(address);
  },
);

library.define(
  "pointer->scm pointer",
  [pointer],
  "Return the value that scm->pointer gave POINTER for.",
  (p) => {
    const value = lent.get(p.address);
    if (value === undefined) throw wrongType(p, 1, "pointer from scm->pointer");
    return value;
  },
);

library.define(
  "pointer->procedure result-type pointer argument-types return-errno?",
  [resultType, pointer, listOf(cType), named(truth, false)],
  "Return a procedure that calls the C function at POINTER. With RETURN-ERRNO?, it returns errno as a second value.",
  (result, code, parameters, returnErrno) => foreignProcedure(result, code, parameters, returnErrno),
);

library.define(
  "procedure->pointer result-type procedure argument-types",
  [resultType, procedure, listOf(cType)],
  "Return a pointer to a C function that calls PROCEDURE. It is good for as long as the pointer is kept.",
  (result, target, parameters) => callbackPointer(result, target, parameters),
);
