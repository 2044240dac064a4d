/** Sending a signal that may come back to the sender. */
import { Errno } from "../../../posix/errno.ts";
import { getpid } from "../../../posix/processes.ts";
import { kill } from "../../../posix/signals.ts";
import { suspend } from "../../../shell/api/control.ts";
import { unflushed } from "../../../shell/api/ports.ts";
import { systemError } from "../../../shell/api/primitives.ts";
import { childWithPid, rehearsed } from "../../../shell/api/system.ts";
import { type Result, UNSPECIFIED } from "../../../shell/api/values.ts";

/**
 * For the body of a control primitive. If the signal `mayReachSelf`, what can be written at once is written first, in
 * case the signal is fatal, and its action is taken before the next expression.
 */
export function sendSignal(who: string, mayReachSelf: boolean, send: () => void): Result {
  if (mayReachSelf) for (const buffer of unflushed) buffer.tryFlush();
  try {
    send();
  } catch (error) {
    throw error instanceof Errno ? systemError(error.errno, undefined, who) : error;
  }
  return mayReachSelf ? suspend(() => UNSPECIFIED) : UNSPECIFIED;
}

/** Sends `signal` to the process `pid`, or the group `-pid`. A dry run sends it only to the script and its children. */
export function signalProcess(pid: number, signal: number): void {
  const isOwn = Math.abs(pid) === getpid() || childWithPid(Math.abs(pid)) !== undefined;
  if (signal === 0 || isOwn || !rehearsed(["kill", `-${signal}`, String(pid)])) kill(pid, signal);
}
