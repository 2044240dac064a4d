/** A place in a text or in a port's input, for parsers. */
import type { Position } from "../values/place.ts";
import { Str } from "../values/string.ts";
import { END, type Port } from "./port.ts";

const FIRST_WINDOW = 64;
const LARGEST_WINDOW = 65536;

/**
 * Runs of text are found by sticky regular expressions, which are fast before V8 has optimised anything. On a port,
 * `text` is a window on what has arrived: the cursor waits for no more input than its user looks at, and `release`
 * gives back what was not taken.
 */
export class TextCursor {
  text = "";
  at = 0;
  line = 0;
  /** The column is `at - lineStart`. Tabs and characters above U+FFFF move this to keep that true. */
  lineStart = 0;
  readonly file: string | undefined;
  private readonly port: Port | undefined;
  private window = FIRST_WINDOW;
  /** Whether `text` is the bytes just before the start of the port's buffer. */
  private borrowed = false;

  constructor(source: string | Port, file?: string) {
    if (typeof source === "string") {
      this.text = source;
      this.file = file;
    } else {
      this.port = source;
      this.file = source.filename instanceof Str ? source.filename.text : undefined;
      this.follow(source);
    }
  }

  /** Copies the line and column from a port. */
  follow(port: Port): void {
    this.line = port.line;
    this.lineStart = this.at - port.column;
  }

  /** Leaves the port just after the last character taken. */
  release(): void {
    const { port } = this;
    if (port === undefined) return;
    const unused = this.text.length - this.at;
    if (unused > 0 && this.borrowed) port.input.start -= unused;
    else if (unused > 0) port.putBack(this.text.slice(this.at));
    port.line = this.line;
    port.column = this.at - this.lineStart;
    this.dropText();
  }

  position(): Position {
    return { file: this.file, line: this.line, column: this.at - this.lineStart };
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
      this.borrowed = false;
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

  /** Called when `text` is used up. Gives false at the end of the input. */
  protected refill(): boolean {
    const { port } = this;
    if (port === undefined) return false;
    this.dropText();
    if (port.peekChar() === END) return false;
    const { bytes, start, end } = port.input;
    const { plainBelow } = port.codec;
    const limit = Math.min(end, start + this.window);
    let stop = start;
    while (stop < limit && bytes[stop] < plainBelow) stop++;
    this.borrowed = stop > start;
    if (this.borrowed) {
      this.text = bytes.toString("latin1", start, stop);
      port.input.start = stop;
      if (stop === limit) this.window = Math.min(2 * this.window, LARGEST_WINDOW);
    } else {
      this.text = String.fromCodePoint(port.readChar());
    }
    return true;
  }

  private dropText(): void {
    this.lineStart -= this.at;
    this.text = "";
    this.at = 0;
  }
}
