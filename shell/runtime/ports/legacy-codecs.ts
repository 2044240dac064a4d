/** The encodings that need tables: iconv-lite's, and libc's for those that have shift states or that it lacks. */
import { EILSEQ } from "../../../posix/errno.ts";
import { Converter } from "../../../posix/iconv.ts";
import { Codec, INCOMPLETE, INVALID, SURROGATE } from "./codec.ts";

type Tables = typeof import("iconv-lite");

/** iconv-lite has codecs by these names too, but they are not plain character tables. */
const NOT_A_TABLE = /^(utf|ucs|unicode|cesu|base64|hex$|binary$)/i;
const LONGEST_SEQUENCE = 4;

export function legacyCodec(name: string): Codec | undefined {
  if (!/^[\w.:-]+$/.test(name)) return undefined;
  const tables = require("iconv-lite") as Tables;
  if (!NOT_A_TABLE.test(name) && tables.encodingExists(name)) return new TableCodec(tables, name);
  const decoder = Converter.open("UTF-32LE", name);
  const [encoder, trial] = [Converter.open(name, "UTF-8"), Converter.open(name, "UTF-8")];
  return decoder && encoder && trial && new LibcCodec(decoder, encoder, trial);
}

class TableCodec extends Codec {
  readonly plainBelow: number;
  /** What each sequence of bytes that has been met decodes to. */
  private readonly known = new Map<number, number>();
  /** Big5-HKSCS has sequences for a letter and an accent. The accents, by sequence; the last byte stands for it. */
  private readonly accents = new Map<number, number>();
  private accentAhead: { readonly at: number; readonly code: number } | undefined = undefined;

  constructor(
    private readonly tables: Tables,
    private readonly name: string,
  ) {
    super();
    // No later byte of a character is below the digits, which GB18030 uses.
    const controls = Buffer.from(Array.from({ length: 0x30 }, (_, byte) => byte));
    this.plainBelow = tables.decode(controls, name) === controls.toString("latin1") ? 0x30 : 0;
  }

  decode(bytes: Buffer, start: number, end: number): number {
    const accent = this.accentAt(bytes, start);
    this.size = 1;
    if (accent !== undefined) return accent;
    for (let size = 1, key = 1; size <= LONGEST_SEQUENCE; size++) {
      this.size = 0;
      if (start + size > end) return INCOMPLETE;
      key = key * 256 + bytes[start + size - 1];
      let code = this.known.get(key);
      if (code === undefined)
        this.known.set(key, (code = this.lookUp(key, bytes.subarray(start, start + size))));
      this.size = code === INVALID ? 1 : size;
      if (this.accents.has(key)) this.accentAhead = { at: start + --this.size, code: this.accents.get(key)! };
      if (code !== INCOMPLETE) return code;
    }
    this.size = 1;
    return INVALID;
  }

  encode(text: string): Uint8Array | undefined {
    // In a table of single bytes U+FFFD marks the gaps, and iconv-lite would give one of those for it.
    if (text.includes("\ufffd") && this.tables.encode("\ufffd", this.name).length === 1) return undefined;
    const bytes = this.tables.encode(text, this.name);
    // iconv-lite gives a question mark for what it cannot encode.
    const questions = bytes.reduce((count, byte) => count + Number(byte === 0x3f), 0);
    return questions === text.split("?").length - 1 && !SURROGATE.test(text) ? bytes : undefined;
  }

  override decodeRun(bytes: Buffer, start: number, end: number): string | undefined {
    if (this.accentAt(bytes, start) !== undefined) return undefined;
    const text = this.tables.decode(bytes.subarray(start, end), this.name, { stripBOM: false });
    return text.includes("\ufffd") ? undefined : text;
  }

  /** The buffer may have been filled again since the letter, and then plain bytes lead up to the same place. */
  private accentAt(bytes: Buffer, start: number): number | undefined {
    if (this.accentAhead?.at !== start || bytes[start - 1] < 0x80) this.accentAhead = undefined;
    return this.accentAhead?.code;
  }

  private lookUp(key: number, sequence: Buffer): number {
    const text = this.tables.getDecoder(this.name, { stripBOM: false }).write(sequence);
    if (/^[^\ufffd]\p{M}$/u.test(text)) this.accents.set(key, text.codePointAt(1)!);
    return text === "" ? INCOMPLETE : text[0] === "\ufffd" ? INVALID : text.codePointAt(0)!;
  }
}

class LibcCodec extends Codec {
  readonly plainBelow = 0;
  override readonly stateful = true;
  private readonly decoded = Buffer.alloc(4);

  constructor(
    private readonly decoder: Converter,
    private readonly encoder: Converter,
    /** Tries each text first, so that one which fails half-way leaves the shift state of `encoder` alone. */
    private readonly trial: Converter,
  ) {
    super();
  }

  decode(bytes: Buffer, start: number, end: number): number {
    // With more than a few bytes before it, iconv converts far ahead only to throw the work away.
    const stop = Math.min(end, start + 16);
    const { consumed, produced, errno } = this.decoder.convert(bytes.subarray(start, stop), this.decoded);
    this.size = consumed;
    if (produced > 0) return this.decoded.readUInt32LE();
    if (consumed > 0 && start + consumed < end) {
      const code = this.decode(bytes, start + consumed, end);
      this.size += consumed;
      return code;
    }
    if (errno !== EILSEQ) return INCOMPLETE;
    this.size = 1;
    return INVALID;
  }

  encode(text: string): Uint8Array | undefined {
    if (SURROGATE.test(text)) return undefined;
    const bytes = Buffer.allocUnsafe(8 * text.length + 16);
    const source = Buffer.from(text);
    if (this.trial.convert(source, bytes).errno !== 0) return undefined;
    return bytes.subarray(0, this.encoder.convert(source, bytes).produced);
  }

  override finish(): Uint8Array {
    const bytes = Buffer.allocUnsafe(16);
    return bytes.subarray(0, this.encoder.convert(undefined, bytes).produced);
  }
}
