/** How values of each C type go into a call and come out of it. */
import type { TypeObject } from "koffi";
import { wrongType } from "../../runtime/exceptions/errors.ts";
import { toComplex } from "../../runtime/numbers/complex.ts";
import { fromBigInt } from "../../runtime/numbers/integers.ts";
import { bigIntegerIn, real } from "../../runtime/numbers/types.ts";
import { integerIn } from "../../runtime/primitives/types.ts";
import { Complex, Flonum, isNumber, UNSPECIFIED, type Value } from "../../runtime/values/values.ts";
import type { CType } from "./c-types.ts";
import { koffi } from "./koffi.ts";
import { Pointer, pointer } from "./pointer.ts";

/** A raw value is what koffi takes and gives. */
export interface Passing {
  readonly type: string | TypeObject;
  /** What a callback that failed returns. */
  readonly zero: unknown;
  toRaw(value: Value, position: number): unknown;
  fromRaw(raw: unknown): Value;
}

/** `undefined` stands for `void`. */
export function passingOf(type: CType | undefined): Passing {
  switch (type?.kind) {
    case undefined:
      return { type: "void", zero: undefined, toRaw: () => undefined, fromRaw: () => UNSPECIFIED };
    case "pointer":
      return {
        type: "uint64",
        zero: 0,
        toRaw: (value, position) => pointer(value, position).address,
        fromRaw: (raw) => Pointer.at(BigInt(raw as number | bigint)),
      };
    case "struct":
      return structPassing(
        type.size,
        type.fields.map((field) => passingOf(field.type)),
      );
    case "number":
      if (type.tag[0] === "f") return floatPassing(type.size);
      return type.tag[0] === "c"
        ? complexPassing(type.size / 2)
        : integerPassing(8 * type.size, type.tag[0] === "s");
  }
}

function floatPassing(size: number): Passing {
  return { type: `float${8 * size}`, zero: 0, toRaw: real, fromRaw: (raw) => new Flonum(raw as number) };
}

function integerPassing(bits: number, signed: boolean): Passing {
  const end = 1n << BigInt(signed ? bits - 1 : bits);
  const [low, high] = [signed ? -end : 0n, end - 1n];
  return {
    type: `${signed ? "" : "u"}int${bits}`,
    zero: 0,
    toRaw: bits === 64 ? bigIntegerIn(low, high) : integerIn(Number(low), Number(high)),
    fromRaw: (raw) => (typeof raw === "bigint" ? fromBigInt(raw) : (raw as number)),
  };
}

/** On x64 and arm64 a complex number is passed as a struct of its two parts would be. */
function complexPassing(partSize: number): Passing {
  const part = floatPassing(partSize).type;
  return {
    type: koffi().struct({ real: part, imaginary: part }),
    zero: new Complex(0, 0),
    toRaw(value, position) {
      if (!isNumber(value)) throw wrongType(value, position, "number");
      return toComplex(value);
    },
    fromRaw: (raw) => new Complex((raw as Complex).real, (raw as Complex).imaginary),
  };
}

/** Scheme code handles a struct by a pointer to it. */
function structPassing(size: number, fields: Passing[]): Passing {
  const members = <T>(part: (field: Passing) => T) =>
    Object.fromEntries(fields.map((field, i) => [`f${i}`, part(field)]));
  const type = koffi().struct(members((field) => field.type));
  return {
    type,
    zero: members((field) => field.zero),
    toRaw: (value, position) => koffi().decode(pointer(value, position).target, type) as unknown,
    fromRaw(raw) {
      const copy = Pointer.into(new Uint8Array(size));
      koffi().encode(copy.address, type, raw);
      return copy;
    },
  };
}
