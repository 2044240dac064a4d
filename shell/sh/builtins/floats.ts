/** The `%e`, `%f` and `%g` of `printf`. A number is kept as the exact decimal that was written. */

/** Its value is `digits` times ten to the `exponent`. */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** About as far as a C long double goes. */
const LARGEST_EXPONENT = 4932;

/** Reads a number that has no sign. "inf" stands for one that is too large. */
export function decimalFrom(text: string): Decimal | "inf" {
  if (/^0x/i.test(text)) return { digits: BigInt(text), exponent: 0 };
  const [mantissa, power = "0"] = text.toLowerCase().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const [digits, exponent] = [BigInt(whole + fraction), Number(power) - fraction.length];
  if (digits === 0n || exponent < -2 * LARGEST_EXPONENT - fraction.length) return { digits: 0n, exponent: 0 };
  return exponent > LARGEST_EXPONENT ? "inf" : { digits, exponent };
}

/** With `keepsPoint`, as for the flag `#`, the point and the zeros after it always show. */
export function formatDecimal(
  number: Decimal,
  style: string,
  precision: number,
  keepsPoint: boolean,
): string {
  if (style === "f") return withPoint(rounded(number, precision), precision, keepsPoint);
  const places = style === "g" ? Math.max(precision, 1) - 1 : precision;
  let power = number.digits === 0n ? 0 : `${number.digits}`.length - 1 + number.exponent;
  if (`${rounded(number, places - power)}`.length > places + 1) power++;
  const trim = (text: string) =>
    style === "g" && !keepsPoint && text.includes(".") ? text.replace(/\.?0*$/, "") : text;
  const digits = rounded(number, places - power);
  if (style === "g" && power >= -4 && power <= places)
    return trim(withPoint(digits, places - power, keepsPoint));
  return `${trim(withPoint(digits, places, keepsPoint))}e${power < 0 ? "-" : "+"}${`${Math.abs(power)}`.padStart(2, "0")}`;
}

function withPoint(digits: bigint, places: number, keepsPoint: boolean): string {
  const text = `${digits}`.padStart(places + 1, "0");
  return places === 0 ? text + (keepsPoint ? "." : "") : `${text.slice(0, -places)}.${text.slice(-places)}`;
}

/** The number times ten to the `places`, to the nearest integer. */
function rounded(number: Decimal, places: number): bigint {
  const shift = number.exponent + places;
  if (shift >= 0) return number.digits * 10n ** BigInt(shift);
  const unit = 10n ** BigInt(-shift);
  const [quotient, twiceRest] = [number.digits / unit, 2n * (number.digits % unit)];
  const up =
    twiceRest === unit ? (binaryError(number) || (quotient % 2n === 1n ? 1 : -1)) > 0 : twiceRest > unit;
  return up ? quotient + 1n : quotient;
}

/**
 * Whether the nearest number with a 64-bit mantissa is above (1) or below (-1) this one. C's printf sees that number, so
 * it decides a tie such as 0.15 to one place.
 */
function binaryError({ digits, exponent }: Decimal): number {
  if (exponent >= 0) return 0;
  let [numerator, denominator] = [digits, 10n ** BigInt(-exponent)];
  while (numerator < denominator << 63n) numerator <<= 1n;
  while (numerator >= denominator << 64n) denominator <<= 1n;
  const rest = numerator % denominator;
  return rest === 0n ? 0 : 2n * rest > denominator ? 1 : -1;
}
