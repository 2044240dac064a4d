/** Records why the process is ending, so that waiting code can give up sooner. exit.ts ends the process. */
import { interrupts } from "../runtime/control/interrupts.ts";

const PATIENCE_MS = 1000;
/**
 * A fork waits for this fraction of the time that its parent waits, so that it finishes before the parent kills
 * it.
 */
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

/** Records that the script is ending because of a time-out that nothing caught. */
export function noteFatalTimeout(): void {
  timedOut = true;
}

/** Whether a fatal signal or an expired time limit is waiting for the running code to finish. */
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
