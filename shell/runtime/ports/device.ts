/** What lies under a port's buffers: a descriptor, memory, or procedures that a script supplied. */
import { miscError } from "../exceptions/errors.ts";

/** What `read` and `write` give when the caller is to `wait` and try again. */
export const NOT_READY = -1;

/**
 * `read` and `write` never block, and `wait` never moves data. Signal handlers run only inside `wait`, when the
 * buffers are consistent, so a handler may use the same port or throw without a byte being lost or repeated.
 */
export abstract class Device {
  /** The word in the port's printed form. */
  abstract readonly kind: string;
  /** How many bytes to move at a time. */
  abstract readonly bufferSize: number;

  /** Whether output is seen outside the port, and so has to be flushed before a child starts and at exit. */
  get external(): boolean {
    return true;
  }

  /** What to call it in the report of a failed write, if its port has no file name. */
  get description(): string | undefined {
    return undefined;
  }

  /** Whether the device can `seek`, in which case reading and writing share one position. */
  get seekable(): boolean {
    return false;
  }

  /** Gives the count, 0 at the end, or NOT_READY. The reader needs `wanted` bytes; the rest is read-ahead. */
  read(_bytes: Buffer, _start: number, _end: number, _wanted: number): number {
    return 0;
  }

  /** Gives the count, which may fall short, or NOT_READY. */
  write(_bytes: Buffer, start: number, end: number): number {
    return end - start;
  }

  /** Gives false if output has stalled, and a signal or a time limit cannot wait for it any longer. */
  wait(_direction: "read" | "write"): boolean {
    return true;
  }

  /** Whether a read would go ahead without waiting. */
  hasInput(): boolean {
    return true;
  }

  /** Puts back as many as possible of the last `count` bytes that were read, and returns how many it put back. */
  takeBack(_count: number): number {
    return 0;
  }

  /**
   * Whether `seek` is allowed. Unlike `seekable`, this is also true of a stream that accepts it, such as
   * /dev/null.
   */
  canSeek(): boolean {
    return this.seekable;
  }

  seek(_offset: number, _whence: number): number {
    throw miscError("port is not seekable");
  }

  truncate?(size: number): void;

  close(): void {}
}
