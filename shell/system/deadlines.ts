/**
 * Deadlines that are met in a busy loop and in a blocked call alike. They share one kernel timer and a real-time
 * signal, which leaves `alarm` and the interval timers to the script.
 */
import { monotonicMilliseconds } from "../../posix/clocks.ts";
import { SIG_BLOCK, SIG_SETMASK, SIG_UNBLOCK, sigprocmask } from "../../posix/signals.ts";
import { timerCreate, timerSet, timerSignal } from "../../posix/timers.ts";
import { type Asyncs, interrupts, onBehalfOf } from "../runtime/control/interrupts.ts";
import { reserveSignal } from "./signals.ts";

const LONGEST_MICROSECONDS = 1e15;

export interface Deadline {
  readonly time: number;
  readonly action: () => void;
  /** Of the thread that set it. */
  readonly asyncs: Asyncs;
}

const pending = new Set<Deadline>();
let timer: number | undefined;
let timerIsSetFor = Infinity;

/** Calls `action`, which must not run Scheme code, once `ms` have passed. An async that it queues is this thread's. */
export function after(ms: number, action: () => void): Deadline {
  const deadline = { time: monotonicMilliseconds() + ms, action, asyncs: interrupts.current };
  pending.add(deadline);
  wakeBy(deadline.time);
  return deadline;
}

export function cancel(deadline: Deadline | undefined): void {
  if (deadline !== undefined) pending.delete(deadline);
}

export function hasDeadlines(): boolean {
  return pending.size > 0;
}

/** Calls `action` with the timer's signal held back, or let through. It would cut a C function's sleep short. */
export function withTimerSignal<T>(heard: boolean, action: () => T): T {
  const mask = sigprocmask(heard ? SIG_UNBLOCK : SIG_BLOCK, [timerSignal()]);
  try {
    return action();
  } finally {
    sigprocmask(SIG_SETMASK, mask);
  }
}

export function forgetParentsDeadlines(): void {
  pending.clear();
  timer = undefined;
  timerIsSetFor = Infinity;
}

/** A signal that wakes the shell from any wait, and does no harm. */
export function wakeUpSignal(): number {
  reserveSignal(timerSignal(), expire);
  sigprocmask(SIG_UNBLOCK, [timerSignal()]);
  return timerSignal();
}

function wakeBy(time: number): void {
  if (time >= timerIsSetFor) return;
  timer ??= timerCreate(wakeUpSignal());
  timerIsSetFor = time;
  const microseconds = Math.ceil(1000 * (time - monotonicMilliseconds()));
  timerSet(timer, Math.max(1, Math.min(microseconds, LONGEST_MICROSECONDS)));
}

function expire(): void {
  const now = monotonicMilliseconds();
  let next = Infinity;
  timerIsSetFor = Infinity;
  for (const deadline of pending) {
    if (deadline.time > now) next = Math.min(next, deadline.time);
    else if (pending.delete(deadline)) onBehalfOf(deadline.asyncs, deadline.action);
  }
  wakeBy(next);
}
