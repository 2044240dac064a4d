/** Pumps, which copy between a child's pipe and a port that has no descriptor. They run while the shell waits. */
import { bytesAvailable, F_SETFL, fcntl, O_NONBLOCK, read, write } from "../../../posix/descriptors.ts";
import { EAGAIN, isErrno } from "../../../posix/errno.ts";
import { POLLIN, POLLOUT } from "../../../posix/poll.ts";
import { readNow } from "../../../posix/transfer.ts";
import { type Watcher, watchers } from "../blocking.ts";
import { descriptorOf } from "../files/file-ports.ts";
import type { Port } from "../../runtime/ports/port.ts";
import { holdPipe, release } from "./held-descriptors.ts";

const PIPE_SIZE = 65536;

/** All drains share this buffer. That is safe because a port copies the bytes before it does anything else. */
let chunk: Buffer | undefined;

/** A pump for what children write. */
export interface Outlet extends Watcher {
  readonly childEnd: number;
  readonly finished: boolean;
  /** Takes what is in the pipe now, and waits for no more. */
  finish(): void;
  stop(): void;
  /** Keeps the pump from running Scheme code or waiting from now on. */
  mute(): void;
}

/** Copies what children write into a port, until the last of them closes the pipe. */
export class Drain implements Outlet {
  readonly fd: number;
  readonly childEnd: number;
  readonly events = POLLIN;
  revents = 0;

  /** Without a port, the bytes are thrown away. */
  constructor(private port: Port | undefined) {
    [this.fd, this.childEnd] = holdPipe();
    watchers.add(this);
  }

  get finished(): boolean {
    return !watchers.has(this);
  }

  serve(): void {
    chunk ??= Buffer.allocUnsafeSlow(PIPE_SIZE);
    const count = readNow(this.fd, chunk, 0, PIPE_SIZE);
    if (count === 0) this.stop();
    else if (count !== undefined && this.port?.closed === false)
      this.port.writeBytes(chunk.subarray(0, count));
  }

  mute(): void {
    if (this.port?.device.external) this.port = undefined;
  }

  finish(): void {
    if (!this.finished) this.serve();
    this.stop();
  }

  stop(): void {
    if (watchers.delete(this)) release(this.fd);
  }
}

/**
 * Offers a port's input to children. The shell keeps the reading end of the pipe open too, so that it gets no
 * SIGPIPE, and so that what the children leave unread can go back to the port.
 */
export class Feed implements Watcher {
  readonly childEnd: number;
  revents = 0;
  private readonly writeEnd: number;
  /** Whether the feed is waiting for input on the port's descriptor, rather than for room in the pipe. */
  private starved = false;
  private stopped = false;

  constructor(private readonly port: Port) {
    [this.childEnd, this.writeEnd] = holdPipe();
    fcntl(this.writeEnd, F_SETFL, O_NONBLOCK);
    watchers.add(this);
  }

  get fd(): number {
    return (this.starved ? descriptorOf(this.port) : undefined) ?? this.writeEnd;
  }

  get events(): number {
    return this.fd === this.writeEnd ? POLLOUT : POLLIN;
  }

  serve(): void {
    const { port } = this;
    const { input } = port;
    this.starved = !port.closed && input.available === 0 && !input.ended && !input.tryFill(PIPE_SIZE);
    // A custom port's code has run, and the children may have ended meanwhile.
    if (this.starved || this.stopped) return;
    if (input.available === 0) return this.endInput();
    try {
      input.start += write(this.writeEnd, input.bytes, input.start, input.end);
    } catch (error) {
      if (!isErrno(error, EAGAIN)) throw error;
    }
  }

  stop(): void {
    if (this.stopped) return;
    this.stopped = true;
    this.endInput();
    const left = Buffer.allocUnsafe(bytesAvailable(this.childEnd));
    const count = left.length > 0 ? read(this.childEnd, left) : 0;
    release(this.childEnd);
    if (count > 0 && !this.port.closed) this.port.input.unread(left.subarray(0, count));
  }

  private endInput(): void {
    if (watchers.delete(this)) release(this.writeEnd);
  }
}
