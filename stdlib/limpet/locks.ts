/**
 * The descriptors of lock files. They are held (see held-descriptors.ts), so every child closes them and cannot
 * keep a lock.
 */
import { monotonicMilliseconds } from "../../posix/clocks.ts";
import { EACCES, EBADF, EISDIR, isErrno } from "../../posix/errno.ts";
import { fstat, tryStat } from "../../posix/files.ts";
import { flushAllPorts, isScratch, tryLock } from "../../shell/api/ports.ts";
import { instanceOf, Library, text, truth } from "../../shell/api/primitives.ts";
import { forReal, hold, isDryRun, release, sleepFor } from "../../shell/api/system.ts";
import { type Printer, SchemeObject } from "../../shell/api/values.ts";
import { duration } from "./process/command-values.ts";
import * as io from "../../posix/descriptors.ts";

export const library = new Library();

const PAUSE_MS = 25;
const FLAGS = io.O_CLOEXEC | io.O_NOCTTY | io.O_NONBLOCK;

function openLockFile(path: string, access: number): number {
  try {
    return forReal(() => io.open(path, access | FLAGS | io.O_CREAT));
  } catch (thrown) {
    // O_CREAT is refused for a directory, and for another user's file in a place like /tmp.
    if ((isErrno(thrown, EISDIR) || isErrno(thrown, EACCES)) && tryStat(path))
      return forReal(() => io.open(path, access | FLAGS));
    throw thrown;
  }
}

class LockFile extends SchemeObject {
  private fd: number | undefined = undefined;
  /**
   * Read access is enough on a local disk. It also lets a script lock itself, since a file open for writing cannot
   * be run.
   */
  private access: number = io.O_RDONLY;

  constructor(private readonly path: string) {
    super();
  }

  print(out: Printer): void {
    out.text("#<lock-file>");
  }

  take(kind: number, patienceMs: number): boolean {
    // Nobody holds a lock on a file that is not there, and a dry run is not to make it.
    if (isDryRun() && tryStat(this.path) === undefined && !isScratch(this.path)) return true;
    const end = monotonicMilliseconds() + patienceMs;
    for (;;) {
      if (this.tryOnce(kind)) {
        // The previous holder may have removed the file, and a lock on a removed file excludes nobody.
        const [opened, named] = [fstat(this.fd!), tryStat(this.path)];
        if (opened.dev === named?.dev && opened.ino === named.ino) return true;
        this.close();
      } else if (monotonicMilliseconds() >= end) return false;
      else sleepFor(PAUSE_MS);
    }
  }

  private tryOnce(kind: number): boolean {
    const fd = (this.fd ??= hold(() => openLockFile(this.path, this.access)));
    try {
      return tryLock(() => io.flock(fd, kind | io.LOCK_NB));
    } catch (thrown) {
      // NFS gives an exclusive lock only to a descriptor that is open for writing.
      if (!isErrno(thrown, EBADF) || this.access === io.O_RDWR) throw thrown;
      this.close();
      this.access = io.O_RDWR;
      return this.tryOnce(kind);
    }
  }

  close(): void {
    if (this.fd === undefined) return;
    // Unlock explicitly, because a child that has only just been forked still has a copy of the descriptor.
    io.flock(this.fd, io.LOCK_UN);
    release(this.fd);
    this.fd = undefined;
  }
}

const lockFile = instanceOf(LockFile);

library.define(
  "%lock-file path",
  [text],
  "Return a lock on PATH, not yet taken.",
  (path) => new LockFile(path),
);
library.define(
  "%with-lock-file lock shared? seconds",
  [lockFile, truth, duration],
  "Take LOCK, or return #f after SECONDS.",
  (lock, shared, ms) => lock.take(shared ? io.LOCK_SH : io.LOCK_EX, ms),
);
library.define(
  "%unlock lock",
  [lockFile],
  "Flush all ports, for the next holder's sake, and give LOCK up.",
  (lock) => {
    try {
      flushAllPorts();
    } finally {
      lock.close();
    }
  },
);
