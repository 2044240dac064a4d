/** The shell's integers, which have 64 bits and wrap. One is a number wherever that is exact, and a BigInt beyond. */
export type Integer = number | bigint;

const LARGEST = Number.MAX_SAFE_INTEGER;

export function wrap(value: bigint): Integer {
  const wrapped = BigInt.asIntN(64, value);
  return wrapped >= -LARGEST && wrapped <= LARGEST ? Number(wrapped) : wrapped;
}

export function add(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (sum <= LARGEST && sum >= -LARGEST) return sum;
  }
  return wrap(BigInt(a) + BigInt(b));
}

export function subtract(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    const difference = a - b;
    if (difference <= LARGEST && difference >= -LARGEST) return difference;
  }
  return wrap(BigInt(a) - BigInt(b));
}

// Adding 0 turns a negative zero into zero.
export function multiply(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    const product = a * b;
    if (product <= LARGEST && product >= -LARGEST) return product + 0;
  }
  return wrap(BigInt(a) * BigInt(b));
}

/** `b` is not zero. */
export function divide(a: Integer, b: Integer): Integer {
  return typeof a === "number" && typeof b === "number" ? (a - (a % b)) / b + 0 : wrap(BigInt(a) / BigInt(b));
}

export function remainder(a: Integer, b: Integer): Integer {
  return typeof a === "number" && typeof b === "number" ? (a % b) + 0 : wrap(BigInt(a) % BigInt(b));
}

/** `exponent` is not negative. */
export function power(base: Integer, exponent: Integer): Integer {
  let result: Integer = 1;
  for (let left = BigInt(exponent); left > 0; left >>= 1n, base = multiply(base, base))
    if (left & 1n) result = multiply(result, base);
  return result;
}

const WORD = 2 ** 32;
const high = (n: number) => Math.floor(n / WORD);

export function and(a: Integer, b: Integer): Integer {
  if (typeof a !== "number" || typeof b !== "number") return wrap(BigInt(a) & BigInt(b));
  return (a | 0) === a && (b | 0) === b ? a & b : fromWords(high(a) & high(b), a & b);
}

export function or(a: Integer, b: Integer): Integer {
  if (typeof a !== "number" || typeof b !== "number") return wrap(BigInt(a) | BigInt(b));
  return (a | 0) === a && (b | 0) === b ? a | b : fromWords(high(a) | high(b), a | b);
}

export function xor(a: Integer, b: Integer): Integer {
  if (typeof a !== "number" || typeof b !== "number") return wrap(BigInt(a) ^ BigInt(b));
  return (a | 0) === a && (b | 0) === b ? a ^ b : fromWords(high(a) ^ high(b), a ^ b);
}

function fromWords(upper: number, lower: number): Integer {
  const value = upper * WORD + (lower >>> 0);
  return value < -LARGEST ? BigInt(value) : value;
}

/** As on the processor, only the low six bits of the count matter. */
export function shiftLeft(a: Integer, b: Integer): Integer {
  const count = Number(and(b, 63));
  return count < 31 ? multiply(a, 1 << count) : wrap(BigInt(a) << BigInt(count));
}

export function shiftRight(a: Integer, b: Integer): Integer {
  const count = Number(and(b, 63));
  return typeof a === "number" && count < 31
    ? Math.floor(a / (1 << count))
    : wrap(BigInt(a) >> BigInt(count));
}

/** The value of a short run of decimal digits with no leading zero, and otherwise -1. */
export function plainNumber(text: string): number {
  const { length } = text;
  if (length === 0 || length > 15 || (length > 1 && text.charCodeAt(0) === 48)) return -1;
  let value = 0;
  for (let i = 0; i < length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** A builtin's argument in decimal, with a sign and blanks allowed. Undefined if it is no number, or too large. */
export function decimalInteger(text: string): Integer | undefined {
  const plain = plainNumber(text);
  if (plain >= 0) return plain;
  if (!/^\s*[-+]?\d+[ \t]*$/.test(text)) return undefined;
  const value = BigInt(text);
  return value === BigInt.asIntN(64, value) ? wrap(value) : undefined;
}
