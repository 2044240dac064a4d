/** The bytes that were written to a port and have not reached its device. */
import { runAsyncs } from "../control/machine.ts";
import { nameSubject } from "../exceptions/error-subject.ts";
import { Str } from "../values/string.ts";
import type { Value } from "../values/values.ts";
import { type Device, NOT_READY } from "./device.ts";
import { NO_BYTES } from "./input-buffer.ts";

/** The buffers that hold output for the outside world. Being here keeps a buffer's owner alive until it is flushed. */
export const unflushed = new Set<OutputBuffer>();

/** A write is appended whole before any of it is flushed, so a signal handler's output never lands inside it. */
export class OutputBuffer {
  bytes = NO_BYTES;
  end = 0;
  /** A writer may store bytes below this index and move `end`. It is 0 while the buffer is empty. */
  limit = 0;
  /** Holding this many bytes forces a flush. */
  size: number;
  flushesLines = false;
  /** The first write error that made the buffer discard output. */
  loss: unknown = undefined;
  private start = 0;
  /** Gives the last bytes written, which the codec is keeping in case the next character joins them. */
  private heldBack: (() => Uint8Array) | undefined = undefined;

  constructor(
    readonly device: Device,
    readonly owner: { readonly filename: Value },
  ) {
    this.size = device.bufferSize;
  }

  get pending(): number {
    return this.end - this.start;
  }

  /** Makes room for `count` more bytes after `end`. The writer calls `flushIfFull` when it has stored them. */
  reserve(count: number): void {
    if (this.end + count > this.bytes.length) {
      const { bytes, start, end, pending } = this;
      this.bytes = Buffer.allocUnsafe(Math.max(2 * this.size, 2 * pending + count));
      if (pending > 0) bytes.copy(this.bytes, 0, start, end);
      this.start = 0;
      this.end = pending;
    }
    if (this.limit === 0 && this.size > 1 && this.device.external) unflushed.add(this);
    this.limit = Math.min(this.size, this.bytes.length);
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.end);
    this.end += bytes.length;
  }

  /**
   * Records that the codec is holding output back. The next flush calls `bytes` for it, unless it only makes room.
   */
  holdBack(bytes: () => Uint8Array): void {
    this.heldBack = bytes;
    if (this.size === 1) this.release();
  }

  release(): void {
    const bytes = this.heldBack?.();
    this.heldBack = undefined;
    if (bytes !== undefined) this.append(bytes);
  }

  flushIfFull(): void {
    if (this.end >= this.size) this.flush();
  }

  /** Gives false, and keeps what is left, if the device gave up waiting. */
  flush(): boolean {
    while (!this.tryFlush()) {
      unflushed.add(this);
      if (!this.device.wait("write")) return false;
    }
    return true;
  }

  /** Writes what can be written without waiting. Gives whether that was everything. */
  tryFlush(): boolean {
    if (this.limit === 0) return true;
    if (this.end < this.size) this.release();
    try {
      while (this.start < this.end) {
        const count = this.device.write(this.bytes, this.start, this.end);
        if (count === NOT_READY) return false;
        this.start += count;
      }
    } catch (error) {
      const { filename } = this.owner;
      const name = filename instanceof Str ? filename.text : this.device.description;
      if (name !== undefined) nameSubject(error, name);
      // The failure is reported once, here, and not again at every later flush.
      this.loss ??= error;
      this.discard();
      // A broken pipe comes with SIGPIPE, which by default ends the script quietly.
      runAsyncs();
      throw error;
    }
    const { heldBack } = this;
    this.discard();
    // It stays among the unflushed buffers while a letter may be waiting.
    if ((this.heldBack = heldBack) !== undefined) this.reserve(0);
    return true;
  }

  discard(): void {
    this.start = this.end = this.limit = 0;
    this.heldBack = undefined;
    if (this.bytes.length > 4 * this.size + 65536) this.bytes = NO_BYTES;
    unflushed.delete(this);
  }
}
