/** The body of a response, as the device of a port. */
import { Device, NOT_READY } from "../../../shell/api/ports.ts";
import { unwatch } from "../http/dropped-ports.ts";
import { HttpError } from "../http/failures.ts";
import { decompressed, type Source } from "./decompression.ts";
import type { Exchange } from "./exchange.ts";
import { asFetchError, type Target } from "./values.ts";

/** It lets go of the connection as soon as the body has ended or failed. */
export class Body extends Device {
  readonly kind = "fetch";
  readonly bufferSize = 65536;
  private source: Source | undefined;
  /** A body that failed must not seem to end well when it is read again. */
  private failure: unknown = undefined;

  constructor(
    private readonly exchange: Exchange,
    private readonly target: Target,
    encodings: readonly string[],
  ) {
    super();
    try {
      this.source = decompressed(exchange.body, exchange.body.isOver ? [] : encodings);
    } catch (thrown) {
      exchange.finish();
      throw thrown;
    }
  }

  /** How many bytes have come, and how many will if the server has said. */
  get progress(): { done: number; total: number | undefined } {
    const { received, framing } = this.exchange.body;
    return { done: received, total: typeof framing === "number" ? framing : undefined };
  }

  override read(bytes: Buffer, start: number, end: number): number {
    return this.guarded(() => {
      const count = this.source?.read(bytes, start, end) ?? 0;
      if (count === 0) this.release();
      return count;
    });
  }

  override wait(): boolean {
    return this.guarded(() => this.source === undefined || this.exchange.connection.wait("read"));
  }

  override hasInput(): boolean {
    return (
      this.source === undefined ||
      this.exchange.body.isOver ||
      this.guarded(() => this.exchange.connection.hasInput())
    );
  }

  override close(): void {
    // A signal handler or another thread may close it while a read waits.
    if (this.source !== undefined) this.failure ??= new HttpError("the body was closed before its end");
    this.release();
  }

  /** Waits for some of the body, and gives the count, which is 0 at the end. */
  readSome(bytes: Buffer, start = 0): number {
    for (;;) {
      const count = this.read(bytes, start, bytes.length);
      if (count !== NOT_READY) return count;
      this.wait();
    }
  }

  /** Reads to the end, or until it has `most` bytes, and closes. With `lenient`, a failure is only an early end. */
  readAll(most = Infinity, lenient = false): Uint8Array {
    let bytes = Buffer.allocUnsafe(Math.min((this.progress.total ?? 4000) + 1, 1 << 20));
    let size = 0;
    try {
      for (let count; size < most && (count = this.readSome(bytes, size)) > 0;) {
        if ((size += count) < bytes.length) continue;
        bytes = Buffer.concat([bytes], 2 * size);
      }
    } catch (thrown) {
      if (!lenient || this.failure === undefined) throw thrown;
    } finally {
      this.close();
    }
    return new Uint8Array(bytes.subarray(0, size));
  }

  private release(): void {
    if (this.source === undefined) return;
    this.source.close?.();
    this.source = undefined;
    this.exchange.finish();
    unwatch(this);
  }

  private guarded<T>(action: () => T): T {
    try {
      if (this.failure !== undefined) throw this.failure;
      return action();
    } catch (thrown) {
      const error = asFetchError(thrown, this.target);
      if (error !== thrown) {
        this.failure = thrown;
        this.release();
      }
      throw error;
    }
  }
}
