// The numeric tower against plain BigInt arithmetic, around the sizes where its representation changes.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { IntegerFormat } from "../../shell/runtime/arrays/formats.ts";
import { add, divide, multiply, subtract } from "../../shell/runtime/numbers/arithmetic.ts";
import * as bits from "../../shell/runtime/numbers/bits.ts";
import { compare } from "../../shell/runtime/numbers/compare.ts";
import { divideWhole, modulo, quotient, remainder } from "../../shell/runtime/numbers/division.ts";
import {
  denominatorOf,
  fraction,
  numeratorOf,
  toDouble,
  toExact,
} from "../../shell/runtime/numbers/exactness.ts";
import { fromBigInt, integerRoot } from "../../shell/runtime/numbers/integers.ts";
import { parseNumber } from "../../shell/runtime/numbers/parse.ts";
import { integerPower, squareRoot } from "../../shell/runtime/numbers/powers.ts";
import { numberToString } from "../../shell/runtime/numbers/print.ts";
import { Flonum } from "../../shell/runtime/values/values.ts";

const nearPowerOfTwo = fc
  .tuple(fc.constantFrom(0n, 26n, 31n, 32n, 52n, 53n, 64n), fc.bigInt(-3n, 3n), fc.constantFrom(1n, -1n))
  .map(([exponent, step, sign]) => sign * 2n ** exponent + step);
const big = fc.oneof(nearPowerOfTwo, fc.bigIntN(20), fc.bigIntN(54), fc.bigIntN(200));
const nonZero = big.filter((n) => n !== 0n);
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
const radix = fc.integer({ min: 2, max: 36 });
const size = (n) => (n < 0n ? -n : n);

function holds(title, arbitraries, check) {
  test(title, () => fc.assert(fc.property(...arbitraries, check), { seed: 1, numRuns: 1000 }));
}

/** `toBe` tells -0 from 0 and 1n from 1, so this also checks that the result is in its normal form. */
function expectInteger(actual, expected) {
  expect(actual).toBe(Number.isSafeInteger(Number(expected)) ? Number(expected) : expected);
}

function expectFraction(actual, top, bottom) {
  if (top % bottom === 0n) return expectInteger(actual, top / bottom);
  expect(actual.numerator * bottom).toBe(top * actual.denominator);
  let [a, b] = [size(actual.numerator), actual.denominator];
  while (b !== 0n) [a, b] = [b, a % b];
  expect([a, actual.denominator > 1n]).toEqual([1n, true]);
}

describe("exact arithmetic", () => {
  holds("integers agree with BigInt", [big, nonZero], (a, b) => {
    const [x, y] = [fromBigInt(a), fromBigInt(b)];
    expectInteger(add(x, y), a + b);
    expectInteger(subtract(x, y), a - b);
    expectInteger(multiply(x, y), a * b);
    expectInteger(quotient(x, y), a / b);
    expectInteger(remainder(x, y), a % b);
    expectInteger(modulo(x, y), ((a % b) + b) % b);
    expectFraction(divide(x, y), a, b);
  });

  holds("fractions agree with cross-multiplication", [big, nonZero, nonZero, nonZero], (a, b, c, d) => {
    const [x, y] = [fraction(a, b), fraction(c, d)];
    expectFraction(add(x, y), a * d + c * b, b * d);
    expectFraction(subtract(x, y), a * d - c * b, b * d);
    expectFraction(multiply(x, y), a * c, b * d);
    expectFraction(divide(x, y), a * d, b * c);
    expect(compare(x, y)).toBe(Math.sign(Number((a * d - c * b) * b * d)));
  });

  const remainderFits = {
    floor: (r, _a, b) => r * b >= 0n,
    ceiling: (r, _a, b) => r * b <= 0n,
    truncate: (r, a) => r * a >= 0n,
    euclidean: (r) => r >= 0n,
    centered: (r, _a, b) => -size(b) <= 2n * r && 2n * r < size(b),
    round: (r, _a, b, q) => 2n * size(r) < size(b) || (2n * size(r) === size(b) && q % 2n === 0n),
  };
  for (const [rounding, fits] of Object.entries(remainderFits)) {
    holds(`${rounding} division leaves the right remainder`, [big, nonZero], (a, b) => {
      const [whole, rest] = divideWhole(rounding, fromBigInt(a), fromBigInt(b), "test");
      expectInteger(rest, a - BigInt(whole) * b);
      expectInteger(whole, (a - BigInt(rest)) / b);
      expect(size(BigInt(rest)) < size(b) && fits(BigInt(rest), a, b, BigInt(whole))).toBe(true);
    });
  }

  holds("powers and roots", [big, fc.nat(60)], (a, k) => {
    expectInteger(integerPower(fromBigInt(a), k), a ** BigInt(k));
    expectInteger(squareRoot(fromBigInt(a * a)), size(a));
    const root = integerRoot(size(a));
    expect(root * root <= size(a) && size(a) < (root + 1n) ** 2n).toBe(true);
  });

  holds("bit operations agree with BigInt", [big, big, fc.integer({ min: -80, max: 80 })], (a, b, count) => {
    const [x, y] = [fromBigInt(a), fromBigInt(b)];
    expectInteger(bits.bitwiseAnd(x, y), a & b);
    expectInteger(bits.bitwiseOr(x, y), a | b);
    expectInteger(bits.bitwiseXor(x, y), a ^ b);
    expectInteger(bits.bitwiseNot(x), ~a);
    expectInteger(bits.shift(x, count), a << BigInt(count));
    const digits = (a < 0n ? ~a : a).toString(2).replace(/^0/, "");
    expect([bits.integerLength(x), bits.bitCount(x)]).toEqual([
      digits.length,
      digits.replaceAll("0", "").length,
    ]);
  });
});

describe("exact and inexact", () => {
  holds("a double survives being made exact", [finite], (x) => {
    expect(toDouble(toExact(x))).toBe(x + 0);
    expect(compare(toExact(x), new Flonum(x))).toBe(0);
  });

  holds(
    "a fraction rounds as a division of doubles does",
    [finite, finite.filter((y) => y !== 0)],
    (x, y) => {
      expect(toDouble(divide(toExact(x), toExact(y))) + 0).toBe(x / y + 0);
    },
  );

  holds("the root of a fraction rounds as that of a double does", [finite.map(Math.abs)], (x) => {
    expect(toDouble(squareRoot(toExact(x)))).toBe(Math.sqrt(x));
  });
});

describe("round trips", () => {
  holds("a flonum through text", [fc.double()], (x) => {
    expect(parseNumber(numberToString(new Flonum(x))).double).toBe(x);
  });

  holds("an exact number through text in any radix", [big, nonZero, radix], (a, b, base) => {
    const back = parseNumber(numberToString(fraction(a, b), base), base);
    expect(numeratorOf(back) * b).toBe(a * denominatorOf(back));
  });

  holds(
    "an integer through bytes",
    [big, fc.integer({ min: 1, max: 12 }), fc.boolean(), fc.boolean()],
    (a, width, signed, little) => {
      const [format, bytes] = [new IntegerFormat(width, signed), new Uint8Array(width)];
      const n = (signed ? BigInt.asIntN : BigInt.asUintN)(8 * width, a);
      format.write(bytes, 0, fromBigInt(n), little);
      expect(bytes[little ? 0 : width - 1]).toBe(Number(n & 255n));
      expectInteger(format.read(bytes, 0, little), n);
      if (n !== a) expect(() => format.write(bytes, 0, fromBigInt(a), little)).toThrow();
    },
  );
});
