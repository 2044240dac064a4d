/** The shell's integers, which are numbers where they can be, must agree with 64-bit arithmetic everywhere. */
import fc from "fast-check";
import { expect, test } from "vitest";
import * as module from "../../shell/sh/arithmetic/integers.ts";

const integers = { ...module };

const nearPowerOfTwo = fc
  .tuple(fc.constantFrom(0n, 1n, 26n, 31n, 32n, 52n, 53n, 63n), fc.bigInt(-3n, 3n), fc.constantFrom(1n, -1n))
  .map(([power, offset, sign]) => BigInt.asIntN(64, sign * 2n ** power + offset));
const operand = fc.oneof(
  nearPowerOfTwo,
  fc.bigInt(-(2n ** 53n), 2n ** 53n),
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
);

test.each(
  Object.entries({
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    multiply: (a, b) => a * b,
    divide: (a, b) => a / b,
    remainder: (a, b) => a % b,
    and: (a, b) => a & b,
    or: (a, b) => a | b,
    xor: (a, b) => a ^ b,
    shiftLeft: (a, b) => a << (b & 63n),
    shiftRight: (a, b) => a >> (b & 63n),
  }),
)("%s", (name, exact) => {
  const { wrap } = integers;
  fc.assert(
    fc.property(operand, operand, (a, b) => {
      fc.pre(b !== 0n || !["divide", "remainder"].includes(name));
      expect(integers[name](wrap(a), wrap(b))).toBe(wrap(exact(a, b)));
    }),
    { numRuns: 2000 },
  );
});
