/** Opening a file. For a named pipe that is a wait, for whoever opens the other end, which may be another thread. */
import {
  close,
  F_GETFL,
  F_SETFL,
  fcntl,
  O_CLOEXEC,
  O_NONBLOCK,
  O_RDWR,
  O_WRONLY,
  open,
  readFile,
} from "../../../posix/descriptors.ts";
import { ENXIO, isErrno } from "../../../posix/errno.ts";
import { fileType, S_IFIFO, tryStat } from "../../../posix/files.ts";
import { peekPipe } from "../../../posix/transfer.ts";
import { retrying, sleepFor, waitUntilReady } from "../blocking.ts";
import { withSpareDescriptor } from "./descriptor-table.ts";
import { systemHooks } from "../hooks.ts";

/** The kernel does not announce that the other end has been opened. */
const LOOK_EVERY_MS = 10;

/** Gives a close-on-exec descriptor, which may be one that a dropped port had. */
export function openFile(path: string, flags: number, mode?: number): number {
  return withSpareDescriptor(() => openWaiting(path, flags | O_CLOEXEC, mode));
}

export function readWholeFile(path: string): Buffer {
  return readFile(path, (call) => withSpareDescriptor(() => retrying(call)));
}

export function openWaiting(path: string, flags: number, mode?: number): number {
  const mayHoldUpThreads = systemHooks.runOtherThreads !== undefined && (flags & (O_RDWR | O_NONBLOCK)) === 0;
  if (!mayHoldUpThreads || fileType(tryStat(path)) !== S_IFIFO) {
    return retrying(() => open(path, flags, mode));
  }
  const fd = (flags & O_WRONLY ? awaitReader : awaitWriter)(() => open(path, flags | O_NONBLOCK, mode));
  fcntl(fd, F_SETFL, fcntl(fd, F_GETFL) & ~O_NONBLOCK);
  return fd;
}

function awaitReader(openNow: () => number): number {
  for (;;) {
    try {
      return openNow();
    } catch (error) {
      if (!isErrno(error, ENXIO)) throw error;
    }
    sleepFor(LOOK_EVERY_MS);
  }
}

function awaitWriter(openNow: () => number): number {
  const fd = openNow();
  try {
    // With no writer a read would find the end of the file.
    while (peekPipe(fd, Buffer.alloc(1), 0, 1) === 0 && !waitUntilReady(fd, "read", LOOK_EVERY_MS));
    return fd;
  } catch (thrown) {
    close(fd);
    throw thrown;
  }
}
