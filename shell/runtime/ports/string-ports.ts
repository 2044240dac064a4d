/** Ports on memory: strings and bytevectors. */
import { decodeText, encodeText } from "../../../posix/text.ts";
import { outOfRange } from "../exceptions/errors.ts";
import { type Codec, utf8 } from "./codec.ts";
import type { Strategy } from "./conversion.ts";
import { Device } from "./device.ts";
import { NO_BYTES } from "./input-buffer.ts";
import { Port } from "./port.ts";
import { readAllText } from "./read-text.ts";

export class MemoryDevice extends Device {
  readonly bufferSize: number;
  private length: number;
  private position = 0;

  constructor(
    readonly kind: string,
    private bytes: Uint8Array,
  ) {
    super();
    this.length = bytes.length;
    this.bufferSize = Math.min(bytes.length || 1024, 32768);
  }

  override get external(): boolean {
    return false;
  }

  override get seekable(): boolean {
    return true;
  }

  get contents(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  override read(bytes: Buffer, start: number, end: number): number {
    const count = Math.min(end - start, this.length - this.position);
    if (count > 0) bytes.set(this.bytes.subarray(this.position, (this.position += count)), start);
    return count;
  }

  override write(bytes: Buffer, start: number, end: number): number {
    const reach = this.position + end - start;
    if (reach > this.bytes.length) {
      const old = this.contents;
      this.bytes = Buffer.allocUnsafe(Math.max(reach, 2 * old.length));
      this.bytes.set(old);
    }
    this.position += bytes.copy(this.bytes, this.position, start, end);
    this.length = Math.max(this.length, reach);
    return end - start;
  }

  override seek(offset: number, whence: number): number {
    const target = offset + [0, this.position, this.length][whence];
    if (!(target >= 0 && target <= this.length)) throw outOfRange(offset);
    return (this.position = target);
  }

  override truncate(size: number): void {
    if (size < this.position || size > this.length) throw outOfRange(size);
    this.length = size;
  }

  /** Gives a copy of what was written, and starts afresh. */
  takeContents(): Uint8Array {
    const contents = new Uint8Array(this.contents);
    this.position = this.length = 0;
    return contents;
  }
}

/** Past this length, joining JavaScript strings piece by piece costs more memory than bytes do. */
const LONGEST_JOINED = 4096;

/**
 * Collects output in a JavaScript string. It switches to bytes once the text is long, or for anything but writing
 * text.
 */
export class StringOutputPort extends Port {
  declare readonly device: MemoryDevice;
  private joined: string | undefined = "";

  constructor() {
    super(new MemoryDevice("string", NO_BYTES), false, true);
  }

  /** All that has been written. */
  get text(): string {
    if (this.joined !== undefined) return this.joined;
    this.flush();
    return decodeBytes(this.device.contents, this.codec, this.strategy);
  }

  override writeString(text: string): void {
    if (this.joined === undefined || this.joined.length > LONGEST_JOINED) return super.writeString(text);
    this.joined += text;
    this.advanceOver(text);
  }

  override prepareToWrite(): void {
    super.prepareToWrite();
    const { joined } = this;
    this.joined = undefined;
    if (joined) this.output.append(encodeText(joined));
  }

  override setEncoding(name: string, codec: Codec): void {
    this.prepareToWrite();
    super.setEncoding(name, codec);
  }
}

export function openInputString(text: string): Port {
  return new Port(new MemoryDevice("string", encodeText(text)), true, false);
}

export function openOutputString(): StringOutputPort {
  return new StringOutputPort();
}

export function openInputBytes(bytes: Uint8Array): Port {
  return new Port(new MemoryDevice("r6rs-bytevector-input-port", bytes), true, false).setBinary();
}

export function openOutputBytes(): Port {
  return new Port(new MemoryDevice("r6rs-bytevector-output-port", NO_BYTES), false, true).setBinary();
}

/** The text that `bytes` stand for. In UTF-8 a leading byte-order mark is kept, as a character. */
export function decodeBytes(bytes: Uint8Array, codec: Codec, strategy: Strategy): string {
  if (codec === utf8 && strategy === "preserve") return decodeText(bytes);
  const reader = openInputBytes(bytes);
  reader.setEncoding("", codec);
  reader.strategy = strategy;
  if (codec === utf8) reader.markPosition = NaN;
  return readAllText(reader);
}

/** The bytes of `text` as a stream of its own, with any byte-order mark and closing shift. */
export function encodeString(text: string, codec: Codec, strategy: Strategy): Uint8Array {
  const writer = openOutputBytes();
  writer.setEncoding("", codec);
  writer.strategy = strategy;
  if (text !== "") writer.writeString(text);
  writer.close();
  return (writer.device as MemoryDevice).takeContents();
}
