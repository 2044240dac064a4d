/** Which thread is to run next: the queue of those that can, and the one `poll` for those that wait. */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import { EINTR, isErrno } from "../../../posix/errno.ts";
import { poll, type PollEntry } from "../../../posix/poll.ts";
import { idleWatchers } from "../blocking.ts";
import { collectInterrupts, interruptPending } from "../../runtime/control/interrupts.ts";
import { hasDeadlines } from "../deadlines.ts";
import { miscError } from "../../runtime/exceptions/errors.ts";
import { hasSignalHandlers } from "../signals.ts";
import { Queue } from "./queue.ts";
import type { Thread, Wait } from "./thread.ts";

/** While some thread is always runnable, the timers and descriptors of the waiting threads are checked this often. */
const LOOK_EVERY_MS = 1;

export const runnable = new Queue<Thread>();
const waiting = new Set<Thread>();
/** Those of `waiting` that time, a descriptor or a child may wake. */
const expecting = new Set<Thread>();
let nextLook = 0;

export function putToSleep(thread: Thread, wait: Wait): void {
  thread.wait = wait;
  waiting.add(thread);
  if (wait.done !== undefined || wait.end !== Infinity) expecting.add(thread);
}

/** Waking a thread too soon does no harm, since each looks again at what it waits for. */
export function wake(thread: Thread): void {
  if (!waiting.delete(thread)) return;
  expecting.delete(thread);
  thread.wait = undefined;
  runnable.push(thread);
}

/** Whether the running thread, if it never waited, could keep another from running. */
export function hasRivals(): boolean {
  return !runnable.isEmpty || waiting.size > 0;
}

export function forgetAllWaits(): void {
  while (runnable.shift() !== undefined);
  waiting.clear();
  expecting.clear();
}

/**
 * Waits until a thread can run, and removes it from the queue. Any error meanwhile, such as a deadlock, is raised
 * in `main`.
 */
export function takeNext(main: Thread): Thread {
  for (;;) {
    try {
      if (interruptPending()) collectInterrupts();
      if (runnable.isEmpty || monotonicMilliseconds() >= nextLook) look(main);
    } catch (thrown) {
      if (!isErrno(thrown, EINTR)) fail(main, () => thrown);
    }
    const next = runnable.shift();
    if (next !== undefined) return next;
  }
}

function fail(thread: Thread, failure: () => unknown): void {
  thread.failure = failure;
  wake(thread);
}

function look(main: Thread): void {
  const now = monotonicMilliseconds();
  const watchers = waiting.size > 0 ? idleWatchers() : [];
  const entries: PollEntry[] = [...watchers];
  let end = Infinity;
  for (const thread of expecting) {
    const wait = thread.wait!;
    if (wait.end <= now || isDone(wait)) {
      wake(thread);
    } else {
      end = Math.min(end, wait.end);
      for (const entry of wait.pollSet ?? []) entries.push(entry);
    }
  }
  if (isDeadlocked()) fail(main, deadlock);
  const mayBlock = runnable.isEmpty;
  if ((mayBlock || entries.length > 0) && poll(entries, mayBlock ? end - now : 0) > 0) {
    // Any thread that waits will serve the watchers.
    if (watchers.some(isReady)) wake(expecting.values().next().value ?? waiting.values().next().value!);
    for (const thread of expecting) if (thread.wait!.pollSet?.some(isReady)) wake(thread);
  }
  nextLook = monotonicMilliseconds() + LOOK_EVERY_MS;
}

function isReady({ revents }: PollEntry): boolean {
  return revents !== 0;
}

function isDone({ done }: Wait): boolean {
  try {
    return done?.() ?? false;
  } catch {
    // Wake the thread. It calls `done` again, and gets the error itself.
    return true;
  }
}

/** Whether no thread can ever run again. That is not certain while there is a signal handler or a time limit. */
function isDeadlocked(): boolean {
  return runnable.isEmpty && expecting.size === 0 && !hasDeadlines() && !hasSignalHandlers();
}

function deadlock(): unknown {
  return miscError(
    "deadlock: every thread is waiting for a mutex, a condition variable or a thread",
    [],
    false,
  );
}
