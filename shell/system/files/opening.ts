/** Opening a file. For a named pipe that is a wait, for whoever opens the other end, which may be another thread. */
import {
  close,
  F_GETFL,
  F_SETFD,
  F_SETFL,
  fcntl,
  lseek,
  mayChange,
  memfdCreate,
  O_ACCMODE,
  O_APPEND,
  O_CLOEXEC,
  O_NONBLOCK,
  O_RDONLY,
  O_RDWR,
  O_TRUNC,
  O_WRONLY,
  open,
  readFile,
  SEEK_SET,
  writeFully,
} from "../../../posix/descriptors.ts";
import { ENXIO, Errno, isErrno, unlessFailing } from "../../../posix/errno.ts";
import { fileType, S_IFIFO, S_IFREG, tryStat } from "../../../posix/files.ts";
import { peekPipe } from "../../../posix/transfer.ts";
import { retrying, sleepFor, waitUntilReady } from "../blocking.ts";
import { isDryRun, rehearsed } from "../dry-run.ts";
import { withSpareDescriptor } from "./descriptor-table.ts";
import { isStream } from "./scratch.ts";
import { readToEnd } from "./transfers.ts";

/** The kernel does not announce that the other end has been opened, so it is looked for at least this often. */
const LONGEST_PAUSE_MS = 32;

/** Gives a close-on-exec descriptor, which may be one that a dropped port had. */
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
  if (isDryRun() && mayChange(flags) && !isStream(path) && rehearsed([verbFor(flags), path], [path]))
    return openStandIn(path, flags);
  if ((flags & (O_RDWR | O_NONBLOCK)) !== 0 || fileType(tryStat(path)) !== S_IFIFO) {
    return retrying(() => open(path, flags, mode));
  }
  const fd = (flags & O_WRONLY ? awaitReader : awaitWriter)(() => open(path, flags | O_NONBLOCK, mode));
  fcntl(fd, F_SETFL, fcntl(fd, F_GETFL) & ~O_NONBLOCK);
  return fd;
}

function verbFor(flags: number): string {
  return flags & O_APPEND ? "append" : "write";
}

/** For a dry run: a nameless file that takes what is written. If it can be read, it starts as a copy of the real one. */
function openStandIn(path: string, flags: number): number {
  const isCopy =
    (flags & O_ACCMODE) !== O_WRONLY && !(flags & O_TRUNC) && fileType(tryStat(path)) === S_IFREG;
  const contents = isCopy ? readFile(path) : Buffer.alloc(0);
  const fd = memfdCreate("dry-run");
  writeFully(fd, contents);
  lseek(fd, 0, SEEK_SET);
  fcntl(fd, F_SETFL, flags & O_APPEND);
  if (!(flags & O_CLOEXEC)) fcntl(fd, F_SETFD, 0);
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
