/** Reading from a descriptor without taking a byte beyond what is wanted, since another program may be next to read. */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import { lseek, read, SEEK_CUR } from "../../../posix/descriptors.ts";
import { EBADF, Errno } from "../../../posix/errno.ts";
import { fileType, fstat, S_IFIFO, S_IFREG, S_IFSOCK } from "../../../posix/files.ts";
import { POLLIN } from "../../../posix/poll.ts";
import { decodeText } from "../../../posix/text.ts";
import { peekPipe, peekSocket, readNow } from "../../../posix/transfer.ts";
import { forkIfLasting, pollSignals } from "../processes/subshells.ts";
import type { Shell } from "../shell.ts";
import { waitForAny } from "../../system/blocking.ts";
import { flushAllPorts } from "../../system/files/standard-ports.ts";

export const END = -1;
export const TIMED_OUT = -2;

const FIRST_LOOK = 256;
const LARGEST_LOOK = 65536;

/** A file is read ahead and wound back, a pipe is peeked at, and anything else is read a byte at a time. */
export class Input {
  readonly fd: number;
  private readonly type: number;
  private bytes = Buffer.allocUnsafe(FIRST_LOOK);
  private at = 0;
  private end = 0;

  /** `deadline` is on the monotonic clock. Call `close` when done. */
  constructor(
    private readonly shell: Shell,
    fd: number,
    private readonly deadline = Infinity,
  ) {
    const channel = shell.descriptors.find(fd);
    if (channel === undefined) throw new Errno(EBADF, `${fd}`);
    this.fd = channel.descriptor();
    if (this.fd === 0) flushAllPorts();
    this.type = channel.type ?? fileType(fstat(this.fd));
    if (channel.owned) channel.type = this.type;
  }

  /** A byte, END or TIMED_OUT. */
  next(): number {
    return this.at < this.end ? this.bytes[this.at++] : this.refill();
  }

  /** The text up to `delimiter`, which is taken too and `kept` or not. Undefined at the end of the input. */
  until(delimiter: number, kept = false): string | undefined {
    const pieces: Buffer[] = [];
    for (;;) {
      if (this.next() < 0) return pieces.length === 0 ? undefined : decodeText(Buffer.concat(pieces));
      const start = this.at - 1;
      const found = this.bytes.indexOf(delimiter, start);
      const ends = found >= 0 && found < this.end;
      this.at = ends ? found + 1 : this.end;
      const stop = ends && !kept ? found : this.at;
      if (ends && pieces.length === 0) return decodeText(this.bytes, start, stop);
      pieces.push(Buffer.from(this.bytes.subarray(start, stop)));
      if (ends) return decodeText(Buffer.concat(pieces));
    }
  }

  /** Leaves the descriptor just after the last byte that was taken. */
  close(): void {
    const { fd, type, at, end } = this;
    this.at = this.end = 0;
    if (type === S_IFREG && at < end) lseek(fd, at - end, SEEK_CUR);
    if ((type === S_IFIFO || type === S_IFSOCK) && at > 0) readNow(fd, this.bytes, 0, at);
  }

  private refill(): number {
    const { fd, type } = this;
    const wasFull = this.end === this.bytes.length;
    this.close();
    if (wasFull && this.bytes.length < LARGEST_LOOK) this.bytes = Buffer.allocUnsafe(4 * this.bytes.length);
    const { bytes } = this;
    for (;;) {
      if (wasFull) pollSignals(this.shell);
      const count =
        type === S_IFREG
          ? read(fd, bytes)
          : type === S_IFIFO
            ? peekPipe(fd, bytes, 0, bytes.length)
            : type === S_IFSOCK
              ? peekSocket(fd, bytes, 0, bytes.length)
              : readNow(fd, bytes, 0, 1);
      if (count !== undefined) return (this.end = count) === 0 ? END : bytes[this.at++];
      const left = this.deadline - monotonicMilliseconds();
      if (left <= 0) return TIMED_OUT;
      waitForAny([{ fd, events: POLLIN, revents: 0 }], Math.min(left, forkIfLasting(this.shell)), true);
      pollSignals(this.shell);
    }
  }
}

/** Undefined at the end of the input. */
export function readLine(shell: Shell, fd: number, withNewline = false): string | undefined {
  const input = new Input(shell, fd);
  try {
    return input.until(10, withNewline)?.replaceAll("\0", "");
  } finally {
    input.close();
  }
}
