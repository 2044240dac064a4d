/** Waiting for a call that runs on a thread of its own, such as the look-up of a host. */
import type { SlowStart } from "../../posix/slow-calls.ts";
import { blockUntil } from "./blocking.ts";
import { wakeUpSignal } from "./deadlines.ts";

/**
 * Starts the call and waits for its result. Signal handlers, time limits and other threads run meanwhile. If one
 * of them escapes, the call finishes in the background and its result is dropped. `timeLeft` returns the
 * milliseconds that the wait may still take, and throws when there are none.
 */
export function awaitSlowCall<T>(start: SlowStart<T>, timeLeft = () => Infinity): T {
  const call = start(wakeUpSignal());
  try {
    while (!call.over) blockUntil(() => call.over, timeLeft());
    return call.result();
  } finally {
    call.release();
  }
}
