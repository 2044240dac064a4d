/** The device of a file port: a file, pipe, socket or terminal. */
import type * as Deadlines from "../deadlines.ts";
import {
  bytesAvailable,
  close,
  F_GETFL,
  F_SETFD,
  fcntl,
  ftruncate,
  isatty,
  lseek,
  O_NONBLOCK,
  read,
  SEEK_CUR,
  write,
} from "../../../posix/descriptors.ts";
import { Errno } from "../../../posix/errno.ts";
import {
  fileType,
  fstat,
  S_IFBLK,
  S_IFCHR,
  S_IFDIR,
  S_IFIFO,
  S_IFREG,
  S_IFSOCK,
} from "../../../posix/files.ts";
import { poll, POLLIN, POLLOUT } from "../../../posix/poll.ts";
import { peekPipe, peekSocket, readNow, writeNow } from "../../../posix/transfer.ts";
import { interruptPending, interrupts } from "../../runtime/control/interrupts.ts";
import { systemError } from "../../runtime/exceptions/errors.ts";
import { Device, NOT_READY } from "../../runtime/ports/device.ts";
import type { OutputBuffer } from "../../runtime/ports/output-buffer.ts";
import { blockUntil } from "../blocking.ts";
import { isHurried } from "../ending.ts";
import { waitForReader } from "./stalls.ts";
import { systemHooks } from "../hooks.ts";

type Medium = "file" | "pipe" | "socket" | "terminal" | "other";

/**
 * A device that reads and writes a descriptor. Standard input is shared with children and with the next program,
 * so on descriptor 0 the device consumes only what it can put back. It peeks at a pipe or a socket and consumes
 * the bytes later, and it does not read ahead on a terminal.
 */
export class DescriptorDevice extends Device {
  readonly kind = "file";
  readonly bufferSize = 32768;
  /** Whether the shell, not the script, made the descriptor close-on-exec. */
  hidden = false;
  /** Called before each write, so that the line editor can move its text out of the way. */
  beforeWrite: (() => void) | undefined = undefined;
  /** Output to flush before this device is written to or waited for. */
  follows: OutputBuffer | undefined = undefined;
  /** Called whenever a read finds the end of the file. It may block or throw. */
  atEnd: (() => void) | undefined = undefined;
  /** Removes this device from the table of descriptors. */
  onClose: ((device: DescriptorDevice) => void) | undefined = undefined;
  afterClose: (() => void) | undefined = undefined;
  /** Set by suspendable ports during one operation. It stands in for a `wait` that would block. */
  insteadOfWaiting: ((direction: "read" | "write") => boolean) | undefined = undefined;
  private knownMedium: Medium | undefined = undefined;
  /** How many of the bytes that `read` gave are still in the pipe or socket. */
  private peeked = 0;
  /** Whether a write gave up on a stalled reader (see stalls.ts), and nothing has been written since. */
  private stalled = false;

  constructor(public fd: number) {
    super();
  }

  override get seekable(): boolean {
    return this.medium === "file";
  }

  override get description(): string | undefined {
    return ["/dev/stdin", "/dev/stdout", "/dev/stderr"][this.fd];
  }

  get nonBlocking(): boolean {
    return (fcntl(this.fd, F_GETFL) & O_NONBLOCK) !== 0;
  }

  override read(bytes: Buffer, start: number, end: number, wanted: number): number {
    // An endless stream is always ready, and must not keep signal handlers from running.
    if (interruptPending()) return NOT_READY;
    let count: number | undefined;
    try {
      if (this.medium === "file") count = read(this.fd, bytes, start, end);
      else if (this.fd === 0) count = this.readSparingly(bytes, start, end, wanted);
      else count = readNow(this.fd, bytes, start, end);
    } catch (error) {
      throw attributed(error, "fport_read");
    }
    if (count === 0) this.atEnd?.();
    return count ?? NOT_READY;
  }

  override write(bytes: Buffer, start: number, end: number): number {
    this.beforeWrite?.();
    try {
      if (this.follows?.tryFlush() === false && this.mustFollow()) return NOT_READY;
      // A write to a terminal can sleep in the kernel. The script is being ended, so set a timer to interrupt the
      // write.
      if (this.medium === "terminal" && isHurried())
        (require("../deadlines.ts") as typeof Deadlines).after(100, () => {});
      const count = (this.medium === "file" ? write : writeNow)(this.fd, bytes, start, end);
      if (count !== undefined) this.stalled = false;
      return count ?? NOT_READY;
    } catch (error) {
      throw attributed(error, "fport_write");
    }
  }

