/** Watching one output of a command: showing it, labelling its lines, or giving them to a procedure as they come. */
import { poll, POLLERR, POLLIN, POLLOUT } from "../../../posix/poll.ts";
import { decodeText, encodeText } from "../../../posix/text.ts";
import { readNow, writeNow } from "../../../posix/transfer.ts";
import { callForValues } from "../../runtime/control/machine.ts";
import { Port } from "../../runtime/ports/port.ts";
import { Str } from "../../runtime/values/string.ts";
import type { Procedure } from "../../runtime/values/values.ts";
import { watchers } from "../blocking.ts";
import { holdPipe, release } from "./held-descriptors.ts";
import type { Outlet } from "./pumps.ts";

const PIPE_SIZE = 65536;
/** The kernel does not mix a write of up to this many bytes with another process's. */
const PIPE_BUF = 4096;
/** The most bytes of an unfinished line that are held back, and the most output that is kept for an error. */
const MOST_HELD = 1 << 20;
const NEWLINE = 10;

export interface TapSettings {
  /** Where the output is to be captured, or was redirected to. A descriptor becomes the tap's own. */
  readonly destination: Port | number | undefined;
  /** Where it is to be shown. */
  readonly screen: Port | undefined;
  readonly prefix: string | undefined;
  readonly onLine: Procedure | undefined;
  /** Whether the end of the output is kept, for the error if the command fails. */
  readonly keeps: boolean;
}

/** A pump for a watched output. It stops reading while its destination is full, so it needs little memory. */
export class Tap implements Outlet {
  readonly childEnd: number;
  revents = 0;
  private readonly readEnd: number;
  /** The bytes that have not yet been written to the destination descriptor. */
  private unsent: Buffer = Buffer.alloc(0);
  /** The buffer for the next read. Fresh ones would pile up faster than they are collected. */
  private spare: Buffer | undefined = undefined;
  private readonly kept = new Tail();
  private readonly shownLines = new Lines();
  private readonly givenLines = new Lines();
  /** Whether the start of the present line has been shown. */
  private withinLine = false;
  private muted = false;

  constructor(private readonly settings: TapSettings) {
    [this.readEnd, this.childEnd] = holdPipe();
    watchers.add(this);
  }

  get fd(): number {
    return this.unsent.length > 0 ? (this.settings.destination as number) : this.readEnd;
  }

  get events(): number {
    return this.unsent.length > 0 ? POLLOUT : POLLIN;
  }

  get finished(): boolean {
    return !watchers.has(this);
  }

  /** The end of the output so far. */
  get tail(): Uint8Array {
    return this.kept.copy();
  }

  serve(): void {
    if (this.unsent.length > 0) return this.send();
    // Whatever is given the bytes may wait, and so call this again. The buffer is not spare until they are dealt with.
    const bytes = this.spare ?? Buffer.allocUnsafe(PIPE_SIZE);
    this.spare = undefined;
    const count = readNow(this.readEnd, bytes, 0, bytes.length);
    if (count === 0) this.end();
    else if (count !== undefined) this.take(bytes.subarray(0, count));
    this.spare = bytes;
  }

  finish(): void {
    if (!this.finished) this.serve();
    if (!this.finished && this.unsent.length > 0 && isWritable(this.fd)) this.send();
    if (!this.finished) this.end();
  }

  stop(): void {
    if (!watchers.delete(this)) return;
    release(this.readEnd);
    if (typeof this.settings.destination === "number") release(this.settings.destination);
  }

  mute(): void {
    this.muted = true;
  }

  private take(bytes: Buffer): void {
    const { destination, screen, prefix, onLine, keeps } = this.settings;
    if (keeps) this.kept.add(bytes);
    if (this.muted) return;
    if (typeof destination === "number") this.unsent = bytes;
    else if (destination?.closed === false) destination.writeBytes(bytes);
    if (screen !== undefined && prefix === undefined) this.show(bytes);
    else if (screen !== undefined) this.label(this.shownLines.add(bytes), this.shownLines.size > MOST_HELD);
    if (onLine !== undefined) for (const line of this.givenLines.add(bytes)) this.give(line.subarray(0, -1));
  }

