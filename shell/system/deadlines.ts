/**
 * Timers that fire even while the script is in a busy loop or a blocked call. They share one kernel timer and a
 * real-time signal, so the script is free to use `alarm` and the interval timers.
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
  /** The async queue of the thread that set the deadline. */
  readonly asyncs: Asyncs;
}

const pending = new Set<Deadline>();
let timer: number | undefined;
let timerIsSetFor = Infinity;

/**
 * Calls `action` after `ms` milliseconds. It must not run Scheme code, but it may queue an async, which then runs
 * in the thread that called `after`.
 */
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

/**
 * Calls `action` with the timer's signal unblocked if `heard`, and otherwise blocked. Blocking it keeps the signal
 * from cutting short a C function's sleep.
 */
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
