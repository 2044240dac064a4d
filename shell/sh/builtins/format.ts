/** The formats of `printf`. */
import { Cache } from "../../patterns/cache.ts";
import { type Integer, plainNumber } from "../arithmetic/integers.ts";
import { ShellError } from "../errors.ts";
import { decodeEscapes, joinBytes } from "../grammar/escapes.ts";
import type { Shell } from "../shell.ts";
import { assignByName } from "../state/access.ts";
import { LONGEST_TEXT } from "../state/channels.ts";
import { asBytes, inUnits } from "../state/locale.ts";
import { formatTime } from "../words/prompts.ts";
import { backslashed } from "../words/quoting.ts";
import { decimalFrom, formatDecimal } from "./floats.ts";

interface Directive {
  readonly flags: string;
  /** Digits or `*`. A precision that is only a dot is "". */
  readonly width: string;
  readonly precision: string | undefined;
  readonly timeFormat: string | undefined;
  /** "" if the format ended first. */
  readonly letter: string;
}

const DIRECTIVE =
  /%([-+ #0']*)(\*|\d*)(?:\.(\*|-?\d*))?[hjlLtz]*(?:\(((?:[^()]|\([^()]*\))*)\)(?=T))?([^]?)/g;
const MOST_FLOAT_DIGITS = 5000;
const RADIXES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };

const parsed = new Cache<readonly (string | Directive)[]>();

function parse(template: string): (string | Directive)[] {
  const pieces: (string | Directive)[] = [];
  let from = 0;
  for (const match of template.matchAll(DIRECTIVE)) {
    const [all, flags, width, precision, timeFormat, letter] = match;
    pieces.push(decodeEscapes(template.slice(from, match.index), "format").text);
    pieces.push(all === "%%" ? "%" : { flags, width, precision, timeFormat, letter });
    from = match.index + all.length;
  }
  return [...pieces, decodeEscapes(template.slice(from), "format").text].filter((piece) => piece !== "");
}

/** `operands` are the format and its arguments. */
export function format(shell: Shell, operands: readonly string[]): { text: string; status: number } {
  const pieces = parsed.get(operands[0]) ?? parsed.keep(operands[0], parse(operands[0]));
  const formatter = new Formatter(shell, operands);
  do {
    for (const piece of pieces) {
      if (typeof piece === "string") formatter.text += piece;
      else if (!formatter.add(piece)) return formatter;
    }
  } while (formatter.next > 1 && formatter.next < operands.length);
  return formatter;
}

class Formatter {
  text = "";
  status = 0;
  next = 1;

  constructor(
    private readonly shell: Shell,
    private readonly operands: readonly string[],
  ) {}

  /** Gives false if nothing more is to be printed. */
  add({ flags, width: widthText, precision: precisionText, timeFormat, letter }: Directive): boolean {
    const signedWidth = widthText === "*" ? Number(this.integer(true)) : Number(widthText);
    const given = precisionText === "*" ? Number(this.integer(true)) : Number(precisionText ?? -1);
    const precision = given >= 0 ? given : undefined;
    const width = Math.abs(signedWidth);
    const left = signedWidth < 0 || flags.includes("-");
    if (width > LONGEST_TEXT || given > LONGEST_TEXT)
      throw new ShellError(`a field of more than ${LONGEST_TEXT} bytes`);
    const addText = (text: string, most = precision) => {
      if (width === 0 && most === undefined) return void (this.text += text);
      const bytes = asBytes(text).slice(0, most);
      this.text += joinBytes(left ? bytes.padEnd(width) : bytes.padStart(width));
    };
    const addNumber = (negative: boolean | undefined, prefix: string, digits: string, zeros: boolean) => {
      const sign = negative
        ? "-"
        : negative === undefined
          ? ""
          : flags.includes("+")
            ? "+"
            : flags.includes(" ")
              ? " "
              : "";
      const padded =
        zeros && !left && flags.includes("0")
          ? digits.padStart(width - sign.length - prefix.length, "0")
          : digits;
      const text = sign + prefix + padded;
      const cased = letter < "a" ? text.toUpperCase() : text;
      this.text += left ? cased.padEnd(width) : cased.padStart(width);
    };
    if (letter === "s") {
      addText(this.take());
    } else if (Object.hasOwn(RADIXES, letter)) {
      const signed = letter === "d" || letter === "i";
      const value = this.integer(signed);
      let digits =
        value === 0 && precision === 0
          ? ""
          : (value < 0 ? -value : value).toString(RADIXES[letter]).padStart(precision ?? 0, "0");
      if (flags.includes("#") && letter === "o" && digits[0] !== "0") digits = `0${digits}`;
      const prefix = flags.includes("#") && RADIXES[letter] === 16 && value !== 0 ? "0x" : "";
      addNumber(signed ? value < 0 : undefined, prefix, digits, precision === undefined);
    } else if (/[efg]/i.test(letter)) {
      const text = this.numberText(
        /^\s*[-+]?(?:0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)/i,
      );
      const magnitude = text.replace(/^[-+]/, "").toLowerCase();
      const number = /^[in]/.test(magnitude) ? magnitude.slice(0, 3) : decimalFrom(magnitude);
      const places = Math.min(precision ?? 6, MOST_FLOAT_DIGITS);
      const digits =
        typeof number === "string"
          ? number
          : formatDecimal(number, letter.toLowerCase(), places, flags.includes("#"));
      addNumber(text[0] === "-", "", digits, typeof number !== "string");
    } else if (letter === "b") {
      const { text, stopped } = decodeEscapes(this.take(), "%b");
      addText(text);
      return !stopped;
    } else if (letter === "c") {
      addText(this.take() || "\0", 1);
    } else if (letter === "q") {
      addText(backslashed(this.take()));
    } else if (letter === "Q") {
      addText(backslashed(this.take().slice(0, precision)), Infinity);
    } else if (letter === "n") {
      assignByName(this.shell, this.take(), asBytes(this.text).length);
    } else if (timeFormat !== undefined) {
      const seconds = this.next < this.operands.length ? this.integer(true) : -1;
      const start = Math.floor(Date.now() / 1000 - process.uptime());
      addText(
        formatTime(
          this.shell,
          timeFormat || "%X",
          seconds === -1 ? undefined : seconds === -2 ? start : seconds,
        ),
      );
    } else {
      const problem =
        letter === ""
          ? "missing format character"
          : /a/i.test(letter)
            ? "this format is not supported"
            : "invalid format character";
      this.fail(`\`${letter || "%"}': ${problem}`);
      return false;
    }
    return true;
  }

  private take(): string {
    return this.operands[this.next++] ?? "";
  }

  private integer(signed: boolean): Integer {
    const plain = plainNumber(this.operands[this.next] ?? "0");
    if (plain >= 0) return (this.next++, plain);
    const text = this.numberText(/^\s*[-+]?(?:0x[\da-f]+|0[0-7]*|\d+)/i);
    const magnitude = BigInt(text.replace(/^[-+]/, "").replace(/^0(?=\d)/, "0o"));
    const value = text[0] === "-" ? -magnitude : magnitude;
    const [least, most] = signed ? [-(2n ** 63n), 2n ** 63n - 1n] : [1n - 2n ** 64n, 2n ** 64n - 1n];
    if (value < least || value > most)
      this.shell.warn(`printf: warning: ${text}: Numerical result out of range`);
    const kept =
      value > most || (value < least && !signed)
        ? most
        : value < least
          ? least
          : signed
            ? value
            : BigInt.asUintN(64, value);
    return Number.isSafeInteger(Number(kept)) ? Number(kept) : kept;
  }

  /** As much of the next argument as is a number. One that starts with a quote stands for the character after it. */
  private numberText(syntax: RegExp): string {
    const text = this.take();
    if (text[0] === "'" || text[0] === '"') {
      const code = inUnits(this.shell, text).codePointAt(1) ?? 0;
      return `${code >= 0xdc80 && code <= 0xdcff ? code & 0xff : code}`;
    }
    const number = syntax.exec(text)?.[0] ?? "";
    if (number !== text) this.fail(`${text}: invalid number`);
    return number.trim() || "0";
  }

  private fail(message: string): void {
    this.shell.warn(`printf: ${message}`);
    this.status = 1;
  }
}
