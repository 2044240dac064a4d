// Decompression with Node's zlib, a piece at a time.
import { nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";

const c = nativeCalls<{
  inflateOpen(windowBits: number): Result<bigint>;
  inflate(stream: bigint, input: Uint8Array, output: Uint8Array): [number, number, number];
  inflateReset(stream: bigint): number;
  inflateClose(stream: bigint): void;
}>();

const WINDOW_BITS = { gzip: 31, zlib: 15, raw: -15 };
const Z_OK = 0;
const Z_STREAM_END = 1;
const Z_BUF_ERROR = -5;

export class Inflater {
  private readonly stream: bigint;

  constructor(format: keyof typeof WINDOW_BITS) {
    this.stream = checked<bigint>(c.inflateOpen(WINDOW_BITS[format]));
  }

  inflate(
    input: Uint8Array,
    output: Uint8Array,
  ): { consumed: number; produced: number; state: "going" | "ended" | "corrupt" } {
    const [consumed, produced, status] = c.inflate(this.stream, input, output);
    const going = status === Z_OK || status === Z_BUF_ERROR;
    return { consumed, produced, state: going ? "going" : status === Z_STREAM_END ? "ended" : "corrupt" };
  }

  /** Makes ready for another stream of the same format. */
  reset(): void {
    c.inflateReset(this.stream);
  }

  /** It must not be used again. */
  close(): void {
    c.inflateClose(this.stream);
  }
}
