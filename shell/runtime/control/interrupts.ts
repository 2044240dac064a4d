/**
 * Asyncs: thunks, such as signal handlers, that run the next time that the running code checks the interrupt word.
 */
import { interruptWord } from "../../../posix/signals.ts";
import { runtimeHooks } from "../hooks.ts";
import { type Procedure, UNSPECIFIED, type Value } from "../values/values.ts";

/**
 * It is above any depth budget, so that compiled code can test the budget and the interrupt word in one
 * comparison.
 */
const RAISED = 0x7fffffff;

/** One thread's asyncs. */
export class Asyncs {
  readonly queue: Procedure[] = [];
  /** How many calls of `call-with-blocked-asyncs` and its kin are holding them back. */
  blocks = 0;
  /** How many have been started, not counting those that called `passUnnoticed`. */
  taken = 0;
  /** For each of the thread's time limits that has run out and has yet to be left, the async that leaves it. */
  readonly overdue = new Set<Procedure>();
  /** Tells the scheduler, if there is one, that they have become due. */
  onDue: (() => void) | undefined = undefined;

  get due(): boolean {
    return this.blocks === 0 && this.queue.length > 0;
  }
}

class Interrupts {
  /** Those of the running thread. */
  current = new Asyncs();
  /** Those of the thread that handles signals. */
  main = this.current;
  /** Whether no other thread may run just now. */
  alone = false;
}

export const interrupts = new Interrupts();
const sources: (() => void)[] = [];

/** `collect` is called whenever the interrupt word was raised, to queue what its source has pending. */
export function addInterruptSource(collect: () => void): void {
  sources.push(collect);
}

/** Has `thunk` called soon, unless it is waiting already. */
export function queueAsync(thunk: Procedure, asyncs = interrupts.current): void {
  if (!asyncs.queue.includes(thunk)) asyncs.queue.push(thunk);
  if (asyncs.due) asyncs.onDue?.();
  raiseIfDue();
}

/** Calls `action`, which must not run Scheme code, so that what it queues goes to `asyncs`. */
export function onBehalfOf(asyncs: Asyncs, action: () => void): void {
  const { current } = interrupts;
  interrupts.current = asyncs;
  try {
    action();
  } finally {
    interrupts.current = current;
  }
}

/** Calls `action`, and lets no other thread run until it is left. */
export function withoutOtherThreads<T>(action: () => T): T {
  const { alone } = interrupts;
  interrupts.alone = true;
  try {
    return action();
  } finally {
    interrupts.alone = alone;
  }
}

/** For an async that turns out to have nothing to do now, so that it cuts no `sleep` short. */
export function passUnnoticed(): Value {
  interrupts.current.taken--;
  return UNSPECIFIED;
}

/** Forgets the waiting asyncs, as a forked child must. */
export function dropAsyncs(): void {
  interrupts.current.queue.length = 0;
  interrupts.current.overdue.clear();
}

/** Adds `change` to the count of reasons not to run asyncs, and gives the new count. */
export function blockAsyncs(change: number): number {
  interrupts.current.blocks += change;
  raiseIfDue();
  return interrupts.current.blocks;
}

/** Lets asyncs run again, in a forked stage that will never leave the extents that blocked them. */
export function unblockAsyncs(): void {
  blockAsyncs(-interrupts.current.blocks);
}

export function interruptPending(): boolean {
  return interruptWord[0] !== 0;
}

/** Makes the running code stop and call the driver at its next check. */
export function raiseInterrupt(): void {
  interruptWord[0] = RAISED;
}

export function raiseIfDue(): void {
  if (interrupts.current.due) raiseInterrupt();
}

/** Lowers the interrupt word, and has the sources queue what they have. */
export function collectInterrupts(): void {
  interruptWord[0] = 0;
  for (const collect of sources) collect();
}

/**
 * Takes the next async that may run now, which may be a switch of threads. The interrupt word stays raised while
 * others wait, so they still run if this one never returns.
 */
export function nextAsync(preemptible = true): Procedure | undefined {
  collectInterrupts();
  const { current } = interrupts;
  let thunk = preemptible ? runtimeHooks.preemption?.() : undefined;
  if (thunk === undefined && current.due) {
    thunk = current.queue.shift();
    current.taken++;
  }
  raiseIfDue();
  return thunk;
}
