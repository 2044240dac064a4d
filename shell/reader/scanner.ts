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
/** Within the `${...}` of a string, a closing brace ends a token too. */
const TOKEN_TO_BRACE = /[^()}";\x07-\r \x80-\uffff]*/y;
const TOKEN_TO_SQUARE_OR_BRACE = /[^()[\]}";\x07-\r \x80-\uffff]*/y;

/** Each level takes room on JavaScript's stack. */
const DEEPEST_BRACES = 200;

export function isBlank(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 12 || code === 13;
}

export abstract class Scanner extends TextCursor {
  /** What `#!` directives have changed. */
  overrides: Partial<ReadOptions> | undefined = undefined;
  options = options.read;
  /** Whether no option changes the meaning of a word. */
  plainWords = true;
  private tokenPattern = TOKEN_TO_SQUARE;

  /** Whether the text is a program, rather than data. */
  inProgram = false;
  /** How many of a string's `${` are open. */
  braces = 0;

  /** Lets `use` read from the input at this point, through a port. */
  abstract lend<T>(use: (port: Port) => T): T;

  loadOptions(): void {
    const now = (this.options = this.overrides ? { ...options.read, ...this.overrides } : options.read);
    this.plainWords = now.keywords === false && !now["case-insensitive"];
    if (now["curly-infix"]) this.tokenPattern = TOKEN_TO_CURLY;
    else if (this.braces > 0)
      this.tokenPattern = now["square-brackets"] ? TOKEN_TO_SQUARE_OR_BRACE : TOKEN_TO_BRACE;
    else this.tokenPattern = now["square-brackets"] ? TOKEN_TO_SQUARE : TOKEN;
  }

  /** Has `read` take the inside of a string's `${...}`. */
  withinBraces(read: () => void): void {
    if (this.braces === DEEPEST_BRACES) throw this.error("strings are nested too deeply");
    this.braces++;
    this.loadOptions();
    try {
      read();
    } finally {
      this.braces--;
      this.loadOptions();
    }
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
    const { text, at, tokenPattern } = this;
    tokenPattern.lastIndex = at;
    tokenPattern.test(text);
    const end = (this.at = tokenPattern.lastIndex);
    const token = text.slice(at, end);
    // Nearly every word ends in the text at hand, at a printing character or a newline.
    const code = end < text.length ? text.charCodeAt(end) : END;
    return (code >= 32 && code < 128) || code === 10 ? token : this.restOfToken(token);
  }

  private restOfToken(token: string): string {
    token += this.run(this.tokenPattern);
    for (let code; (code = this.text.charCodeAt(this.at)) > 127 || code === 7 || code === 8 || code === 11;) {
      this.noteUnusual(code);
      token += String.fromCodePoint(this.next()) + this.run(this.tokenPattern);
    }
    return token;
  }

  /** Hears of each character of a word that is not plain ASCII. */
  protected noteUnusual(code: number): void {
    if (this.inProgram) noteIfPasted(code, this.position());
  }

  /** Has `read` take the rest of an escape in a string. A scanner that must survive a bad one catches its error. */
  readEscape(read: () => string): string {
    return read();
  }

  /** Takes all of `word`, in either case, or nothing. */
  takeWord(word: string): string {
    let taken = "";
    while (taken.length < word.length && (this.peek() | 32) === word.charCodeAt(taken.length)) {
      taken += String.fromCharCode(this.next());
    }
    if (taken.length === word.length) return taken;
    if (taken !== "") this.unread(taken);
    return "";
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

  /** Skips the blanks of this line. If only a comment is left of it, takes that and the newline, and gives true. */
  takeEndOfLine(): boolean {
    let code;
    while ((code = this.peek()) !== 10 && isBlank(code)) this.next();
    if (code === 10 || code === 59) this.restOfLine();
    return code === 10 || code === 59 || code === END;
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
      } else if (isBlank(code)) this.next();
      else if (at < text.length) return code;
      else if (!this.refill()) return END;
    }
  }
}
