/** Reads many characters at once. A read that a system error or a signal handler cuts short consumes no input. */
import { decodeText } from "../../../posix/text.ts";
import { SchemeError } from "../exceptions/errors.ts";
import { detached } from "../text/parts.ts";
import { utf8 } from "./codec.ts";
import { END, type Port } from "./port.ts";

/** Where a field ends. */
export interface Delimiters {
  has(code: number): boolean;
  /** The highest code for which `has` may be true. */
  readonly highest: number;
}

const NEWLINE = 10;
/** How many bytes of lines are decoded at once. */
const LINES_AHEAD = 4096;
export const LINE_END: Delimiters = { has: (code) => code === NEWLINE, highest: NEWLINE };
const NOTHING: Delimiters = { has: () => false, highest: 0 };

/** The next line without its newline, or `undefined` at the end of the file. */
export function readLine(port: Port): string | undefined {
  const buffered = takeBufferedLine(port);
  if (buffered !== undefined) return buffered;
  const line = readUntil(port, LINE_END);
  return port.readChar() === END && line === "" ? undefined : line;
}

/** The next line without its newline, if all of it is in the buffer and is UTF-8. */
export function takeBufferedLine(port: Port): string | undefined {
  const { input } = port;
  const { position, lines } = input;
  if (port.codec !== utf8 || position === port.markPosition) return undefined;
  const from = position - input.linesPosition;
  if (from < 0 || from >= lines.length) return decodeLines(port);
  const stop = lines.indexOf("\n", from);
  input.start += stop + 1 - from;
  port.advance(NEWLINE);
  return detached(lines.slice(from, stop));
}

/**
 * Takes one line, and decodes the ASCII lines after it in one call, since each call into Node costs more than a
 * line.
 */
function decodeLines(port: Port): string | undefined {
  const { input } = port;
  const { bytes, start, end } = input;
  const stop = find(bytes, start, end, LINE_END);
  const line = stop < end ? decodeRun(port, start, stop) : undefined;
  if (line === undefined) return undefined;
  input.start = stop + 1;
  port.advance(NEWLINE);
  const limit = Math.min(end, stop + LINES_AHEAD);
  let last = stop;
  for (let at = stop + 1; at < limit && bytes[at] < 0x80; at++) if (bytes[at] === NEWLINE) last = at;
  input.lines = last === stop ? "" : bytes.toString("latin1", stop + 1, last + 1);
  input.linesPosition = input.position;
  return line;
}

/** The text up to a delimiter or the end of the file. The next `readChar` gives either without waiting. */
export function readUntil(port: Port, delimiters: Delimiters): string {
  if (delimiters.highest >= port.codec.plainBelow) return readSlowly(port, delimiters, Infinity);
  port.readMark();
  const { input } = port;
  let length = 0;
  for (;;) {
    length = find(input.bytes, input.start + length, input.end, delimiters) - input.start;
    if (length < input.available) break;
    const { position } = input;
    const more = input.fill(delimiters === NOTHING ? Infinity : 1);
    if (input.position !== position) length = 0;
    else if (!more) break;
  }
  return takeText(port, length) ?? readSlowly(port, delimiters, Infinity);
}

/** The characters of `text`, as delimiters. */
export function delimitersIn(text: string): Delimiters {
  if (text === "\n") return LINE_END;
  const codes = new Set(Array.from(text, (char) => char.codePointAt(0)!));
  return { has: (code) => codes.has(code), highest: [...codes].reduce((a, b) => Math.max(a, b), 0) };
}

/** Everything up to the end of the file. */
export function readAllText(port: Port): string {
  const text = readUntil(port, NOTHING);
  port.readChar();
  return text;
}

/**
 * Reads `count` characters, or as many as are left. An empty result consumes the end of file, as `readChar` would.
 */
export function readText(port: Port, count: number): string {
  const text =
    port.codec.plainBelow === 0 || count < 16 ? readSlowly(port, NOTHING, count) : readMany(port, count);
  if (text === "" && count > 0) port.readChar();
  return text;
}

function readMany(port: Port, count: number): string {
  port.readMark();
  const { input } = port;
  input.require(count);
  const { bytes, start } = input;
  const end = start + Math.min(count, input.available);
  let plain = start;
  while (plain < end && bytes[plain] < port.codec.plainBelow) plain++;
  return (plain === end ? takeText(port, end - start) : undefined) ?? readSlowly(port, NOTHING, count);
}

/** The index of the first delimiter, or `end`. */
function find(bytes: Buffer, start: number, end: number, delimiters: Delimiters): number {
  if (delimiters === NOTHING) return end;
  let at = start;
  if (delimiters === LINE_END) while (at < end && bytes[at] !== NEWLINE) at++;
  else while (at < end && (bytes[at] > delimiters.highest || !delimiters.has(bytes[at]))) at++;
  return at;
}

function decodeRun(port: Port, start: number, end: number): string | undefined {
  const { codec, input } = port;
  if (codec === utf8 && port.strategy === "preserve") return decodeText(input.bytes, start, end);
  return codec.decodeRun(input.bytes, start, end);
}

function takeText(port: Port, length: number): string | undefined {
  const { input } = port;
  const text = decodeRun(port, input.start, input.start + length);
  if (text === undefined) return undefined;
  input.start += length;
  port.advanceOver(text);
  return text;
}

/** `count` characters, or fewer if a delimiter or the end of the file comes first. */
export function readSlowly(port: Port, delimiters: Delimiters, count: number): string {
  const { line, column } = port;
  const codes: number[] = [];
  let text = "";
  try {
    for (let code; count > 0 && (code = port.peekChar()) !== END && !delimiters.has(code); count--) {
      if (codes.push(port.readChar()) === 4096) text += String.fromCodePoint(...codes.splice(0));
    }
  } catch (error) {
    // The port stays at bytes that it cannot decode, so that a handler can skip them.
    if (error instanceof SchemeError && error.key === "decoding-error") throw error;
    if (!port.closed) port.putBack(text + String.fromCodePoint(...codes));
    port.line = line;
    port.column = column;
    throw error;
  }
  return text + String.fromCodePoint(...codes);
}
