/** Asyncs, of which signal handlers are the common kind, and holding them back. */
import type { Swap } from "../../shell/runtime/control/extents.ts";
import { Frame, hostSite } from "../../shell/runtime/control/frames.ts";
import { blockAsyncs, interruptPending, queueAsync } from "../../shell/runtime/control/interrupts.ts";
import { returnAll, takeValues } from "../../shell/runtime/control/calls.ts";
import { saveFrame, suspend } from "../../shell/runtime/control/registers.ts";
import { withSwap } from "../../shell/runtime/control/within.ts";
import { miscError } from "../../shell/runtime/errors.ts";
import { Library } from "../../shell/runtime/library.ts";
import { any, optional, procedure } from "../../shell/runtime/types.ts";
import { type Result, UNSPECIFIED, type Value } from "../../shell/runtime/values.ts";

export const library = new Library();

class Blocking implements Swap {
  readonly kind = "swap";

  constructor(private change: number) {}

  swap(): void {
    blockAsyncs(this.change);
    this.change = -this.change;
  }
}

/** Returns `value` once the asyncs that are due have run. */
function afterAsyncs(value: Value): Result {
  return interruptPending() ? suspend(() => afterAsyncs(value)) : returnAll(value);
}

const inBlocked = hostSite((_depth, _frame, value) => afterAsyncs(value));

library.defineControl(
  "system-async-mark thunk thread",
  [procedure, optional(any)],
  "Have THUNK called as soon as asyncs are not blocked, unless it is waiting already.",
  (_depth, thunk) => {
    queueAsync(thunk);
    return afterAsyncs(UNSPECIFIED);
  },
);

library.defineControl(
  "call-with-blocked-asyncs thunk",
  [procedure],
  "Call THUNK, putting off signal handlers and other asyncs until it is left.",
  (depth, thunk) => {
    const value = withSwap(depth, new Blocking(1), thunk) ?? takeValues();
    return value === undefined ? saveFrame(new Frame(inBlocked)) : afterAsyncs(value);
  },
);

library.defineControl(
  "call-with-unblocked-asyncs thunk",
  [procedure],
  "Call THUNK with one level of call-with-blocked-asyncs undone.",
  (depth, thunk) => {
    if (blockAsyncs(0) === 0) throw miscError("asyncs already unblocked", [], "call-with-unblocked-asyncs");
    return withSwap(depth, new Blocking(-1), thunk);
  },
);
