/** Numbers from text, in R5RS's syntax with infinities and NaN. */
import { interruptibly, pollNowAndThen } from "../control/long-work.ts";
import { outOfRange } from "../exceptions/errors.ts";
import { negate } from "./arithmetic.ts";
import { makePolar, makeRectangular } from "./complex.ts";
import { fraction, quotientToDouble } from "./exactness.ts";
import { fromBigInt } from "./integers.ts";
import { Flonum, type Real, type SchemeNumber } from "../values/values.ts";

const SMALL_INTEGER = /^[+-]?\d{1,15}$/;
const PLAIN_DECIMAL = /^[+-]?\d+\.\d+$/;
const DECIMAL = /(\d+#+\.#*|\d+\.\d*#*|\.\d+#*|\d+#*(?=[esfdl][+-]?\d))(?:[esfdl]([+-]?\d+))?/y;
const NOT_FINITE = /inf\.0|nan\.0+/y;
const RADIXES: Record<string, number | undefined> = { b: 2, o: 8, d: 10, x: 16 };

/** Gives `undefined` if `text` is not a number. Throws `out-of-range` for an exponent that no double has. */
export function parseNumber(text: string, radix = 10): SchemeNumber | undefined {
  if (radix === 10) {
    if (!"0123456789+-.#".includes(text[0])) return undefined;
    if (SMALL_INTEGER.test(text)) return Number(text) + 0;
    if (PLAIN_DECIMAL.test(text)) return new Flonum(Number(text));
  }
  if (/[^!-~]/.test(text)) return undefined;

  text = text.toLowerCase();
  let exact: boolean | undefined;
  let prefixed: number | undefined;
  for (; text[0] === "#"; text = text.slice(2)) {
    if (exact === undefined && (text[1] === "e" || text[1] === "i")) exact = text[1] === "e";
    else if (prefixed !== undefined || (prefixed = RADIXES[text[1]]) === undefined) return undefined;
  }
  return new NumberScanner(text, prefixed ?? radix, exact).complex();
}

class NumberScanner {
  private at = 0;

  /** `exact` is what a `#e` or `#i` prefix demands. */
  constructor(
    private readonly text: string,
    private readonly radix: number,
    private readonly exact: boolean | undefined,
  ) {}

  complex(): SchemeNumber | undefined {
    const signed = this.atSign();
    const first = this.real();
    if (first !== undefined && this.rest() === "") return first;
    if (signed && this.rest() === "i") return makeRectangular(0, first ?? this.unit());
    if (first === undefined) return undefined;
    if (this.take("@")) {
      const angle = this.real();
      return angle !== undefined && this.rest() === "" ? makePolar(first, angle) : undefined;
    }
    if (!this.atSign()) return undefined;
    const second = this.real();
    return this.rest() === "i" ? makeRectangular(first, second ?? this.unit()) : undefined;
  }

  /** The 1 or -1 that a sign just read stands for, as in `2-i`. */
  private unit(): number {
    return this.text[this.at - 1] === "-" ? -1 : 1;
  }

  /** On failure, nothing past the sign has been read. */
  private real(): Real | undefined {
    const negative = this.take("-");
    const signed = negative || this.take("+");
    const start = this.at;
    const size = (signed ? this.notFinite() : undefined) ?? this.decimal() ?? this.ratio();
    if (size === undefined) this.at = start;
    return size !== undefined && negative ? (negate(size) as Real) : size;
  }

  private notFinite(): Flonum | undefined {
    const found = this.exact ? undefined : this.match(NOT_FINITE);
    return found && new Flonum(found[0] === "inf.0" ? Infinity : NaN);
  }

  private decimal(): Real | undefined {
    const found = this.radix === 10 ? this.match(DECIMAL) : undefined;
    if (found === undefined) return undefined;
    const mantissa = found[1].replaceAll("#", "0");
    const exponent = Number(found[2] ?? 0);
    if (exponent > 308 || exponent < -324)
      throw outOfRange(fromBigInt(BigInt(found[2])), 0, "string->number");
    if (!this.exact) return new Flonum(Number(`${mantissa}e${exponent}`));
    const [whole, part = ""] = mantissa.split(".");
    const tens = exponent - part.length;
    return fraction(
      BigInt(whole + part) * 10n ** BigInt(Math.max(tens, 0)),
      10n ** BigInt(Math.max(-tens, 0)),
    );
  }

  private ratio(): Real | undefined {
    const start = this.at;
    const numerator = this.integer();
    const denominator = this.take("/") ? this.integer() : 1n;
    if (numerator === undefined || !denominator) return undefined;
    const exact = this.exact ?? !this.text.slice(start, this.at).includes("#");
    return exact ? fraction(numerator, denominator) : new Flonum(quotientToDouble(numerator, denominator));
  }

  private integer(): bigint | undefined {
    const start = this.at;
    while (parseInt(this.text[this.at] ?? "", 36) < this.radix) pollNowAndThen(this.at++);
    if (this.at === start) return undefined;
    while (this.text[this.at] === "#") this.at++;
    const digits = this.text.slice(start, this.at).replaceAll("#", "0");
    const convert = () => digitsToBigInt(digits, this.radix);
    return digits.length > 100_000 ? interruptibly(convert) : convert();
  }

  private rest(): string {
    return this.text.slice(this.at);
  }

  private atSign(): boolean {
    return this.text[this.at] === "+" || this.text[this.at] === "-";
  }

  private take(char: string): boolean {
    if (this.text[this.at] !== char) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found !== null) this.at = pattern.lastIndex;
    return found ?? undefined;
  }
}

/** Splits in halves, so that a long number takes less than quadratic time. */
function digitsToBigInt(digits: string, radix: number): bigint {
  if (radix === 10) return BigInt(digits);
  if (digits.length === 1) return BigInt(parseInt(digits, 36));
  if (digits.length <= 10 && radix <= 36) return BigInt(parseInt(digits, radix));
  const low = digits.length >> 1;
  const high = digitsToBigInt(digits.slice(0, -low), radix);
  return high * BigInt(radix) ** BigInt(low) + digitsToBigInt(digits.slice(-low), radix);
}
