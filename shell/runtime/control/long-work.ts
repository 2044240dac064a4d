/** How a primitive that may run for long lets signal handlers and time limits act. */
import { callUntilSignal } from "../../../posix/v8/termination.ts";
import { interruptPending } from "./interrupts.ts";
import { runAsyncs } from "./machine.ts";

/** Runs the handlers that are due. They may run any Scheme code, and may throw. */
export function pollInterrupts(): void {
  if (interruptPending()) runAsyncs();
}

/** For a tight loop that counts up or down: polls once in about a million steps. */
export function pollNowAndThen(step: number): void {
  if ((step & 0xfffff) === 0xfffff) pollInterrupts();
}

/**
 * For work inside V8, which cannot poll. A signal abandons `compute`, and if the handlers return it starts again, so
 * it must have no effects. Each new attempt is allowed twice as long before the same signal ends it, so that a timer
 * that keeps firing cannot keep it from ever finishing.
 */
export function interruptibly<T>(compute: () => T): T {
  let result: T | undefined;
  const attempt = () => void (result = compute());
  for (let known = 0, patienceMs = 10; ; patienceMs *= 2) {
    pollInterrupts();
    const signals = callUntilSignal(attempt, known, patienceMs);
    if (signals === 0) return result as T;
    known |= signals;
  }
}
