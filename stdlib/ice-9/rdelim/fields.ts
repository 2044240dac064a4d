/** What Guile's readers of delimited text share with scsh's. */
import { END, type Port } from "../../../shell/api/ports.ts";
import { EOF, Str, Sym, type Value } from "../../../shell/api/values.ts";

const HANDLINGS = ["trim", "concat", "peek", "split"] as const;

/** What becomes of the delimiter. */
export type Handling = (typeof HANDLINGS)[number];

export function handlingNamed(value: Value): Handling | undefined {
  return value instanceof Sym ? HANDLINGS.find((name) => name === value.name) : undefined;
}

/** The delimiter that is next, taken if `gobble` says so. The end of the file is always taken. */
export function ending(port: Port, gobble: boolean): number {
  return gobble || port.peekChar() === END ? port.readChar() : port.peekChar();
}

/** The string for a `field` that ended at `delimiter`, or the end-of-file object if there was nothing to read. */
export function fieldValue(field: string, delimiter: number, how: Handling): Value {
  if (delimiter === END) return field === "" ? EOF : new Str(field);
  return new Str(how === "concat" ? field + String.fromCodePoint(delimiter) : field);
}
