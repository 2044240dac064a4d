/** How the system's structures and named numbers appear in Scheme. */
import { constant } from "../../../posix/constants.ts";
import {
  any,
  integerIn,
  type Irritant,
  type Library,
  toValue,
  type Type,
  wrongType,
} from "../../../shell/api/primitives.ts";
import { arrayToList, type Value } from "../../../shell/api/values.ts";

/** A user or group id. */
export const id = integerIn(0, 0xffffffff);

/** Declares the system's constants that `names` lists, with white space between. */
export function defineConstants(library: Library, names: string): void {
  for (const name of names.trim().split(/\s+/)) library.lazyConstant(name, () => constant(name));
}

/** As in Guile, a structure is a vector of its fields. */
export function structure(fields: readonly (Irritant | undefined | string[] | number[])[]): Value[] {
  return fields.map((field) => (Array.isArray(field) ? listFrom(field) : toValue(field ?? false)));
}

export function listFrom(items: readonly Irritant[]): Value {
  return arrayToList(items.map(toValue));
}

function holding(index: number): Type<Value[]> {
  return (value, position) => {
    if (Array.isArray(value) && index < value.length) return value;
    throw wrongType(value, position, "vector");
  };
}

/** Declares PREFIX:FIELD for each field of a structure. `fields` gives their names, in order, and meanings. */
export function defineAccessors(library: Library, prefix: string, fields: Record<string, string>): void {
  Object.entries(fields).forEach(([name, meaning], index) =>
    defineAccessor(library, prefix, name, index, meaning),
  );
}

export function defineAccessor(
  library: Library,
  prefix: string,
  name: string,
  index: number,
  meaning: string,
): void {
  library.define(`${prefix}:${name} ${prefix}`, [holding(index)], `Return ${meaning}.`, (v) => v[index]);
}

/** Declares set-PREFIX:FIELD likewise. */
export function defineSetters(library: Library, prefix: string, fields: Record<string, string>): void {
  Object.entries(fields).forEach(([name, meaning], index) => {
    library.define(
      `set-${prefix}:${name} ${prefix} value`,
      [holding(index), any],
      `Set ${meaning}.`,
      (items, value) => void (items[index] = value),
    );
  });
}
