/** The characters under the reader: a window of text, the position in it, and the options in force. */
import { type Irritant, StandardError } from "../runtime/errors.ts";
import { options, type ReadOptions } from "../runtime/options.ts";
import { formatPosition, type Position } from "../runtime/place.ts";
import { END, type Port } from "../runtime/ports/port.ts";
import { Char, EOF, type Value } from "../runtime/values.ts";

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
}

/** A character that was read, as an error message shows it. */
export function charOrEof(code: number): Value {
  return code === END ? EOF : Char.of(code);
}

/** What a token holds, by which brackets are delimiters. Each stops where the column needs care, too. */
const TOKEN = /[^()";\x07-\r \ud800-\udbff]*/y;
const TOKEN_TO_SQUARE = /[^()[\]";\x07-\r \ud800-\udbff]*/y;
const TOKEN_TO_CURLY = /[^()[\]{}";\x07-\r \ud800-\udbff]*/y;

/**
 * Runs of text are found by sticky regular expressions, which are fast before V8 has optimised anything. A subclass
 * whose `text` is not the whole input replaces it in `refill`.
 */
export abstract class Scanner {
  text = "";
  at = 0;
  line = 0;
  /** The column is `at - lineStart`. Tabs and characters above U+FFFF move this to keep that true. */
  lineStart = 0;
  /** What `#!` directives have changed. */
  overrides: Partial<ReadOptions> | undefined = undefined;
  options = options.read;
  private tokenPattern = TOKEN_TO_SQUARE;

  constructor(readonly file: string | undefined) {}

  /** Called when `text` is used up. Gives false at the end of the input. */
  protected abstract refill(): boolean;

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

  position(): Position {
    return { file: this.file, line: this.line, column: this.at - this.lineStart };
  }

  error(message: string, ...irritants: Irritant[]): ReadError {
    return new ReadError(this.position(), message, irritants, false);
  }

  /** The error for input that ends inside something that began at `start`. */
  unfinished(_start: Position, message: string, ...irritants: Irritant[]): ReadError {
    return new ReadError(this.position(), message, irritants, true);
  }

  peek(): number {
    return this.at < this.text.length || this.refill() ? this.text.codePointAt(this.at)! : END;
  }

  next(): number {
    const code = this.peek();
    if (code === END) return END;
    const column = this.at++ - this.lineStart;
    if (code > 0xffff) {
      this.at++;
      this.lineStart++;
    } else if (code <= 13) {
      if (code === 10) this.line++;
      if (code === 10 || code === 13) this.lineStart = this.at;
      else if (code === 9) this.lineStart -= 7 - (column % 8);
      else if (code === 8) this.lineStart += column > 0 ? 2 : 1;
      else if (code === 7) this.lineStart++;
    }
    return code;
  }

  /** Takes the next character if it is `char`. */
  take(char: string): boolean {
    if (this.peek() !== char.charCodeAt(0)) return false;
    this.next();
    return true;
  }

  /** Gives back `text`, which was just read and is printable ASCII. */
  unread(text: string): void {
    if (this.at < text.length) {
      this.lineStart += text.length - this.at;
      this.text = text + this.text.slice(this.at);
      this.at = text.length;
    }
    this.at -= text.length;
  }

  /** Takes what `pattern` matches: a sticky run of a class of characters that are each one column wide. */
  run(pattern: RegExp): string {
    let found = "";
    do {
      pattern.lastIndex = this.at;
      pattern.test(this.text);
      found += this.text.slice(this.at, (this.at = pattern.lastIndex));
    } while (this.at === this.text.length && this.refill());
    return found;
  }

  /** Takes the characters up to a delimiter. */
  token(): string {
    let token = this.run(this.tokenPattern);
    for (let code; (code = this.text.charCodeAt(this.at)) > 125 || code === 7 || code === 8 || code === 11;) {
      token += String.fromCodePoint(this.next()) + this.run(this.tokenPattern);
    }
    return token;
  }

  isDelimiter(code: number): boolean {
    if (code > 125 || code === 7 || code === 8 || code === 11) return false;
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
