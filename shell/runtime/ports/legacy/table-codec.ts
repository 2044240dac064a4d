/** An encoding in which each sequence of bytes is one character, whatever comes before or after it. */
import { Codec, INCOMPLETE, INVALID, SURROGATE } from "../codec.ts";

/**
 * A byte below this is never part of a longer character. The limit is the digit 0, since GB18030 uses digits that
 * way.
 */
export const PLAIN_BELOW = 0x30;
const LONGEST_SEQUENCE = 4;

export interface Table {
  /** Whether each byte below PLAIN_BELOW is the character of that number. */
  readonly extendsAscii: boolean;
  /** The character that is all of `sequence`, INCOMPLETE or INVALID. */
  lookUp(sequence: Buffer): number;
  /** These two give `undefined` unless they can convert everything. */
  decode(bytes: Buffer): string | undefined;
  encode(text: string): Uint8Array | undefined;
}

export class TableCodec extends Codec {
  readonly plainBelow: number;
  /** What each sequence of bytes that has been met decodes to. */
  private readonly known = new Map<number, number>();

  constructor(private readonly table: Table) {
    super();
    this.plainBelow = table.extendsAscii ? PLAIN_BELOW : 0;
  }

  decode(bytes: Buffer, start: number, end: number): number {
    for (let size = 1, key = 1; size <= LONGEST_SEQUENCE; size++) {
      this.size = 0;
      if (start + size > end) return INCOMPLETE;
      key = key * 256 + bytes[start + size - 1];
      let code = this.known.get(key);
      if (code === undefined)
        this.known.set(key, (code = this.table.lookUp(bytes.subarray(start, start + size))));
      this.size = code === INVALID ? 1 : size;
      if (code !== INCOMPLETE) return code;
    }
    this.size = 1;
    return INVALID;
  }

  encode(text: string): Uint8Array | undefined {
    return SURROGATE.test(text) ? undefined : this.table.encode(text);
  }

  override decodeRun(bytes: Buffer, start: number, end: number): string | undefined {
    return this.table.decode(bytes.subarray(start, end));
  }
}
