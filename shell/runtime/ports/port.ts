/** A port: byte buffers over a device, and a codec. Reading more than a character is in read-text.ts. */
import { wrongType } from "../exceptions/errors.ts";
import { Str } from "../values/string.ts";
import { addressOf, type Printer, SchemeObject, type Value } from "../values/values.ts";
import { type Codec, INCOMPLETE, latin1, SURROGATE, utf8 } from "./codec.ts";
import { defaultStrategy, encodeFor, replaceInvalid, type Strategy, strategyNamed } from "./conversion.ts";
import type { Device } from "./device.ts";
import { InputBuffer } from "./input-buffer.ts";
import { OutputBuffer } from "./output-buffer.ts";

/** What `readChar` and `peekChar` give at the end of the file. */
export const END = -1;

export type Buffering = "none" | "line" | "block";

const NEWLINE = 10;
const SEEK_CUR = 1;
/** Up to this length, a loop over a string is faster than a call into Node. */
const SHORT_TEXT = 48;
const UNEVEN_WIDTH = /[\x07-\r\ud800-\udbff]/;

export class Port extends SchemeObject {
  line = 0;
  column = 0;
  filename: Value = false;
  closed = false;
  readonly input: InputBuffer;
  readonly output: OutputBuffer;
  encoding = "UTF-8";
  codec: Codec = utf8;
  strategy: Strategy = strategyNamed(defaultStrategy.get());
  /** The input position at which a byte-order mark may stand. */
  markPosition = 0;
  /** Whether the next text written starts a stream. */
  markDue = true;
  /** Characters that a stateful codec has decoded and no reader has taken, last first. */
  held: number[] | undefined = undefined;
  private plainBelow = 0x80;

  constructor(
    readonly device: Device,
    readonly readable: boolean,
    readonly writable: boolean,
  ) {
    super();
    this.input = new InputBuffer(device, this);
    this.output = new OutputBuffer(device, this);
  }

  /** The port's mode, written as for `open-file`. */
  get mode(): string {
    return (!this.writable ? "r" : this.readable ? "r+" : "w") + (this.output.size === 1 ? "0" : "");
  }

  /** Whether a reader would get something, if only the end of the file, without asking the device. */
  get hasBufferedInput(): boolean {
    return this.input.available > 0 || this.input.ended || Boolean(this.held?.length);
  }

  readChar(): number {
    const { input } = this;
    let code = input.start < input.end ? input.bytes[input.start] : 0x100;
    if (code < this.plainBelow) input.start++;
    else if ((code = this.decodeChar(true)) === END) return END;
    this.advance(code);
    return code;
  }

  peekChar(): number {
    const { input } = this;
    const code = input.start < input.end ? input.bytes[input.start] : 0x100;
    return code < this.plainBelow ? code : this.decodeChar(false);
  }

  unreadChar(code: number): void {
    const { input } = this;
    if (
      code < this.plainBelow &&
      input.start > 0 &&
      input.bytes[input.start - 1] === code &&
      !this.writable
    ) {
      input.start--;
      input.ended = false;
    } else {
      this.putBack(String.fromCodePoint(code));
    }
    if (code === NEWLINE && this.line > 0) this.line--;
    if (this.column > 0) this.column--;
  }

  /** Pushes `text` back so that it is read next. The line and column do not change. */
  putBack(text: string): void {
    if (!this.codec.stateful) return this.input.unread(encodeFor(this, text));
    this.held ??= [];
    for (const char of [...text].reverse()) this.held.push(char.codePointAt(0)!);
  }

  unreadString(text: string): void {
    if (text === "") return;
    this.putBack(text);
    this.line = Math.max(0, this.line - (text.split("\n").length - 1));
    this.column = Math.max(0, this.column - text.length);
  }

  writeChar(code: number): void {
    const { output } = this;
    if (code < this.plainBelow && output.end + 1 < output.limit && !output.flushesLines) {
      output.bytes[output.end++] = code;
      this.advance(code);
    } else {
      this.writeString(String.fromCodePoint(code));
    }
  }

