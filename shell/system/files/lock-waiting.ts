/** Waiting for a file lock. The kernel offers nothing to poll, and a call that slept would stop pumps and time-outs. */
import { EACCES, EAGAIN, isErrno } from "../../../posix/errno.ts";
import { sleepFor } from "../blocking.ts";

const LONGEST_PAUSE_MS = 32;

/** Gives false if `take`, which does not wait, failed because another process has the lock. */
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
