/**
 * Waits for a file lock by trying repeatedly. A lock cannot be polled, and a blocking call would stop pumps and
 * time limits.
 */
import { EACCES, EAGAIN, isErrno } from "../../../posix/errno.ts";
import { sleepFor } from "../blocking.ts";

const LONGEST_PAUSE_MS = 32;

/** Calls `take`, which must not wait. Returns false if it failed because another process holds the lock. */
export function tryLock(take: () => void): boolean {
  try {
    take();
    return true;
  } catch (error) {
    if (isErrno(error, EAGAIN) || isErrno(error, EACCES)) return false;
    throw error;
  }
}

export function awaitLock(take: () => void): void {
  for (let pause = 1; !tryLock(take); pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) sleepFor(pause);
}
