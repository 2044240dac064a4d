/** How characters become bytes and back, and the encodings that every script may need. */
import { decodeText, encodeText } from "../../../posix/text.ts";
import type { InputBuffer } from "./input-buffer.ts";

/** The bytes are the start of a character, and more are needed. */
export const INCOMPLETE = -2;
export const INVALID = -3;

export abstract class Codec {
  /** Bytes below this stand for the same code, and are never part of another character. */
  abstract readonly plainBelow: number;
  /** Whether decoding changes the codec's state, so that no bytes can be decoded twice. */
  readonly stateful: boolean = false;
  /**
   * The number of bytes that the last `decode` consumed. After INCOMPLETE, it counts only bytes that are no longer
   * needed.
   */
  size = 0;

  /** Whether a byte that cannot be decoded can be written back as it was, among the others. */
  get keepsStrayBytes(): boolean {
    return this.plainBelow > 0;
  }

  /** The character at `start`, INCOMPLETE or INVALID. */
  abstract decode(bytes: Buffer, start: number, end: number): number;

  /** The bytes of `text`, or `undefined` if the encoding lacks one of its characters. A failure changes no state. */
  abstract encode(text: string): Uint8Array | undefined;

  /** Decodes many characters at once, or gives `undefined` to have them decoded one by one. */
  decodeRun(_bytes: Buffer, _start: number, _end: number): string | undefined {
    return undefined;
  }

  /** At the start of a stream, skips any byte-order mark and takes the byte order from it. */
  readMark(_input: InputBuffer): void {}

  /** What to write at the start of a stream. */
  mark?(): Uint8Array;

  /** What to write at the end of a stream, to get back to the initial state. */
  finish?(): Uint8Array;

  /** The characters that the last `decode` found after the one that it gave, last first. */
  takeSurplus?(): number[];

  /**
   * Some encodings hold a letter back in case an accent follows. These two methods return the letter that is held.
   */
  releaseDecoded?(): number | undefined;
  releaseEncoded?(): Uint8Array;
}

const ESCAPE_BASE = 0xdc00;

export function escapeByte(byte: number): number {
  return ESCAPE_BASE + byte;
}

/** The byte that `code` stands for, if it is one that could not be decoded. */
export function escapedByte(code: number): number | undefined {
  return code >= ESCAPE_BASE + 0x80 && code <= ESCAPE_BASE + 0xff ? code - ESCAPE_BASE : undefined;
}

export const SURROGATE = /[\ud800-\udfff]/u;

/** Skips `mark` if the input starts with it. Waits for no more input than it takes to tell. */
export function skipMark(input: InputBuffer, mark: ArrayLike<number>): boolean {
  for (let i = 0; i < mark.length; i++) {
    if (!input.require(i + 1) || input.bytes[input.start + i] !== mark[i]) return false;
  }
  input.start += mark.length;
  return true;
}

const UTF8_MARK = [0xef, 0xbb, 0xbf];

class Utf8 extends Codec {
  readonly plainBelow = 0x80;

  decode(bytes: Buffer, start: number, end: number): number {
    const lead = bytes[start];
    this.size = 1;
    if (lead < 0x80) return lead;
    if (lead < 0xc2 || lead > 0xf4) return INVALID;
    const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    // The second byte's range rules out overlong forms, surrogates and anything past U+10FFFF.
    let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    let code = lead & (0x7f >> length);
    for (; this.size < length; this.size++, low = 0x80, high = 0xbf) {
      if (start + this.size === end) {
        this.size = 0;
        return INCOMPLETE;
      }
      const byte = bytes[start + this.size];
      if (byte < low || byte > high) return INVALID;
      code = (code << 6) | (byte & 0x3f);
    }
    return code;
  }

  encode(text: string): Uint8Array | undefined {
    return SURROGATE.test(text) ? undefined : encodeText(text);
  }

  override decodeRun(bytes: Buffer, start: number, end: number): string | undefined {
    const text = decodeText(bytes, start, end);
    return SURROGATE.test(text) ? undefined : text;
  }

  override readMark(input: InputBuffer): void {
    skipMark(input, UTF8_MARK);
  }
}

/** An encoding in which each byte below `plainBelow` is the character of that number, and there are no others. */
class Identity extends Codec {
  override size = 1;

  constructor(
    readonly plainBelow: number,
    private readonly lacking: RegExp,
  ) {
    super();
  }

  decode(bytes: Buffer, start: number): number {
    return bytes[start] < this.plainBelow ? bytes[start] : INVALID;
  }

  encode(text: string): Uint8Array | undefined {
    return this.lacking.test(text) ? undefined : Buffer.from(text, "latin1");
  }

  override decodeRun(bytes: Buffer, start: number, end: number): string | undefined {
    const text = bytes.toString("latin1", start, end);
    return this.lacking.test(text) ? undefined : text;
  }
}

export const utf8: Codec = new Utf8();
export const latin1: Codec = new Identity(0x100, /[^\0-\xff]/);
export const ascii: Codec = new Identity(0x80, /[^\0-\x7f]/);
