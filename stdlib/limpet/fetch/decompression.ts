/** Undoing a response's Content-Encoding as its body arrives. */
import { Inflater } from "../../../posix/inflate.ts";
import { NOT_READY } from "../../../shell/api/ports.ts";
import { HttpError } from "../http/failures.ts";

/** `read` gives the count, 0 at the end, or NOT_READY. */
export interface Source {
  read(bytes: Buffer, start: number, end: number): number;
  close?(): void;
}

const GZIP_FIRST_BYTE = 0x1f;
const DEFLATE_METHOD = 8;

/** A word that names no compression, such as the "utf-8" that some servers put here, changes nothing. */
export function decompressed(source: Source, encodings: readonly string[]): Source {
  const unknown = encodings.find((encoding) => ["br", "zstd", "compress"].includes(encoding));
  if (unknown !== undefined) throw new HttpError(`the content encoding ${unknown} is not supported`);
  return encodings
    .filter((encoding) => ["gzip", "x-gzip", "deflate"].includes(encoding))
    .reduceRight((inner, encoding) => new Decompressor(inner, encoding), source);
}

class Decompressor implements Source {
  private readonly store = Buffer.allocUnsafe(32768);
  private unread = this.store.subarray(0, 0);
  private inflater: Inflater | undefined = undefined;
  private inStream = false;

  constructor(
    private readonly source: Source,
    private readonly encoding: string,
  ) {}

  read(bytes: Buffer, start: number, end: number): number {
    for (;;) {
      if (!this.inStream && this.unread.length > 0) this.beginStream();
      if (this.inStream) {
        const { consumed, produced, state } = this.inflater!.inflate(this.unread, bytes.subarray(start, end));
        if (state === "corrupt") throw new HttpError(`the body is not valid ${this.encoding} data`);
        this.unread = this.unread.subarray(consumed);
        this.inStream = state === "going";
        if (produced > 0) return produced;
      }
      if (this.unread.length > 0) continue;
      const count = this.source.read(this.store, 0, this.store.length);
      if (count === 0 && this.inStream) throw new HttpError(`the body's ${this.encoding} data was cut short`);
      if (count === 0 || count === NOT_READY) return count;
      this.unread = this.store.subarray(0, count);
    }
  }

  close(): void {
    this.inflater?.close();
    this.inflater = undefined;
    this.source.close?.();
  }

  /** One gzip stream may follow another, and anything else after the first is padding. */
  private beginStream(): void {
    const first = this.unread[0];
    this.inStream = this.inflater === undefined || (this.encoding !== "deflate" && first === GZIP_FIRST_BYTE);
    if (!this.inStream) this.unread = this.store.subarray(0, 0);
    else if (this.inflater !== undefined) this.inflater.reset();
    // Servers disagree on whether "deflate" has zlib's header.
    else
      this.inflater = new Inflater(
        this.encoding !== "deflate" ? "gzip" : (first & 15) === DEFLATE_METHOD ? "zlib" : "raw",
      );
  }
}