  writeString(text: string): void {
    const { output, plainBelow } = this;
    if (text.length > SHORT_TEXT || output.end + text.length >= output.limit || output.flushesLines) {
      return this.encodeString(text);
    }
    const { bytes, end } = output;
    let printing = true;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= plainBelow) return this.encodeString(text);
      if (code < 0x20) printing = false;
      bytes[end + i] = code;
    }
    output.end += text.length;
    if (printing) this.column += text.length;
    else this.advanceOver(text);
  }

  writeByte(byte: number): void {
    const { output } = this;
    if (output.end + 1 < output.limit && !output.flushesLines) output.bytes[output.end++] = byte;
    else this.writeBytes(Uint8Array.of(byte));
  }

  writeBytes(bytes: Uint8Array): void {
    this.prepareToWrite();
    this.markDue = false;
    this.output.release();
    this.output.append(bytes);
    if (this.output.flushesLines && bytes.includes(NEWLINE)) this.output.flush();
    else this.output.flushIfFull();
  }

  flush(): void {
    this.output.flush();
  }

  /** The device is closed even if the last write fails. Gives false if the port was closed already. */
  close(): boolean {
    if (this.closed) return false;
    try {
      if (this.writable && this.codec.finish) this.writeBytes(this.codec.finish());
      this.output.flush();
    } finally {
      // A signal handler may have closed the port while the flush waited.
      if (!this.closed) this.release();
    }
    return true;
  }

  setEncoding(name: string, codec: Codec): void {
    if (this.writable && this.codec.finish) this.writeBytes(this.codec.finish());
    this.encoding = name;
    this.codec = codec;
    this.plainBelow = codec.plainBelow;
    this.markPosition = this.input.position;
    this.markDue = true;
    if (this.held !== undefined)
      this.putBack(this.held.splice(0).reduce((text, code) => String.fromCodePoint(code) + text, ""));
  }

  /** Makes each byte one character. */
  setBinary(): this {
    this.setEncoding("ISO-8859-1", latin1);
    return this;
  }

  setBuffering(mode: Buffering, size = this.device.bufferSize): void {
    this.output.flush();
    this.input.size = this.output.size = mode === "none" ? 1 : Math.max(1, size);
    this.output.flushesLines = mode === "line";
  }

  /** Moves the line and column past one character. */
  advance(code: number): void {
    if (code > 13 || code < 7 || code === 11 || code === 12) this.column++;
    else if (code === NEWLINE || code === 13) this.column = 0;
    else if (code === 9) this.column += 8 - (this.column % 8);
    else if (code === 8 && this.column > 0) this.column--;
    if (code === NEWLINE) this.line++;
  }

  advanceOver(text: string): void {
    let from = 0;
    if (text.length > SHORT_TEXT) {
      for (let at; (at = text.indexOf("\n", from)) >= 0; from = at + 1) this.advance(NEWLINE);
      if (!UNEVEN_WIDTH.test(text.slice(from))) {
        this.column += text.length - from;
        return;
      }
    }
    for (let i = from; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if ((code & 0xfc00) !== 0xd800) this.advance(code);
    }
  }

  /** Skips a byte-order mark, if this is where one may stand. */
  readMark(): void {
    if (this.input.position !== this.markPosition) return;
    this.codec.readMark(this.input);
    this.markPosition = NaN;
    if (this.writable && this.device.seekable) this.markDue = false;
  }

  prepareToRead(): void {
    if (this.closed) throw wrongType(this, 1, "open input port");
    if (this.output.limit > 0 && this.device.seekable) this.output.flush();
  }

  prepareToWrite(): void {
    if (this.closed) throw wrongType(this, 1, "open output port");
    if (!this.readable || !this.device.seekable) return;
    if (this.input.available > 0) this.device.seek(-this.input.available, SEEK_CUR);
    this.input.discard();
    this.markPosition = NaN;
  }

  print(out: Printer): void {
    const state = this.closed
      ? "closed"
      : !this.writable
        ? "input"
        : this.readable
          ? "input-output"
          : "output";
    const fd = "fd" in this.device && !this.closed ? String(this.device.fd) : undefined;
    out.text(`#<${state}: `);
    if (fd !== undefined && this.filename !== false) out.display(this.filename);
    else out.display(new Str(this.device.kind));
    out.text(` ${fd ?? addressOf(this).toString(16)}>`);
  }

  private release(): void {
    this.closed = true;
    try {
      this.input.giveBack();
    } finally {
      this.input.discard();
      this.output.discard();
      this.device.close();
    }
  }

  private decodeChar(consume: boolean): number {
    if (this.held?.length) return consume ? this.held.pop()! : this.held.at(-1)!;
    this.readMark();
    const { input } = this;
    let code: number;
    do {
      code = input.available > 0 ? this.codec.decode(input.bytes, input.start, input.end) : INCOMPLETE;
      if (code === INCOMPLETE && input.available > 0) input.start += this.codec.size;
    } while (code === INCOMPLETE && input.fill());
    const { codec } = this;
    if (code === INCOMPLETE) {
      code = codec.releaseDecoded?.() ?? INCOMPLETE;
      if (code === INCOMPLETE && input.available === 0) {
        if (consume) input.ended = false;
        return END;
      }
      codec.size = code === INCOMPLETE ? input.available : 0;
    }
    if (code < 0) code = replaceInvalid(this);
    if (consume || codec.stateful) input.start += codec.size;
    if (codec.stateful) this.held = [...(codec.takeSurplus?.() ?? []), ...(consume ? [] : [code])];
    return code;
  }

  private encodeString(text: string): void {
    const { output, codec } = this;
    this.prepareToWrite();
    if (codec === utf8 && text.length < 0x10000 && !SURROGATE.test(text)) {
      output.reserve(3 * text.length);
      output.end += output.bytes.write(text, output.end);
    } else {
      if (this.markDue && codec.mark) output.append(codec.mark());
      output.append(encodeFor(this, text, (before) => this.writeBytes(before)));
      if (codec.releaseEncoded) output.holdBack(() => codec.releaseEncoded!());
    }
    this.markDue = false;
    this.advanceOver(text);
    if (output.flushesLines && text.includes("\n")) output.flush();
    else output.flushIfFull();
  }
}
