/** The characters under the reader: tokens, blanks, and the options in force. */
import { type Irritant, StandardError } from "../runtime/exceptions/errors.ts";
import { options, type ReadOptions } from "../runtime/printer/options.ts";
import { noteIfPasted } from "./pasted-characters.ts";
import { formatPosition, type Position } from "../runtime/values/place.ts";
import { END, type Port } from "../runtime/ports/port.ts";
import { TextCursor } from "../runtime/ports/text-cursor.ts";
import { Str } from "../runtime/values/string.ts";

export class ReadError extends StandardError {
  /** `incomplete` says that the text ended too soon, so more of it might mend the error. */
  constructor(
    readonly position: Position,
    message: string,
    irritants: Irritant[],
    readonly incomplete: boolean,
  ) {
    const place = formatPosition({ ...position, file: position.file ?? "#<unknown port>" });
    super("read-error", false, `${place.replaceAll("~", "~~")}: ${message}`, irritants);
  }

  addLine(text: string): void {
    this.args[1] = new Str(`${(this.args[1] as Str).text}\n${text.replaceAll("~", "~~")}`);
  }
}

/** What a token holds, by which brackets are delimiters. Each also stops at what is not plain ASCII. */
const TOKEN = /[^()";\x07-\r \x80-\uffff]*/y;
const TOKEN_TO_SQUARE = /[^()[\]";\x07-\r \x80-\uffff]*/y;
const TOKEN_TO_CURLY = /[^()[\]{}";\x07-\r \x80-\uffff]*/y;

export abstract class Scanner extends TextCursor {
  /** What `#!` directives have changed. */
  overrides: Partial<ReadOptions> | undefined = undefined;
  options = options.read;
  private tokenPattern = TOKEN_TO_SQUARE;

  /** Whether the text is a program, rather than data. */
  inProgram = false;

  /** Lets `use` read from the input at this point, through a port. */
  abstract lend<T>(use: (port: Port) => T): T;

  loadOptions(): void {
    const now = (this.options = this.overrides ? { ...options.read, ...this.overrides } : options.read);
    this.tokenPattern = now["curly-infix"]
      ? TOKEN_TO_CURLY
      : now["square-brackets"]
        ? TOKEN_TO_SQUARE
        : TOKEN;
  }

  error(message: string, ...irritants: Irritant[]): ReadError {
    return new ReadError(this.position(), message, irritants, false);
  }

  /** The error for input that ends inside something that began at `start`. */
  unfinished(_start: Position, message: string, ...irritants: Irritant[]): ReadError {
    return new ReadError(this.position(), message, irritants, true);
  }

  /** Takes the characters up to a delimiter. */
  token(): string {
    let token = this.run(this.tokenPattern);
    for (let code; (code = this.text.charCodeAt(this.at)) > 127 || code === 7 || code === 8 || code === 11;) {
      if (this.inProgram) noteIfPasted(code, this.position());
      token += String.fromCodePoint(this.next()) + this.run(this.tokenPattern);
    }
    return token;
  }

  isDelimiter(code: number): boolean {
    if (code > 127 || code === 7 || code === 8 || code === 11) return false;
    this.tokenPattern.lastIndex = 0;
    return code === END || this.tokenPattern.exec(String.fromCharCode(code))![0] === "";
  }

  /** Takes the rest of the line and its newline, and gives the former. */
  restOfLine(): string {
    let line = "";
    do {
      const end = this.text.indexOf("\n", this.at);
      if (end >= 0) {
        line += this.text.slice(this.at, end);
        this.at = this.lineStart = end + 1;
        this.line++;
        break;
      }
      line += this.text.slice(this.at);
      this.at = this.text.length;
    } while (this.refill());
    return line;
  }

  /** Skips white space and line comments. Gives the next UTF-16 unit without taking it, or `END`. */
  skipBlank(): number {
    for (;;) {
      const { text } = this;
      let { at } = this;
      let code = text.charCodeAt(at);
      while (code === 32) code = text.charCodeAt(++at);
      this.at = at;
      if (code > 32) {
        if (code !== 59) return code;
        this.restOfLine();
      } else if (code === 10) {
        this.at = this.lineStart = at + 1;
        this.line++;
      } else if (code === 9 || code === 12 || code === 13) this.next();
      else if (at < text.length) return code;
      else if (!this.refill()) return END;
    }
  }
}
