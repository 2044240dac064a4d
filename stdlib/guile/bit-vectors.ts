/** Bit vectors. */
import { bitCount } from "../../shell/api/numbers.ts";
import {
  any,
  index,
  instanceOf,
  integer,
  integerIn,
  Library,
  listOf,
  miscError,
  optional,
  outOfRange,
  rest,
  truth,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import { arrayToLists, type ArrayView, BitVector, type Value, viewOf } from "../../shell/api/values.ts";

export const library = new Library();

const bitVector = instanceOf(BitVector, "bitvector");

/** A bit vector, or a shared array that shows a row of bits. */
const bitRow: Type<ArrayView> = (value, position) => {
  const view = viewOf(value);
  if (view?.storage.tag !== "b" || view.axes.length !== 1) throw wrongType(value, position, "bitvector");
  return view;
};

function fromBooleans(items: boolean[]): BitVector {
  return BitVector.of(items.length, (i) => items[i]);
}

function checked(bits: BitVector, k: number): number {
  if (k < 0 || k >= bits.length) throw outOfRange(k, 2);
  return k;
}

function checkMask(bits: BitVector, mask: BitVector): void {
  if (mask.length > bits.length) throw miscError("selection bitvector longer than target bitvector");
}

function countOnes(bits: BitVector, mask = bits): number {
  checkMask(bits, mask);
  return mask.words.reduce((count, word, i) => count + bitCount((word & bits.words[i]) >>> 0), 0);
}

function position(bits: BitVector, bit: boolean, start: Value): number | false {
  for (let i = integerIn(0, bits.length)(start, 3); i < bits.length; i++) if (bits.get(i) === bit) return i;
  return false;
}

library.define("bitvector? x", [any], "Return #t if X is a bit vector.", (x) => x instanceof BitVector);
library.define(
  "bitvector bits",
  [rest(truth)],
  "Return a new bit vector of BITS, each true or false.",
  (items) => fromBooleans(items),
);
library.define(
  "list->bitvector list",
  [listOf(truth)],
  "Return a new bit vector of the booleans in LIST.",
  (items) => fromBooleans(items),
);
library.define(
  "bitvector->list bits",
  [bitRow],
  "Return a list of the bits of BITS, as booleans.",
  arrayToLists,
);
library.define(
  "bitvector-length bits",
  [bitVector],
  "Return the number of bits in BITS.",
  (bits) => bits.length,
);

library.define(
  "make-bitvector n fill",
  [index, optional(truth, false)],
  "Return a bit vector of N bits, which are set if FILL is true.",
  (n, fill) => {
    const bits = new BitVector(n);
    if (fill) bits.update(() => -1);
    return bits;
  },
);

library.define(
  "bitvector-copy bits start end",
  [bitVector, optional(index, 0), optional(index)],
  "Return a new bit vector of BITS from START up to END.",
  (bits, start, end = bits.length) => {
    if (start > bits.length) throw outOfRange(start, 2);
    if (end < start || end > bits.length) throw outOfRange(end, 3);
    return BitVector.of(end - start, (i) => bits.get(start + i));
  },
);

for (const [verb, bit] of [
  ["set", true],
  ["clear", false],
] as const) {
  library.define(
    `bitvector-bit-${verb}? bits k`,
    [bitVector, integer],
    `Return #t if bit K of BITS is ${verb}.`,
    (bits, k) => bits.get(checked(bits, k)) === bit,
  );
  library.define(
    `bitvector-${verb}-bit! bits k`,
    [bitVector, integer],
    `Make bit K of BITS ${verb}.`,
    (bits, k) => bits.set(checked(bits, k), bit),
  );
  library.define(`bitvector-${verb}-all-bits! bits`, [bitVector], `Make every bit of BITS ${verb}.`, (bits) =>
    bits.update(() => (bit ? -1 : 0)),
  );
  library.define(
    `bitvector-${verb}-bits! bits mask`,
    [bitVector, bitVector],
    `Make each bit of BITS ${verb} that is set in MASK.`,
    (bits, mask) => {
      checkMask(bits, mask);
      mask.words.forEach((word, i) => (bits.words[i] = bit ? bits.words[i] | word : bits.words[i] & ~word));
    },
  );
}

library.define("bitvector-flip-all-bits! bits", [bitVector], "Flip every bit of BITS.", (bits) =>
  bits.update((word) => ~word),
);
library.define("bitvector-count bits", [bitVector], "Return how many bits of BITS are set.", (bits) =>
  countOnes(bits),
);
library.define(
  "bitvector-count-bits bits mask",
  [bitVector, bitVector],
  "Return how many bits are set in both BITS and MASK.",
  countOnes,
);

library.define(
  "bitvector-position bits bit start",
  [bitVector, truth, optional(any, 0)],
  "Return the first index, from START on, at which BITS holds the boolean BIT, or #f.",
  position,
);

// The names from before Guile 3.0.3, which it still has.

library.define(
  "bitvector-ref bits k",
  [bitVector, integer],
  "Return bit K of BITS, as a boolean.",
  (bits, k) => bits.get(checked(bits, k)),
);
library.define(
  "bitvector-set! bits k bit",
  [bitVector, integer, truth],
  "Make the boolean BIT bit K of BITS.",
  (bits, k, bit) => bits.set(checked(bits, k), bit),
);
library.define(
  "bitvector-fill! bits bit",
  [bitRow, any],
  "Make the boolean BIT every bit of BITS.",
  (row, bit) => row.fill(bit),
);
library.alias("bit-invert!", "bitvector-flip-all-bits!");
library.define(
  "bit-position bit bits start",
  [truth, bitVector, any],
  "As bitvector-position, with BIT first.",
  (bit, bits, start) => position(bits, bit, start),
);

library.define(
  "bit-count bit bits",
  [truth, bitRow],
  "Return how many times BITS holds the boolean BIT.",
  (bit, row) => {
    let count = 0;
    for (let k = 0; k < row.size; k++) if (row.item(k) === bit) count++;
    return count;
  },
);
