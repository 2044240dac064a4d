/** Asyncs: thunks, such as signal handlers, that run at the next point where the running code looks up. */
import { interruptWord } from "../../../posix/signals.ts";
import type { Procedure } from "../values.ts";

/** Above any depth budget, so that compiled code tests the budget and this word in one comparison. */
const RAISED = 0x7fffffff;

const queue: Procedure[] = [];
const sources: (() => void)[] = [];
let blocks = 0;

/** `collect` is called whenever the interrupt word was raised, to queue what its source has pending. */
export function addInterruptSource(collect: () => void): void {
  sources.push(collect);
}

/** Has `thunk` called soon, unless it is waiting already. */
export function queueAsync(thunk: Procedure): void {
  if (!queue.includes(thunk)) queue.push(thunk);
  if (blocks === 0) interruptWord[0] = RAISED;
}

/** Forgets the waiting asyncs, as a forked child must. */
export function dropAsyncs(): void {
  queue.length = 0;
}

/** Adds `change` to the count of reasons not to run asyncs, and gives the new count. */
export function blockAsyncs(change: number): number {
  blocks += change;
  if (blocks === 0 && queue.length > 0) interruptWord[0] = RAISED;
  return blocks;
}

/** Has asyncs run again, for a process that has disowned the extents that blocked them. */
export function unblockAsyncs(): void {
  blockAsyncs(-blocks);
}

export function interruptPending(): boolean {
  return interruptWord[0] !== 0;
}

/**
 * Takes the next async that may run now. The interrupt word stays raised while others wait, so they still run
 * if this one never returns.
 */
export function nextAsync(): Procedure | undefined {
  interruptWord[0] = 0;
  for (const collect of sources) collect();
  if (blocks > 0) return undefined;
  const thunk = queue.shift();
  if (queue.length > 0) interruptWord[0] = RAISED;
  return thunk;
}
