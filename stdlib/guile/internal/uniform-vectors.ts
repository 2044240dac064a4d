/** Declares the procedures on one type of SRFI 4 vector. As in Guile, they take any bytevector. */
import {
  any,
  bytevector,
  index,
  integer,
  type Library,
  listOf,
  miscError,
  optional,
  outOfRange,
  rest,
} from "../../../shell/api/primitives.ts";
import {
  arrayToList,
  formatNamed,
  intern,
  type NumberFormat,
  tagOf,
  UniformVector,
  UNSPECIFIED,
  type Value,
} from "../../../shell/api/values.ts";

export const STANDARD_TAGS = ["u8", "s8", "u16", "s16", "u32", "s32", "u64", "s64", "f32", "f64"];

export function uniformVectorOf(format: NumberFormat, items: readonly Value[]): UniformVector {
  const vector = new UniformVector(format, items.length);
  items.forEach((item, i) => format.write(vector, i * format.size, item, true));
  return vector;
}

export function filledUniformVector(format: NumberFormat, count: number, fill: Value): UniformVector {
  const vector = new UniformVector(format, count);
  if (fill === UNSPECIFIED || fill === 0 || count === 0) return vector;
  format.write(vector, 0, fill, true);
  for (let done = format.size; done < vector.length; done *= 2) vector.copyWithin(done, 0, done);
  return vector;
}

export function countOf({ tag, size }: NumberFormat, bytes: Uint8Array): number {
  if (bytes.length % size !== 0) throw miscError("fractional length ~S ~S ~S", [bytes, intern(tag), size]);
  return bytes.length / size;
}

export function defineUniformVector(library: Library, tag: string): void {
  const format = formatNamed(tag)!;
  const { size } = format;
  const type = `${tag}vector`;
  const has = (bytes: Uint8Array, k: number) => k >= 0 && (k + 1) * size <= bytes.length;
  const placeOf = (bytes: Uint8Array, k: number) => {
    if (!has(bytes, k)) throw outOfRange(k, 2);
    return k * size;
  };

  library.define(
    `${type}? x`,
    [any],
    `Return #t if X is a vector of type ${tag}.`,
    (x) => x instanceof Uint8Array && tagOf(x) === tag,
  );
  library.define(`${type} numbers`, [rest(any)], `Return a new ${type} of NUMBERS.`, (items) =>
    uniformVectorOf(format, items),
  );
  library.define(
    `list->${type} list`,
    [listOf(any)],
    `Return a new ${type} of the numbers in LIST.`,
    (items) => uniformVectorOf(format, items),
  );
  library.define(
    `make-${type} n fill`,
    [index, optional(any, 0)],
    `Return a new ${type} that holds FILL N times.`,
    (n, fill) => filledUniformVector(format, n, fill),
  );
  library.define(`${type}-length vector`, [bytevector], "Return how many numbers VECTOR holds.", (bytes) =>
    countOf(format, bytes),
  );
  library.define(`${type}->list vector`, [bytevector], "Return a list of the numbers in VECTOR.", (bytes) =>
    arrayToList(Array.from({ length: countOf(format, bytes) }, (_, i) => format.read(bytes, i * size, true))),
  );
  library.define(
    `${type}-ref vector k`,
    [bytevector, integer],
    "Return number K of VECTOR, counting from 0.",
    (bytes, k) => format.read(bytes, placeOf(bytes, k), true),
  );
  library.define(
    `${type}-set! vector k n`,
    [bytevector, integer, any],
    "Make N number K of VECTOR.",
    (bytes, k, n) => format.write(bytes, placeOf(bytes, k), n, true),
  );
}
