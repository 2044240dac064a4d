/** R7RS's procedures on bytevectors, and its conversions between sequences. */
import {
  bytevector,
  endOfRange,
  index,
  integerIn,
  Library,
  outOfRange,
  rest,
  string,
  vector,
} from "../../../shell/api/primitives.ts";
import { Char, charItem, from, rangeEnd, Str, to } from "../../../shell/api/values.ts";

export const library = new Library();

/** A plain view, whatever kind of uniform vector `bytes` is. */
function view(bytes: Uint8Array, start: number, end: number | undefined, position: number): Uint8Array {
  return new Uint8Array(
    bytes.buffer,
    bytes.byteOffset + start,
    endOfRange(bytes, start, end, position) - start,
  );
}

library.define(
  "bytevector bytes",
  [rest(integerIn(0, 255))],
  "Return a new bytevector of BYTES.",
  (bytes) => {
    return Uint8Array.from(bytes);
  },
);

library.define(
  "bytevector-append bytevectors",
  [rest(bytevector)],
  "Return a new bytevector of the bytes of BYTEVECTORS.",
  (parts) => new Uint8Array(Buffer.concat(parts)),
);

library.define(
  "bytevector-copy bytevector start end",
  [bytevector, from, to],
  "Return a new bytevector of the bytes of BYTEVECTOR from START up to END.",
  (bytes, start, end) => view(bytes, start, end, 2).slice(),
);

library.define(
  "bytevector-copy! to at from start end",
  [bytevector, index, bytevector, from, to],
  "Copy the bytes of FROM, from START up to END, into TO at AT. The two may overlap.",
  (target, at, source, start, end) => {
    const bytes = view(source, start, end, 4);
    if (at + bytes.length > target.length) throw outOfRange(at, 2);
    target.set(bytes, at);
  },
);

library.define(
  "vector-append vectors",
  [rest(vector)],
  "Return a new vector of the items of VECTORS.",
  (vectors) => vectors.flat(),
);

library.define(
  "string->vector string start end",
  [string, from, to],
  "Return a vector of the characters of STRING from START up to END.",
  (s, start, end) =>
    Array.from({ length: rangeEnd(s, start, end) - start }, (_, i) => Char.of(s.at(start + i))),
);

library.define(
  "vector->string vector start end",
  [vector, from, to],
  "Return a string of the characters in VECTOR from START up to END.",
  (items, start, end) => {
    const chars = items.slice(start, endOfRange(items, start, end, 2));
    return Str.fromCodePoints(Uint32Array.from(chars, (char) => charItem(char, 1)));
  },
);
