/** Guile's additions to SRFI 4: complex vectors, conversion and copying. */
import {
  any,
  bytevector,
  index,
  Library,
  optional,
  outOfRange,
  symbol,
  wrongType,
} from "../../../shell/api/primitives.ts";
import { formatNamed, listToArray, UniformVector, viewOf } from "../../../shell/api/values.ts";
import {
  countOf,
  defineUniformVector,
  filledUniformVector,
  STANDARD_TAGS,
  uniformVectorOf,
} from "../../guile/internal/uniform-vectors.ts";

export const library = new Library();

defineUniformVector(library, "c32");
defineUniformVector(library, "c64");

library.define(
  "srfi-4-vector-type-size vector",
  [bytevector],
  "Return the size in bytes of each number in VECTOR.",
  (bytes) => (bytes instanceof UniformVector ? bytes.format.size : 1),
);

library.define(
  "make-srfi-4-vector type n fill",
  [symbol, index, optional(any, 0)],
  "Return a vector of TYPE, such as f64, that holds FILL N times.",
  (type, n, fill) => {
    const format = formatNamed(type.name);
    if (format === undefined) throw wrongType(type, 1, "uniform vector type");
    return filledUniformVector(format, n, fill);
  },
);

for (const tag of [...STANDARD_TAGS, "c32", "c64"]) {
  const format = formatNamed(tag)!;

  /** The bytes of a range of numbers whose start is argument `position`. */
  const range = (bytes: Uint8Array, start: number, end: number | undefined, position: number) => {
    const count = countOf(format, bytes);
    if (start > count) throw outOfRange(start, position);
    if (end !== undefined && (end < start || end > count)) throw outOfRange(end, position + 1);
    return bytes.subarray(start * format.size, (end ?? count) * format.size);
  };

  library.define(
    `any->${tag}vector numbers`,
    [any],
    `Return NUMBERS, a list or any vector, as a vector of type ${tag}.`,
    (numbers) => {
      if (numbers instanceof UniformVector && numbers.format === format) return numbers;
      const view = viewOf(numbers);
      const items =
        view?.axes.length === 1
          ? Array.from({ length: view.size }, (_, k) => view.item(k))
          : listToArray(numbers);
      if (items === undefined) throw wrongType(numbers, 1);
      return uniformVectorOf(format, items);
    },
  );

  library.define(
    `${tag}vector-copy vector start end`,
    [bytevector, optional(index, 0), optional(index)],
    "Return a new vector of the numbers of VECTOR from START up to END.",
    (bytes, start, end) => {
      const part = range(bytes, start, end, 2);
      const copy = new UniformVector(format, part.length / format.size);
      copy.set(part);
      return copy;
    },
  );

  library.define(
    `${tag}vector-copy! to at from start end`,
    [bytevector, index, bytevector, optional(index, 0), optional(index)],
    "Copy the numbers of FROM, from START up to END, into TO at AT. The two may overlap.",
    (to, at, from, start, end) => {
      const part = range(from, start, end, 4);
      if (at * format.size + part.length > to.length) throw outOfRange(at, 2);
      to.set(part, at * format.size);
    },
  );
}