  /**
   * Waits until the descriptor is ready or a signal handler has run. A handler may close, move or drain the port,
   * so the caller must check the port again.
   */
  override wait(direction: "read" | "write"): boolean {
    if (this.mustFollow()) {
      this.follows!.flush();
      return true;
    }
    const entry = { fd: this.fd, events: direction === "read" ? POLLIN : POLLOUT, revents: 0 };
    if (this.insteadOfWaiting !== undefined && poll([{ ...entry }], 0) === 0)
      return this.insteadOfWaiting(direction);
    const asyncs = interrupts.current;
    const before = asyncs.taken;
    const mayGoOn = () => entry.revents !== 0 || asyncs.taken > before;
    if (direction === "read") return blockUntil(mayGoOn, Infinity, [entry]);
    const wentOn = waitForReader(mayGoOn, entry, this.stalled);
    this.stalled ||= !wentOn;
    return wentOn;
  }

  override hasInput(): boolean {
    this.takeBack(0);
    return poll([{ fd: this.fd, events: POLLIN, revents: 0 }], 0) > 0;
  }

  override takeBack(count: number): number {
    if (this.peeked > 0) {
      const left = Math.min(count, this.peeked);
      this.consume(this.peeked - left);
      return left;
    }
    if (count === 0 || !this.seekable) return 0;
    try {
      lseek(this.fd, -count, SEEK_CUR);
      return count;
    } catch (error) {
      // Some files in /proc and /sys are streams.
      if (error instanceof Errno) return 0;
      throw error;
    }
  }

  override canSeek(): boolean {
    return this.medium === "file" || this.medium === "other";
  }

  override seek(offset: number, whence: number): number {
    try {
      return lseek(this.fd, offset, whence);
    } catch (error) {
      throw attributed(error, "fport_seek");
    }
  }

  override truncate(size: number): void {
    ftruncate(this.fd, size);
  }

  override close(): void {
    this.onClose?.(this);
    try {
      closeDescriptor(this.fd);
    } finally {
      this.afterClose?.();
    }
  }

  /**
   * Returns the descriptor for the script's use. The script may pass it to a child, so limpet's close-on-exec is
   * cleared.
   */
  expose(): number {
    if (this.hidden) fcntl(this.fd, F_SETFD, 0);
    this.hidden = false;
    return this.fd;
  }

  /**
   * Forgets the kind of file and any peeked bytes. Call it when the descriptor now refers to another file, or when
   * another process will consume those bytes.
   */
  forget(): void {
    this.knownMedium = undefined;
    this.peeked = 0;
  }

  private mustFollow(): boolean {
    const { follows } = this;
    if (follows === undefined || follows.pending === 0) return false;
    return !(isHurried() && follows.device instanceof DescriptorDevice && follows.device.stalled);
  }

  private get medium(): Medium {
    return (this.knownMedium ??= mediumOf(this.fd));
  }

  private readSparingly(bytes: Buffer, start: number, end: number, wanted: number): number | undefined {
    const { medium } = this;
    this.takeBack(0);
    if (medium === "other") return readNow(0, bytes, start, end);
    if (medium !== "terminal" && wanted < end - start) {
      try {
        const count = (medium === "pipe" ? peekPipe : peekSocket)(0, bytes, start, end);
        this.peeked = count ?? 0;
        return count;
      } catch (error) {
        // Peeking needs spare descriptors and a kernel that has tee(2). The plain read below reports any real
        // error.
        if (!(error instanceof Errno)) throw error;
      }
    }
    return readNow(0, bytes, start, start + wanted);
  }

  private consume(count: number): void {
    this.peeked = 0;
    // Another process may have taken the bytes since the peek, so read only what is still there.
    const present = count > 0 ? Math.min(count, bytesAvailable(this.fd)) : 0;
    if (present > 0) readNow(this.fd, Buffer.allocUnsafe(present), 0, present);
  }
}

function mediumOf(fd: number): Medium {
  const type = fileType(fstat(fd));
  if (type === S_IFREG || type === S_IFBLK || type === S_IFDIR) return "file";
  if (type === S_IFIFO) return "pipe";
  if (type === S_IFSOCK) return "socket";
  return type === S_IFCHR && isatty(fd) ? "terminal" : "other";
}

function attributed(error: unknown, who: string): unknown {
  return error instanceof Errno ? systemError(error.errno, undefined, who) : error;
}

/** Closes a descriptor that the script may know of. */
export function closeDescriptor(fd: number): void {
  try {
    systemHooks.beforeClose?.(fd);
  } finally {
    close(fd);
  }
}
