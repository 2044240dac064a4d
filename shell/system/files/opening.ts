/** Opens files. Opening a named pipe waits until its other end is opened, perhaps by another thread. */
import type * as StandIns from "./stand-ins.ts";
import { changeHooks } from "../../../posix/changes.ts";
import {
  close,
  F_GETFL,
  F_SETFL,
  fcntl,
  O_CLOEXEC,
  O_NONBLOCK,
  O_RDONLY,
  O_RDWR,
  O_WRONLY,
  open,
} from "../../../posix/descriptors.ts";
import { ENXIO, Errno, isErrno, unlessFailing } from "../../../posix/errno.ts";
import { fileType, S_IFIFO, tryStat } from "../../../posix/files.ts";
import { peekPipe } from "../../../posix/transfer.ts";
import { retrying, sleepFor, waitUntilReady } from "../blocking.ts";
import { withSpareDescriptor } from "./descriptor-table.ts";
import { readToEnd } from "./transfers.ts";

/** The kernel does not report that the other end has been opened, so limpet checks at least this often. */
const LONGEST_PAUSE_MS = 32;

/** Opens a close-on-exec descriptor. If none is free, unreachable ports are closed to make room. */
export function openFile(path: string, flags: number, mode?: number): number {
  return withSpareDescriptor(() => openWaiting(path, flags | O_CLOEXEC, mode));
}

export function readWholeFile(path: string): Buffer {
  const fd = openFile(path, O_RDONLY);
  try {
    return readToEnd(fd);
  } catch (thrown) {
    throw thrown instanceof Errno ? new Errno(thrown.errno, path) : thrown;
  } finally {
    close(fd);
  }
}

/** A FIFO is opened without sleeping in the kernel, where no pump or thread would run and a signal could be missed. */
export function openWaiting(path: string, flags: number, mode?: number): number {
  // The guard is set as soon as a script might start a dry run, so no other script loads this.
  const standIn = changeHooks.guard && (require("./stand-ins.ts") as typeof StandIns).standInFor(path, flags);
  if (standIn !== undefined) return standIn;
  if ((flags & (O_RDWR | O_NONBLOCK)) !== 0 || fileType(tryStat(path)) !== S_IFIFO) {
    return retrying(() => open(path, flags, mode));
  }
  const fd = (flags & O_WRONLY ? awaitReader : awaitWriter)(() => open(path, flags | O_NONBLOCK, mode));
  fcntl(fd, F_SETFL, fcntl(fd, F_GETFL) & ~O_NONBLOCK);
  return fd;
}

function awaitReader(openNow: () => number): number {
  for (let pause = 1; ; pause = longer(pause)) {
    try {
      return openNow();
    } catch (error) {
      if (!isErrno(error, ENXIO)) throw error;
    }
    sleepFor(pause);
  }
}

function awaitWriter(openNow: () => number): number {
  const fd = openNow();
  try {
    // With no writer a read would find the end of the file.
    const hasNoWriter = () => unlessFailing(() => peekPipe(fd, Buffer.alloc(1), 0, 1) === 0) ?? true;
    for (let pause = 1; hasNoWriter() && !waitUntilReady(fd, "read", pause);) pause = longer(pause);
    return fd;
  } catch (thrown) {
    close(fd);
    throw thrown;
  }
}

function longer(pause: number): number {
  return Math.min(2 * pause, LONGEST_PAUSE_MS);
}
