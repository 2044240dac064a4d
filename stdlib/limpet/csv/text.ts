/** The text of a CSV file, piece by piece, in the encoding that it turns out to have. */
import { decodeText, encodeText, ESCAPED_BYTE } from "../../../posix/text.ts";
import { type Port, readText, setEncodingByName, utf8 } from "../../../shell/api/ports.ts";
import { type Irritant, StandardError } from "../../../shell/api/primitives.ts";
import { Str } from "../../../shell/api/values.ts";
import { detectWideEncoding } from "../data/ports.ts";

/** `line` counts from 0. */
export function csvError(port: Port, line: number, message: string, ...irritants: Irritant[]): StandardError {
  const place = port.filename instanceof Str ? `${port.filename.text}:${line + 1}` : `line ${line + 1}`;
  return new StandardError("csv-error", false, `~a: ${message}`, [place, ...irritants]);
}

const WELL_ENCODED = /[^\0-\x7f\udc80-\udcff]/u;
const PIECE = 16384;

export class CsvText {
  /** Whether the encoding is still to be found, or was found to be UTF-8. */
  private guessing: boolean;
  private certainlyUtf8 = false;

  constructor(
    private readonly port: Port,
    encoding: string | undefined,
  ) {
    if (encoding === undefined) detectWideEncoding(port);
    else setEncodingByName(port, encoding);
    this.guessing = encoding === undefined && port.codec === utf8;
    const { position } = port.input;
    port.readMark();
    this.certainlyUtf8 = port.input.position !== position;
  }

  /** The next piece, or "" at the end. */
  next(): string {
    const { port } = this;
    const { line } = port;
    const text = port.codec === utf8 ? this.nextUtf8(line) : readText(port, PIECE);
    const nul = text.indexOf("\0");
    if (nul < 0) return text;
    const kind = text.startsWith("PK\x03\x04")
      ? "a ZIP file such as .xlsx, not CSV"
      : "not text, or needs #:encoding";
    throw csvError(port, line + countLines(text, nul), "there is a NUL byte: this is ~a", kind);
  }

  private nextUtf8(line: number): string {
    const { port } = this;
    const text = decodeText(this.takeWholeCharacters());
    const stray = this.guessing ? text.search(ESCAPED_BYTE) : -1;
    // Two letters of Windows-1252 may look like UTF-8 by chance, but then the file is truly ambiguous.
    this.certainlyUtf8 ||= WELL_ENCODED.test(text);
    if (stray < 0) {
      port.advanceOver(text);
      return text;
    }
    if (this.certainlyUtf8) {
      const message = "this line is not UTF-8, but others are; name the encoding with #:encoding";
      throw csvError(port, line + countLines(text, stray), message);
    }
    port.input.unread(encodeText(text));
    setEncodingByName(port, "WINDOWS-1252");
    return readText(port, PIECE);
  }

  /** What has arrived, up to the last ASCII character, so that no sequence is cut in two. */
  private takeWholeCharacters(): Uint8Array {
    const { input } = this.port;
    for (let checked = 0; input.available > checked || input.fill(); checked = input.available) {
      let count = input.available;
      while (count > checked && input.bytes[input.start + count - 1] >= 0x80) count--;
      if (count > checked) return input.take(count);
    }
    return input.take(input.available);
  }
}

/** The number of newlines in `text` from `start` up to `end`. */
export function countLines(text: string, end: number, start = 0, newline = "\n"): number {
  let count = 0;
  for (let at = start; (at = text.indexOf(newline, at) + 1) > 0 && at <= end;) count++;
  return count;
}