  private end(): void {
    try {
      if (this.muted) return;
      // A last line is ended, so that whatever is shown next does not join it.
      if (this.shownLines.size > 0 || this.withinLine)
        this.label(this.shownLines.add(Buffer.of(NEWLINE)), false);
      if (this.givenLines.size > 0) this.give(this.givenLines.takeRest());
    } finally {
      this.stop();
    }
  }

  private send(): void {
    // The reader has gone. Close the pipe, so that the command gets the SIGPIPE and the shell does not.
    if (this.revents & POLLERR) return this.stop();
    const count = writeNow(this.fd, this.unsent, 0, this.unsent.length);
    this.unsent = this.unsent.subarray(count ?? 0);
  }

  /** Shows whole lines in writes that are small enough not to be mixed. With `andRest`, the unended line follows. */
  private label(lines: Buffer[], andRest: boolean): void {
    const prefix = encodeText(this.settings.prefix!);
    let batch: Uint8Array[] = [];
    let size = 0;
    for (const line of andRest ? [...lines, this.shownLines.takeRest()] : lines) {
      if (size > 0 && size + prefix.length + line.length > PIPE_BUF) {
        this.show(Buffer.concat(batch));
        [batch, size] = [[], 0];
      }
      if (!this.withinLine) batch.push(prefix);
      batch.push(line);
      size += prefix.length + line.length;
      this.withinLine = line.at(-1) !== NEWLINE;
    }
    if (size > 0) this.show(Buffer.concat(batch));
  }

  private show(bytes: Uint8Array): void {
    const screen = this.settings.screen!;
    if (screen.closed) return;
    screen.flush();
    screen.writeBytes(bytes);
    screen.flush();
  }

  private give(line: Uint8Array): void {
    if (!this.muted) callForValues(this.settings.onLine!, [new Str(decodeText(line))]);
  }
}

function isWritable(fd: number): boolean {
  const entry = { fd, events: POLLOUT, revents: 0 };
  poll([entry], 0);
  return entry.revents === POLLOUT;
}

/** The last `MOST_HELD` bytes of a stream. */
class Tail {
  private bytes = Buffer.alloc(0);
  private size = 0;

  add(more: Buffer): void {
    if (this.size + more.length > 2 * MOST_HELD) {
      this.bytes.copyWithin(0, this.size - MOST_HELD, this.size);
      this.size = MOST_HELD;
    }
    const size = this.size + more.length;
    if (size > this.bytes.length) this.bytes = Buffer.concat([this.bytes], Math.min(2 * size, 2 * MOST_HELD));
    this.size += more.copy(this.bytes, this.size);
  }

  copy(): Uint8Array {
    return Buffer.from(this.bytes.subarray(Math.max(0, this.size - MOST_HELD), this.size));
  }
}

/** Cuts a stream of bytes into lines. */
class Lines {
  /** The number of bytes in the line that has not ended yet. */
  size = 0;
  private pieces: Buffer[] = [];

  /** Gives the lines that `bytes` end, each with its newline. */
  add(bytes: Buffer): Buffer[] {
    const lines: Buffer[] = [];
    let start = 0;
    for (let end; (end = bytes.indexOf(NEWLINE, start) + 1) > 0; start = end) {
      const line = bytes.subarray(start, end);
      lines.push(this.size === 0 ? line : Buffer.concat([this.takeRest(), line]));
    }
    if (start < bytes.length) this.pieces.push(Buffer.from(bytes.subarray(start)));
    this.size += bytes.length - start;
    return lines;
  }

  takeRest(): Buffer {
    const rest = Buffer.concat(this.pieces);
    [this.pieces, this.size] = [[], 0];
    return rest;
  }
}
