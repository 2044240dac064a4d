/** The one place where the shell waits. While it does, signal handlers and other threads run, and pumps are served. */
import { monotonicMilliseconds } from "../../posix/clocks.ts";
import { EINTR, EPIPE, isErrno, unlessFailing } from "../../posix/errno.ts";
import { fileType, fstat, S_IFSOCK } from "../../posix/files.ts";
import { poll, type PollEntry, POLLIN, POLLOUT } from "../../posix/poll.ts";
import { interruptPending, interrupts, nextAsync } from "../runtime/control/interrupts.ts";
import { callForValues, runAsyncs } from "../runtime/control/machine.ts";
import { unflushed } from "../runtime/ports/output-buffer.ts";
import { systemHooks } from "./hooks.ts";

/** Work that goes on whenever the shell waits: `serve` is called each time that `fd` is ready. */
export interface Watcher extends PollEntry {
  serve(): void;
}

export const watchers = new Set<Watcher>();

/** The watchers whose `serve` is running. It may wait too, and that inner wait must not call it again. */
const beingServed = new Set<Watcher>();

/**
 * Calls `action` on the process's first stack. C code and a script's JavaScript may check which kernel thread they
 * are on.
 */
export function onOwnStack<T>(action: () => T): T {
  return systemHooks.onMainStack === undefined ? action() : systemHooks.onMainStack(action);
}

/** Gives false if the time ran out first. End of file and errors count as ready. */
export function waitUntilReady(fd: number, direction: "read" | "write", timeoutMs = Infinity): boolean {
  return waitForAny([{ fd, events: direction === "read" ? POLLIN : POLLOUT, revents: 0 }], timeoutMs) > 0;
}

/**
 * Sets each entry's `revents` and gives the number that are ready, which is 0 if the time ran out. If it is
 * `interruptible`, as `select` and `sleep` are, the wait also ends once a signal handler has run.
 */
export function waitForAny(
  pollSet: readonly PollEntry[],
  timeoutMs = Infinity,
  interruptible = false,
): number {
  const asyncs = interrupts.current;
  const before = asyncs.taken;
  for (const entry of pollSet) entry.revents = 0;
  const isReady = (entry: PollEntry) => entry.revents !== 0;
  blockUntil(() => pollSet.some(isReady) || (interruptible && asyncs.taken > before), timeoutMs, pollSet);
  return pollSet.filter(isReady).length;
}

/** Gives the milliseconds that are left, which is 0 unless a signal handler ended an `interruptible` sleep. */
export function sleepFor(ms: number, interruptible = false): number {
  const end = monotonicMilliseconds() + ms;
  waitForAny([], Math.max(0, ms), interruptible);
  return Math.max(0, end - monotonicMilliseconds());
}

/**
 * Makes a system call, and makes it again whenever a signal interrupts it. The SIGPIPE that comes with EPIPE is
 * acted on before the error is, so that a closed pipe ends the script quietly.
 *
 * Nothing is pumped while `call` itself sleeps: where it may wait for long, use `waitUntilReady` first.
 */
export function retrying<T>(call: () => T): T {
  for (;;) {
    try {
      return call();
    } catch (thrown) {
      if (isErrno(thrown, EINTR) || isErrno(thrown, EPIPE)) runAsyncs();
      if (!isErrno(thrown, EINTR)) throw thrown;
    }
  }
}

/**
 * Waits until `done` returns true. Its answer may change only because of a signal, another thread, a watcher or an
 * entry of `pollSet`. Returns false if the time ran out first. A negative time means no limit.
 */
export function blockUntil(
  done: () => boolean,
  timeoutMs = Infinity,
  pollSet: readonly PollEntry[] = [],
): boolean {
  const limited = timeoutMs >= 0 && timeoutMs !== Infinity;
  const end = limited ? monotonicMilliseconds() + timeoutMs : Infinity;
  for (let left = limited ? timeoutMs : Infinity, polled = false; ; polled = true) {
    runDueAsyncs();
    if (done()) return true;
    if (polled && limited && (left = end - monotonicMilliseconds()) <= 0) return false;
    const entries = left > 0 && unflushed.size > 0 ? [...pollSet, ...flushWhatFits(pollSet)] : pollSet;
    // Another thread may have used up what was ready, so this one always polls for itself.
    pollOnce(entries, left > 0 && systemHooks.runOtherThreads?.(done, left, entries) ? 0 : left);
  }
}

/**
 * Writes buffered output before a wait, as far as that can be done at once. Gives entries for the descriptors that
 * were full, so that the rest follows when there is room.
 */
function flushWhatFits(pollSet: readonly PollEntry[]): PollEntry[] {
  const full: PollEntry[] = [];
  // Flush nothing while asyncs are blocked. Code that blocks them, such as `endJobs`, cannot cope with a write
  // error.
  for (const buffer of interrupts.current.blocks > 0 ? [] : unflushed) {
    const { fd } = buffer.device as { fd?: number };
    // If the caller is waiting for room on this descriptor, it flushes the buffer itself.
    if (fd === undefined || pollSet.some((entry) => entry.fd === fd && entry.events === POLLOUT)) continue;
    // Sockets are not flushed here, because the script decides where each message ends.
    if (fd > 2 && fileType(unlessFailing(() => fstat(fd))) === S_IFSOCK) continue;
    if (!buffer.tryFlush()) full.push({ fd, events: POLLOUT, revents: 0 });
  }
  return full;
}

function runDueAsyncs(): void {
  while (interruptPending()) {
    const thunk = nextAsync(false);
    if (thunk !== undefined) callForValues(thunk, []);
  }
}

/** The watchers that may be served now. */
export function idleWatchers(): Watcher[] {
  return watchers.size === 0 ? [] : [...watchers].filter((watcher) => !beingServed.has(watcher));
}

export function serveWatchers(): void {
  if (watchers.size > 0) pollOnce([], 0);
}

function pollOnce(pollSet: readonly PollEntry[], timeoutMs: number): void {
  const idle = idleWatchers();
  try {
    poll(idle.length === 0 ? pollSet : [...pollSet, ...idle], timeoutMs);
  } catch (thrown) {
    if (isErrno(thrown, EINTR)) return;
    throw thrown;
  }
  for (const watcher of idle) {
    if (watcher.revents === 0 || !watchers.has(watcher) || beingServed.has(watcher)) continue;
    beingServed.add(watcher);
    try {
      watcher.serve();
    } finally {
      beingServed.delete(watcher);
    }
  }
}
