/** Why the process is ending, for the code that waits less patiently when it is. exit.ts does the ending. */
import { interrupts } from "../runtime/control/interrupts.ts";

const PATIENCE_MS = 1000;
/** Each level of forks has this share of its parent's patience, so that it is done before the parent kills it. */
const SHARE_OF_PARENT = 0.6;

let signal: number | undefined;
let timedOut = false;
let forkDepth = 0;

/** The signal that is ending the script, even if a clean-up is still being allowed to finish. */
export function fatalSignal(): number | undefined {
  return signal;
}

export function noteFatalSignal(number: number): void {
  signal = number;
}

/** For a time-out that nothing has caught. */
export function noteFatalTimeout(): void {
  timedOut = true;
}

/** Whether a signal or a time limit is waiting for the running code to get out of the way. */
export function isHurried(): boolean {
  return signal !== undefined || timedOut || interrupts.current.overdue.size > 0;
}

export function isFork(): boolean {
  return forkDepth > 0;
}

/** How long a process that is dying of a signal waits for its children. */
export function patienceWhileDying(): number {
  return PATIENCE_MS * SHARE_OF_PARENT ** forkDepth;
}

export function forgetParentsEnding(): void {
  signal = undefined;
  timedOut = false;
  forkDepth++;
}
