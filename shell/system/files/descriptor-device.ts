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
 * Standard input is shared with children and with whoever runs next, so on descriptor 0 nothing is consumed that
 * cannot be given back: a pipe or socket is peeked at and consumed later, and a terminal is not read ahead.
 */
export class DescriptorDevice extends Device {
  readonly kind = "file";
  readonly bufferSize = 32768;
  /** Whether the shell, not the script, made the descriptor close-on-exec. */
  hidden = false;
  /** Lets the line editor clear the way on a terminal. */
  beforeWrite: (() => void) | undefined = undefined;
  /** Output to flush before this device is written to or waited for. */
  follows: OutputBuffer | undefined = undefined;
  /** Called whenever a read finds the end of the file. It may block or throw. */
  atEnd: (() => void) | undefined = undefined;
  /** Takes it out of the table of descriptors. */
  onClose: ((device: DescriptorDevice) => void) | undefined = undefined;
  afterClose: (() => void) | undefined = undefined;
  private knownMedium: Medium | undefined = undefined;
  /** How many of the bytes that `read` gave are still in the pipe or socket. */
  private peeked = 0;
  /** Whether a hurried write has given up, and nothing has been written since. */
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
      // A write to a terminal can sleep in the kernel, and no other signal may come to wake it.
      if (this.medium === "terminal" && isHurried())
        (require("../deadlines.ts") as typeof Deadlines).after(100, () => {});
      const count = (this.medium === "file" ? write : writeNow)(this.fd, bytes, start, end);
      if (count !== undefined) this.stalled = false;
      return count ?? NOT_READY;
    } catch (error) {
      throw attributed(error, "fport_write");
    }
  }

  /** A handler may close, move or drain the port, so this returns after each one, and the caller looks again. */
  override wait(direction: "read" | "write"): boolean {
    if (this.mustFollow()) {
      this.follows!.flush();
      return true;
    }
    const entry = { fd: this.fd, events: direction === "read" ? POLLIN : POLLOUT, revents: 0 };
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

  /** Gives the number to the script, which may mean it for a child. */
  expose(): number {
    if (this.hidden) fcntl(this.fd, F_SETFD, 0);
    this.hidden = false;
    return this.fd;
  }

  /** For when the descriptor has come to mean another file, or what was peeked at is another process's to consume. */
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
        // Peeking needs spare descriptors and a kernel that has tee(2). A real fault shows again below.
        if (!(error instanceof Errno)) throw error;
      }
    }
    return readNow(0, bytes, start, start + wanted);
  }

  private consume(count: number): void {
    this.peeked = 0;
    // Another process may have read the bytes meanwhile, and then there must be no waiting for them.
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
