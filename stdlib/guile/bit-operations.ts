/** Exact integers as bits. */
import {
  bitCount,
  bitField,
  bitwiseAnd,
  bitwiseNot,
  bitwiseOr,
  bitwiseXor,
  divideWhole,
  exactInteger,
  integerLength,
  isBitSet,
  isExactInteger,
  onOne,
  onTwo,
  Operators,
  shift,
} from "../../shell/api/numbers.ts";
import { index, Library, outOfRange } from "../../shell/api/primitives.ts";

export const library = new Library("computes");
const operators = new Operators(library);

// No operation changes at these bounds. They are Guile's, since programs take them for a word's size.
library.constant("most-positive-fixnum", 2n ** 61n - 1n);
library.constant("most-negative-fixnum", -(2n ** 61n));

for (const [name, none, combine, which] of [
  ["logand", -1, bitwiseAnd, "all"],
  ["logior", 0, bitwiseOr, "any"],
  ["logxor", 0, bitwiseXor, "an odd number"],
] as const) {
  operators.fold(`${name} integers`, `Return the bits that are set in ${which} of INTEGERS.`, {
    none,
    one: onOne(name, isExactInteger),
    two: onTwo(name, isExactInteger, combine),
  });
}

library.define("lognot n", [exactInteger], "Return N with every bit flipped.", bitwiseNot);
library.define(
  "logtest a b",
  [exactInteger, exactInteger],
  "Return #t if some bit is set in both A and B.",
  (a, b) => bitwiseAnd(a, b) !== 0,
);
library.define(
  "logbit? index n",
  [index, exactInteger],
  "Return #t if bit INDEX of N is set, counting from 0 at the lowest.",
  (i, n) => isBitSet(n, i),
);
library.define(
  "logcount n",
  [exactInteger],
  "Return the number of 1 bits in N, or of 0 bits if it is negative.",
  bitCount,
);
library.define(
  "integer-length n",
  [exactInteger],
  "Return the number of bits that N needs, not counting its sign.",
  integerLength,
);
library.define(
  "ash n count",
  [exactInteger, exactInteger],
  "Return N times 2 to the power COUNT, rounded down.",
  shift,
);

library.define(
  "round-ash n count",
  [exactInteger, exactInteger],
  "Return N times 2 to the power COUNT, rounded to the nearest integer; of two, the even one.",
  (n, count) => {
    if (count >= 0) return shift(n, count);
    return -count > integerLength(n) ? 0 : divideWhole("round", n, shift(1, -count), "round-ash")[0];
  },
);

library.define(
  "bit-extract n start end",
  [exactInteger, index, index],
  "Return the integer made of the bits of N from START up to END.",
  (n, start, end) => {
    if (end < start) throw outOfRange(end, 3);
    return bitField(n, start, end);
  },
);
