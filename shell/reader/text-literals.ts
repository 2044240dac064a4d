/** Strings, characters and quoted symbols. Each function starts just after the characters that announce it. */
import { charNamed } from "../runtime/text/char-names.ts";
import { outOfRange } from "../runtime/exceptions/errors.ts";
import type { Position } from "../runtime/values/place.ts";
import { END } from "../runtime/ports/port.ts";
import { charOrEof } from "../runtime/ports/types.ts";
import { Char } from "../runtime/values/values.ts";
import type { Scanner } from "./scanner.ts";

const ORDINARY = /[^"|\\\x07-\r\ud800-\udbff]*/y;
const BACKSLASH = 92;
const DOTTED_CIRCLE = "\u25cc";

const ESCAPES: Record<string, string | undefined> = {
  n: "\n",
  t: "\t",
  r: "\r",
  a: "\x07",
  b: "\b",
  f: "\f",
  v: "\v",
  0: "\0",
  "\\": "\\",
  "|": "|",
  "(": "(",
};

/** The text of a string or a `|symbol|`, up to `quote`. */
export function readQuoted(scanner: Scanner, quote: string, start: Position): string {
  const closing = quote.charCodeAt(0);
  let text = "";
  for (;;) {
    text += scanner.run(ORDINARY);
    const code = scanner.next();
    if (code === closing) return text;
    if (code === END) throw scanner.unfinished(start, "unexpected end of input while reading string");
    text += code === BACKSLASH ? readEscape(scanner, quote, start) : String.fromCodePoint(code);
  }
}

/** The text that an escape stands for. Its backslash has been taken. */
export function readEscape(scanner: Scanner, quote: string, start: Position): string {
  const code = scanner.next();
  if (code === END) throw scanner.unfinished(start, "unexpected end of input while reading string");
  const char = String.fromCodePoint(code);
  return char === quote ? char : (ESCAPES[char] ?? readLongEscape(scanner, char, quote));
}

function readLongEscape(scanner: Scanner, char: string, quote: string): string {
  return scanner.readEscape(() => escapedText(scanner, char, quote));
}

function escapedText(scanner: Scanner, char: string, quote: string): string {
  switch (char) {
    case "x":
      return readHex(scanner, scanner.options["r6rs-hex-escapes"] || quote === "|" ? undefined : 2);
    case "u":
      return readHex(scanner, 4);
    case "U":
      return readHex(scanner, 6);
    case "\n":
      while (scanner.options["hungry-eol-escapes"] && isIndentation(scanner.peek())) scanner.next();
      return "";
  }
  throw badEscape(scanner, char.codePointAt(0)!);
}

function isIndentation(code: number): boolean {
  return code === 9 || (code !== END && /\p{Zs}/u.test(String.fromCodePoint(code)));
}

/** `width` digits, or without one, any number of them and a semicolon. */
function readHex(scanner: Scanner, width: number | undefined): string {
  let value = 0;
  for (let count = 0; count !== width; count++) {
    const code = scanner.next();
    if (code === 59 && width === undefined && count > 0) break;
    const digit = code > 0 && code < 128 ? parseInt(String.fromCharCode(code), 16) : NaN;
    if (Number.isNaN(digit)) throw badEscape(scanner, code);
    value = Math.min(16 * value + digit, Number.MAX_SAFE_INTEGER);
  }
  return String.fromCodePoint(checkedCodePoint(value));
}

function badEscape(scanner: Scanner, code: number): unknown {
  if (code === END) return scanner.error("unexpected end of input in character escape sequence");
  return scanner.error("invalid character in escape sequence: ~S", charOrEof(code));
}

/** Of the surrogates, only those that stand for stray bytes are characters. */
function checkedCodePoint(code: number): number {
  const surrogate = code >= 0xd800 && code <= 0xdfff && (code < 0xdc80 || code > 0xdcff);
  if (surrogate || code > 0x10ffff)
    throw outOfRange(Math.min(code, Number.MAX_SAFE_INTEGER), 1, "integer->char");
  return code;
}

/** The name in `#{name}#`. */
export function readBracedSymbol(scanner: Scanner, start: Position): string {
  let name = "";
  for (;;) {
    let code = scanner.next();
    if (code === 125 && scanner.take("#")) return name;
    if (code === BACKSLASH && scanner.take("x")) {
      name += readLongEscape(scanner, "x", "|");
      continue;
    }
    if (code === BACKSLASH) code = scanner.next();
    if (code === END) throw scanner.unfinished(start, "end of input while reading symbol");
    name += String.fromCodePoint(code);
  }
}

export function readCharacter(scanner: Scanner): Char {
  const first = scanner.next();
  if (first === END) throw scanner.error("unexpected end of input after #\\");
  const rest = scanner.isDelimiter(first) ? "" : scanner.token();
  if (rest === "" || rest === DOTTED_CIRCLE) return Char.of(first);
  const name = String.fromCodePoint(first) + rest;
  const code = charNamed(name);
  if (code !== undefined) return Char.of(code);
  if (/^[0-7]+$/.test(name)) return Char.of(checkedCodePoint(parseInt(name, 8)));
  if (/^x[\da-fA-F]+$/.test(name)) return Char.of(checkedCodePoint(parseInt(rest, 16)));
  // This is how `write` shows a combining mark.
  if (name[0] === DOTTED_CIRCLE && /^\p{M}$/u.test(rest)) return Char.of(rest.codePointAt(0)!);
  throw scanner.error("unknown character name ~a", name);
}

/** scsh's `#<|text|`, and `#<<END`, whose text is the lines up to one that is just `END`. Neither has escapes. */
export function readHereString(scanner: Scanner, start: Position): string {
  const delimiter = scanner.next();
  if (delimiter !== 60) {
    let text = "";
    for (let code; (code = scanner.next()) !== delimiter; text += String.fromCodePoint(code)) {
      if (code === END) throw scanner.unfinished(start, "unexpected end of input while reading here-string");
    }
    return text;
  }
  const last = scanner.restOfLine();
  const lines: string[] = [];
  while (scanner.peek() !== END) {
    const line = scanner.restOfLine();
    if (line === last) return lines.join("\n");
    lines.push(line);
  }
  throw scanner.unfinished(
    start,
    "unexpected end of input while searching for the line ~S to end a here-string",
    last,
  );
}
