/** Waiting for a call that runs on a thread of its own, such as the look-up of a host. */
import type { SlowStart } from "../../posix/slow-calls.ts";
import { blockUntil } from "./blocking.ts";
import { wakeUpSignal } from "./deadlines.ts";

/** Signal handlers, time limits and other threads run meanwhile. If one escapes, the call is left to finish unheard. */
export function awaitSlowCall<T>(start: SlowStart<T>): T {
  const call = start(wakeUpSignal());
  try {
    blockUntil(() => call.over);
    return call.result();
  } finally {
    call.release();
  }
}
