/** C's types, as Scheme code names them, and how their values lie in memory. */
import { formatNamed } from "../../runtime/arrays/formats.ts";
import { miscError, wrongType } from "../../runtime/exceptions/errors.ts";
import { arrayToList, listToArray } from "../../runtime/values/lists.ts";
import { fromBigInt } from "../../runtime/numbers/integers.ts";
import { type ExactInteger, intern, type Value } from "../../runtime/values/values.ts";
import { Pointer, pointer } from "./pointer.ts";

/** Scheme code names a scalar type by its index here. Each entry but "void" is the tag of a number format. */
export const SCALARS = [
  "void",
  "f32",
  "f64",
  "u8",
  "s8",
  "u16",
  "s16",
  "u32",
  "s32",
  "u64",
  "s64",
  "c32",
  "c64",
];

export type CType = { readonly size: number; readonly alignment: number } & (
  | { readonly kind: "pointer" }
  | { readonly kind: "number"; readonly tag: string }
  | { readonly kind: "struct"; readonly fields: readonly Field[] }
);

interface Field {
  readonly type: CType;
  readonly offset: number;
}

/** An argument type: a scalar's number, the symbol `*`, or a list of types for a struct. */
export function cType(value: Value, position: number): CType {
  if (value === intern("*")) return { kind: "pointer", size: 8, alignment: 8 };
  const format = typeof value === "number" ? formatNamed(SCALARS[value]) : undefined;
  if (format !== undefined) {
    const { tag, size } = format;
    return { kind: "number", tag, size, alignment: tag[0] === "c" ? size / 2 : size };
  }
  const members = listToArray(value);
  if (!members?.length) throw wrongType(value, position);
  let size = 0;
  let alignment = 1;
  const fields = members.map((member) => {
    const type = cType(member, position);
    const offset = roundUp(size, type.alignment);
    size = offset + type.size;
    alignment = Math.max(alignment, type.alignment);
    return { type, offset };
  });
  return { kind: "struct", fields, size: roundUp(size, alignment), alignment };
}

/** As `cType`, but takes `void` too, which gives `undefined`. */
export function resultType(value: Value, position: number): CType | undefined {
  return value === 0 ? undefined : cType(value, position);
}

function roundUp(n: number, multiple: number): number {
  return Math.ceil(n / multiple) * multiple;
}

/** Reads a value of `type` from memory. A struct becomes a list of its fields. */
export function load(type: CType, bytes: Uint8Array, at = 0): Value {
  switch (type.kind) {
    case "number":
      return formatNamed(type.tag)!.read(bytes, at, true);
    case "pointer":
      return Pointer.at(BigInt(formatNamed("u64")!.read(bytes, at, true) as ExactInteger));
    case "struct":
      return arrayToList(type.fields.map((field) => load(field.type, bytes, at + field.offset)));
  }
}

export function store(type: CType, value: Value, bytes: Uint8Array, at = 0): void {
  switch (type.kind) {
    case "number":
      return formatNamed(type.tag)!.write(bytes, at, value, true);
    case "pointer":
      return formatNamed("u64")!.write(bytes, at, fromBigInt(pointer(value, 0).address), true);
    case "struct": {
      const items = listToArray(value);
      if (items?.length !== type.fields.length) {
        throw miscError("expected a list of ~A fields: ~S", [type.fields.length, value]);
      }
      type.fields.forEach((field, i) => store(field.type, items[i], bytes, at + field.offset));
    }
  }
}
