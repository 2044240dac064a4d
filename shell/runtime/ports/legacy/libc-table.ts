/** The C library's converters, used as tables: each call starts from the initial state. */
import { EINVAL } from "../../../../posix/errno.ts";
import { Converter } from "../../../../posix/iconv.ts";
import { INCOMPLETE, INVALID } from "../codec.ts";
import { PLAIN_BELOW, type Table } from "./table-codec.ts";

/** Letters that JIS X 0213 and Big5-HKSCS join with a following accent into one sequence. */
const JOINING_LETTERS = ["か", "Ê"];
/** Enough for any one character, with its shifts. */
const ROOM = 32;

const tables = new Map<string, LibcTable>();

export class LibcTable implements Table {
  readonly extendsAscii: boolean;
  /** Whether one sequence may be several characters, or one character several sequences, as in windows-1258. */
  readonly combines: boolean;

  private constructor(
    private readonly decoder: Converter,
    private readonly encoder: Converter,
  ) {
    const bytes = Array.from({ length: 256 }, (_, byte) => Buffer.of(byte));
    const results = bytes.map((byte) => convert(decoder, byte, ROOM));
    this.extendsAscii = results
      .slice(0, PLAIN_BELOW)
      .every(({ output }, code) => output.toString("utf16le") === String.fromCharCode(code));
    this.combines =
      results.some(({ errno, output }) => errno === 0 && output.length !== 2) ||
      JOINING_LETTERS.some((letter) => this.encode(letter)?.length === 0);
  }

  static named(name: string): LibcTable | undefined {
    const key = name.toUpperCase();
    if (!tables.has(key)) {
      const [decoder, encoder] = [Converter.open("UTF-16LE", key), Converter.open(key, "UTF-16LE")];
      if (decoder && encoder) tables.set(key, new LibcTable(decoder, encoder));
    }
    return tables.get(key);
  }

  lookUp(sequence: Buffer): number {
    const { errno, output } = convert(this.decoder, sequence, ROOM);
    if (errno === EINVAL) return INCOMPLETE;
    return errno === 0 ? (output.toString("utf16le").codePointAt(0) ?? INVALID) : INVALID;
  }

  decode(bytes: Buffer): string | undefined {
    const { errno, output } = convert(this.decoder, bytes, 2 * bytes.length + ROOM);
    return errno === 0 ? output.toString("utf16le") : undefined;
  }

  encode(text: string): Uint8Array | undefined {
    const { errno, output } = convert(this.encoder, Buffer.from(text, "utf16le"), 4 * text.length + ROOM);
    return errno === 0 ? output : undefined;
  }
}

const discarded = Buffer.alloc(ROOM);

/** Converts `input`, and then resets the converter. Anything that the converter was holding back is dropped. */
function convert(converter: Converter, input: Buffer, room: number): { errno: number; output: Buffer } {
  const output = Buffer.allocUnsafe(room);
  const { errno, produced } = converter.convert(input, output);
  converter.convert(undefined, discarded);
  return { errno, output: output.subarray(0, produced) };
}
