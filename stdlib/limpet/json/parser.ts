/** From JSON text to SRFI 180's data. Open arrays and objects lie on a stack in the heap. */
import { describePasted } from "../../../shell/api/control.ts";
import { fromBigInt } from "../../../shell/api/numbers.ts";
import { END, escapedByte, type TextCursor, writtenString } from "../../../shell/api/ports.ts";
import { type Irritant, StandardError } from "../../../shell/api/primitives.ts";
import {
  arrayToList,
  detached,
  Flonum,
  formatPosition,
  intern,
  Pair,
  type Position,
  Str,
  type Sym,
  type Value,
} from "../../../shell/api/values.ts";

export function jsonError(message: string, irritants: Irritant[]): StandardError {
  return new StandardError("json-error", undefined, message, irritants);
}

const WORD = /[\w+.-]*/y;
const PLAIN_TEXT = /[^"\\\0-\x1f\ud800-\udfff]*/y;
const INTEGER = /^-?(?:0|[1-9]\d*)$/;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

const ESCAPES: Record<string, string | undefined> = {
  '"': '"',
  "\\": "\\",
  "/": "/",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
};

const REPLACEMENT = "\ufffd";
/** Up to this many keys, comparing each with the others is faster than a table. */
const FEW_KEYS = 16;

const QUOTE = 34;
const COMMA = 44;
const BRACKET = 93;
const BRACE = 125;

interface Open {
  readonly closer: number;
  readonly start: Position;
  readonly items: Value[];
  /** In an object, the key of the value that is being read. */
  key: Sym | undefined;
}

export class JsonParser {
  private readonly open: Open[] = [];

  constructor(private readonly cursor: TextCursor) {}

  /** The next value, or `undefined` if only blanks are left. It looks no further than the value's end. */
  read(): Value | undefined {
    if (this.skipBlank() === END) return undefined;
    for (;;) {
      let value = this.begin();
      while (value !== undefined) {
        const open = this.open.at(-1);
        if (open === undefined) return value;
        open.items.push(open.key === undefined ? value : new Pair(open.key, value));
        value = this.afterItem(open);
      }
    }
  }

  /** The one value that is all of the input. */
  readWhole(): Value {
    const value = this.read();
    if (value === undefined) throw this.unexpected("a value");
    if (this.skipBlank() !== END)
      throw this.unexpected("nothing after the value (json-lines-fold reads several)");
    return value;
  }

  /** Reads a simple or an empty value, or else opens an array or an object. */
  private begin(): Value | undefined {
    const { cursor } = this;
    const code = this.skipBlank();
    if (code === QUOTE) return new Str(this.string());
    if (code !== 91 && code !== 123) return this.word();
    const open: Open = { closer: code + 2, start: cursor.position(), items: [], key: undefined };
    this.open.push(open);
    cursor.at++;
    if (this.skipBlank() === open.closer) return this.close(open);
    if (open.closer === BRACE) open.key = this.key();
    return undefined;
  }

  private afterItem(open: Open): Value | undefined {
    const code = this.skipBlank();
    if (code === open.closer) return this.close(open);
    if (code !== COMMA) throw this.unexpected(`"," or "${String.fromCharCode(open.closer)}"`);
    this.cursor.at++;
    if (this.skipBlank() === open.closer) throw this.error("no comma may follow the last item");
    if (open.closer === BRACE) open.key = this.key();
    return undefined;
  }

  private close({ closer, items }: Open): Value {
    this.cursor.at++;
    this.open.pop();
    return closer === BRACKET ? items : arrayToList(withDistinctKeys(items as Pair[]));
  }

  private key(): Sym {
    if (this.skipBlank() !== QUOTE) throw this.unexpected("a key in double quotes");
    const key = intern(this.string());
    if (this.skipBlank() !== 58) throw this.unexpected('":"');
    this.cursor.at++;
    return key;
  }

  private word(): Value {
    const word = this.cursor.run(WORD);
    if (INTEGER.test(word)) return word.length < 16 ? Number(word) + 0 : fromBigInt(BigInt(word));
    if (word === "true" || word === "false") return word === "true";
    if (word === "null") return intern(word);
    const number = NUMBER.test(word) ? Number(word) : NaN;
    if (Number.isFinite(number)) return new Flonum(number);
    if (word === "") throw this.unexpected("a value");
    this.cursor.unread(word);
    const shown = word.slice(0, 40);
    throw this.error(
      Number.isNaN(number) ? `expected a value, found ${shown}` : `${shown} is too large for a flonum`,
    );
  }

  private string(): string {
    const { cursor } = this;
    const column = cursor.at++ - cursor.lineStart;
    for (let text = ""; ;) {
      text += cursor.run(PLAIN_TEXT);
      const code = cursor.peek();
      if (code === END || code === 10 || code === 13) {
        throw this.error("this string is not closed on its line", { ...cursor.position(), column });
      }
      if (code < 32) throw this.error(`${describe(code)} must be escaped in a string`);
      if (escapedByte(code) !== undefined) throw this.unexpected("text");
      cursor.next();
      if (code === QUOTE) return detached(text);
      text += code === 92 ? this.escape() : String.fromCodePoint(code);
    }
  }

  /** What follows a backslash. Half of a surrogate pair is no character, and becomes U+FFFD. */
  private escape(): string {
    const { cursor } = this;
    let text = "";
    let high: number | undefined;
    do {
      const unit = this.escapedUnit();
      if (high !== undefined && (unit & 0xfc00) === 0xdc00) return text + String.fromCharCode(high, unit);
      if (high !== undefined) text += REPLACEMENT;
      // \udc80 to \udcff stand for bytes that are not UTF-8.
      if (unit < 0xd800 || unit > 0xdfff || escapedByte(unit) !== undefined)
        return text + String.fromCharCode(unit);
      high = unit;
    } while (high < 0xdc00 && cursor.take("\\"));
    return text + REPLACEMENT;
  }

  private escapedUnit(): number {
    const { cursor } = this;
    if (cursor.take("u")) return this.hexDigits();
    const text = ESCAPES[String.fromCharCode(cursor.peek())];
    if (text === undefined) throw this.unexpected("an escape after the backslash");
    cursor.at++;
    return text.charCodeAt(0);
  }

  private hexDigits(): number {
    let value = 0;
    for (let i = 0; i < 4; i++) {
      const digit = parseInt(String.fromCharCode(this.cursor.peek()), 16);
      if (Number.isNaN(digit)) throw this.unexpected("four hexadecimal digits after \\u");
      this.cursor.at++;
      value = 16 * value + digit;
    }
    return value;
  }

  private skipBlank(): number {
    const { cursor } = this;
    for (;;) {
      const code = cursor.peek();
      if (code === 32) cursor.at++;
      // Joining files with cat leaves their byte-order marks between the values.
      else if (code === 10 || code === 13 || code === 9 || (code === 0xfeff && this.open.length === 0))
        cursor.next();
      else return code;
    }
  }

  private unexpected(expected: string): StandardError {
    const code = this.cursor.peek();
    const open = this.open.at(-1);
    if (code !== END || open === undefined)
      return this.error(`expected ${expected}, found ${describe(code)}`);
    return this.error(
      `the input ends before this ${open.closer === BRACE ? "object" : "array"} is closed`,
      open.start,
    );
  }

  private error(complaint: string, position = this.cursor.position()): StandardError {
    const { file, line, column } = position;
    const place = file === undefined ? `line ${line + 1}, column ${column + 1}` : formatPosition(position);
    return jsonError("~a: bad JSON: ~a", [place, complaint]);
  }
}

/** Removes duplicate keys. The last value wins and takes the place of the first, as in jq, Node and Python. */
function withDistinctKeys(members: Pair[]): Pair[] {
  if (hasFewDistinctKeys(members)) return members;
  const byKey = new Map<Value, Pair>();
  for (const member of members) byKey.set(member.car, member);
  return byKey.size === members.length ? members : [...byKey.values()];
}

/** Whether there are only a few keys, and all differ. This usual case is detected without making a table. */
export function hasFewDistinctKeys(members: readonly Pair[]): boolean {
  if (members.length > FEW_KEYS) return false;
  for (let i = 1; i < members.length; i++)
    for (let j = 0; j < i; j++) if (members[i].car === members[j].car) return false;
  return true;
}

function describe(code: number): string {
  if (code === END) return "the end of the input";
  const byte = escapedByte(code);
  if (byte !== undefined)
    return `the byte 0x${byte.toString(16)}, which is not UTF-8 (set the port's encoding)`;
  if (code === 47) return '"/" (JSON has no comments)';
  return describePasted(code) ?? writtenString(String.fromCodePoint(code));
}
