/** Scanning a port. It waits for no more input than the reader needs, and gives back what was not used. */
import type { ReadOptions } from "../runtime/options.ts";
import { END, type Port } from "../runtime/ports/port.ts";
import { Str } from "../runtime/string.ts";
import { Scanner } from "./scanner.ts";

/** What `#!` directives have set, for the rest of each port. */
export const portOverrides = new WeakMap<Port, Partial<ReadOptions>>();

const FIRST_WINDOW = 64;

export class PortScanner extends Scanner {
  private window = FIRST_WINDOW;
  /** Whether `text` is the bytes just before the start of the port's buffer. */
  private borrowed = false;

  constructor(private readonly port: Port) {
    super(port.filename instanceof Str ? port.filename.text : undefined);
    this.attach();
  }

  /** Leaves the port just after the last character taken. */
  detach(): void {
    const { port } = this;
    const unused = this.text.length - this.at;
    if (unused > 0 && this.borrowed) port.input.start -= unused;
    else if (unused > 0) port.putBack(this.text.slice(this.at));
    port.line = this.line;
    port.column = this.at - this.lineStart;
    if (this.overrides !== undefined) portOverrides.set(port, this.overrides);
    this.dropText();
  }

  lend<T>(use: (port: Port) => T): T {
    this.detach();
    try {
      return use(this.port);
    } finally {
      this.attach();
    }
  }

  override unread(text: string): void {
    if (this.at < text.length) this.borrowed = false;
    super.unread(text);
  }

  protected refill(): boolean {
    const { port } = this;
    this.dropText();
    const code = port.peekChar();
    if (code === END) return false;
    const { bytes, start, end } = port.input;
    const { plainBelow } = port.codec;
    const limit = Math.min(end, start + this.window);
    let stop = start;
    while (stop < limit && bytes[stop] < plainBelow) stop++;
    this.borrowed = stop > start;
    if (this.borrowed) {
      this.text = bytes.toString("latin1", start, stop);
      port.input.start = stop;
      if (stop === limit) this.window = Math.min(2 * this.window, 65536);
    } else {
      this.text = String.fromCodePoint(port.readChar());
    }
    return true;
  }

  private attach(): void {
    this.line = this.port.line;
    this.lineStart = -this.port.column;
    this.overrides = portOverrides.get(this.port);
    this.loadOptions();
  }

  private dropText(): void {
    this.lineStart -= this.at;
    this.text = "";
    this.at = 0;
  }
}
