/** UTF-16 and UTF-32. */
import { Codec, INCOMPLETE, INVALID, skipMark, SURROGATE } from "./codec.ts";
import type { InputBuffer } from "./input-buffer.ts";

/** If the encoding's name has no byte order, a stream starts with a byte-order mark. The default is big-endian. */
export class WideCodec extends Codec {
  readonly plainBelow = 0;
  private littleEndian: boolean;

  constructor(
    private readonly unit: 2 | 4,
    private readonly order: string | undefined,
  ) {
    super();
    this.littleEndian = order === "le";
  }

  decode(bytes: Buffer, start: number, end: number): number {
    this.size = 0;
    if (start + this.unit > end) return INCOMPLETE;
    const code = this.unitAt(bytes, start);
    const leads = this.unit === 2 && (code & 0xfc00) === 0xd800;
    if (leads && start + 4 > end) return INCOMPLETE;
    this.size = this.unit;
    if (!leads) return code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? INVALID : code;
    const trail = this.unitAt(bytes, start + 2);
    if ((trail & 0xfc00) !== 0xdc00) return INVALID;
    this.size = 4;
    return 0x10000 + ((code & 0x3ff) << 10) + (trail & 0x3ff);
  }

  encode(text: string): Buffer | undefined {
    if (SURROGATE.test(text)) return undefined;
    if (this.unit === 2) {
      const bytes = Buffer.from(text, "utf16le");
      return this.littleEndian ? bytes : bytes.swap16();
    }
    const bytes = Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)!).buffer);
    return this.littleEndian ? bytes : bytes.swap32();
  }

  override readMark(input: InputBuffer): void {
    if (this.order !== undefined) return;
    const little = [0xff, 0xfe, 0, 0].slice(0, this.unit);
    if (skipMark(input, little)) this.littleEndian = true;
    else if (skipMark(input, little.reverse())) this.littleEndian = false;
  }

  override mark(): Uint8Array {
    return this.encode(this.order === undefined ? "\ufeff" : "")!;
  }

  private unitAt(bytes: Buffer, at: number): number {
    return this.littleEndian ? bytes.readUIntLE(at, this.unit) : bytes.readUIntBE(at, this.unit);
  }
}
