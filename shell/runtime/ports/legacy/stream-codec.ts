/** The C library's encodings that need a state: those with shifts, and those that combine letters with accents. */
import { EILSEQ } from "../../../../posix/errno.ts";
import { Converter } from "../../../../posix/iconv.ts";
import { Codec, INCOMPLETE, INVALID, SURROGATE } from "../codec.ts";

const ROOM = 64;

export class StreamCodec extends Codec {
  readonly plainBelow = 0;
  override readonly stateful = true;
  private readonly decoder: Converter;
  private readonly encoder: Converter;
  /** Tries each text first, so that one which fails half-way leaves the state of `encoder` alone. */
  private readonly trial: Converter;
  private readonly decoded = Buffer.alloc(ROOM);
  private readonly surplus: number[] = [];

  /** An encoding that `extendsAscii` has no shifts, so its only state is a letter that waits for an accent. */
  constructor(
    name: string,
    private readonly extendsAscii: boolean,
  ) {
    super();
    this.decoder = Converter.open("UTF-32LE", name)!;
    [this.encoder, this.trial] = [Converter.open(name, "UTF-8")!, Converter.open(name, "UTF-8")!];
  }

  override get keepsStrayBytes(): boolean {
    return this.extendsAscii;
  }

  override releaseEncoded(): Uint8Array {
    return this.extendsAscii ? this.finish() : new Uint8Array(0);
  }

  /**
   * Feeds the converter one more byte at a time, so that it takes no input beyond the character. Limiting the room
   * for output would be simpler, but glibc then repeats the second character of a pair for ever.
   */
  decode(bytes: Buffer, start: number, end: number): number {
    this.size = 0;
    for (let stop = start + 1; stop <= end; stop++) {
      const offered = bytes.subarray(start + this.size, stop);
      const { consumed, produced, errno } = this.decoder.convert(offered, this.decoded);
      this.size += consumed;
      if (produced > 0) return this.deliver(produced);
      if (errno !== EILSEQ) continue;
      // A letter that was waiting comes first, and the next call meets the bad byte again.
      const letter = this.releaseDecoded();
      if (letter !== undefined) return letter;
      this.size++;
      return INVALID;
    }
    return INCOMPLETE;
  }

  override releaseDecoded(): number | undefined {
    const produced = this.extendsAscii ? this.decoder.convert(undefined, this.decoded).produced : 0;
    return produced > 0 ? this.deliver(produced) : undefined;
  }

  override takeSurplus(): number[] {
    return this.surplus.splice(0);
  }

  encode(text: string): Uint8Array | undefined {
    if (SURROGATE.test(text)) return undefined;
    const bytes = Buffer.allocUnsafe(8 * text.length + ROOM);
    const source = Buffer.from(text);
    if (this.trial.convert(source, bytes).errno !== 0) return undefined;
    return bytes.subarray(0, this.encoder.convert(source, bytes).produced);
  }

  override finish(): Uint8Array {
    const bytes = Buffer.allocUnsafe(ROOM);
    this.trial.convert(undefined, bytes);
    return bytes.subarray(0, this.encoder.convert(undefined, bytes).produced);
  }

  private deliver(produced: number): number {
    for (let at = produced - 4; at > 0; at -= 4) this.surplus.push(this.decoded.readUInt32LE(at));
    return this.decoded.readUInt32LE(0);
  }
}
