/** The bytes that a port has read and not yet delivered. */
import { type Device, NOT_READY } from "./device.ts";

export const NO_BYTES: Buffer = Buffer.alloc(0);

/** A request for more than this grows the buffer only as fast as data arrives. */
const LARGEST_FIRST_READ = 65536;

/**
 * A reader examines `bytes` from `start` to `end`, calls `fill` until it has enough, and only then advances
 * `start`.
 */
export class InputBuffer {
  bytes = NO_BYTES;
  start = 0;
  end = 0;
  /** Whether the device reported an end of file that no reader has been given yet. */
  ended = false;
  /** How many bytes to ask the device for. */
  size: number;
  /** Whole lines that `readLine` decoded ahead, one character to a byte, and the position of the first. */
  lines = "";
  linesPosition = 0;
  /** The position of `bytes[0]`. */
  private origin = 0;
  /** The bytes before this position were pushed back by the script, so they cannot be returned to the device. */
  private foreignEnd = -Infinity;

  /** `owner.prepareToRead` throws if the port is closed. */
  constructor(
    private readonly device: Device,
    private readonly owner: { prepareToRead(): void },
  ) {
    this.size = device.bufferSize;
  }

  get available(): number {
    return this.end - this.start;
  }

  /** Grows as bytes are delivered or given back. If `fill` changes it, a signal handler has used the port. */
  get position(): number {
    return this.origin + this.start;
  }

  /** Waits for more input, preferably `wanted` bytes. Gives false at the end of the file. */
  fill(wanted = 1): boolean {
    const known = this.origin + this.end;
    while (!this.ended && this.origin + this.end <= known && !this.tryFill(wanted)) this.device.wait("read");
    return !this.ended || this.origin + this.end > known;
  }

  /** Reads once. Gives false if that would have meant waiting. */
  tryFill(wanted: number): boolean {
    this.owner.prepareToRead();
    const needed = Math.min(wanted, Math.max(LARGEST_FIRST_READ, this.available));
    const room = Math.max(needed, this.size);
    if (this.bytes.length - this.end < room) this.rearrange(0, room);
    const count = this.device.read(this.bytes, this.end, this.end + room, needed);
    if (count === NOT_READY) return false;
    this.end += count;
    this.ended = count === 0;
    return true;
  }

  /** Waits until `count` bytes are available. Gives false if the file ends first. */
  require(count: number): boolean {
    while (this.available < count) if (!this.fill(count - this.available)) return false;
    return true;
  }

  /** Delivers `count` of the available bytes, as a view that is good until the buffer is next used. */
  take(count: number): Buffer {
    return this.bytes.subarray(this.start, (this.start += count));
  }

  unread(bytes: Uint8Array): void {
    this.owner.prepareToRead();
    const count = bytes.length;
    const justRead =
      count <= this.start && bytes.every((byte, i) => byte === this.bytes[this.start - count + i]);
    if (!justRead) {
      this.lines = "";
      this.foreignEnd = Math.max(this.foreignEnd, this.position);
      if (this.start < count) this.rearrange(count + (this.available >> 1), 0);
      this.bytes.set(bytes, this.start - count);
    }
    this.start -= count;
    this.ended = false;
  }

  /** Returns the read-ahead to the device, for another process to read. Gives whether nothing is left here. */
  giveBack(): boolean {
    const foreign = Math.max(0, this.foreignEnd - this.position);
    const count = this.device.takeBack(Math.max(0, this.available - foreign));
    this.lines = "";
    this.end -= count;
    this.origin += count;
    this.foreignEnd += count;
    return this.available === 0;
  }

  discard(): void {
    this.lines = "";
    this.origin += this.end;
    this.start = this.end = 0;
    this.ended = false;
  }

  /**
   * Moves the available bytes to leave room before and after them. The buffer doubles, so a long line takes linear
   * time.
   */
  private rearrange(before: number, after: number): void {
    const { bytes, start, end, available } = this;
    const needed = before + available + after;
    if (
      bytes.length < needed + (available >> 1) ||
      bytes.length > 16 * Math.max(needed, LARGEST_FIRST_READ)
    ) {
      this.bytes = Buffer.allocUnsafe(needed + available);
    }
    if (available > 0) bytes.copy(this.bytes, before, start, end);
    this.origin += start - before;
    this.start = before;
    this.end = before + available;
  }
}
