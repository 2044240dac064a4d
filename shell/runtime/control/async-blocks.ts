/** Extents in which asyncs are held back. */
import type { Procedure, Result, Value } from "../values/values.ts";
import { returnAll, takeValues } from "./calls.ts";
import type { Swap } from "./extents.ts";
import { Frame, hostSite } from "./frames.ts";
import { blockAsyncs, interruptPending } from "./interrupts.ts";
import { saveFrame, suspend } from "./registers.ts";
import { withSwap } from "./within.ts";

export class Blocking implements Swap {
  readonly kind = "swap";

  constructor(private change: number) {}

  swap(): void {
    blockAsyncs(this.change);
    this.change = -this.change;
  }
}

/** Returns `value` once the asyncs that are due have run. */
export function afterAsyncs(value: Value): Result {
  return interruptPending() ? suspend(() => afterAsyncs(value)) : returnAll(value);
}

const inBlocked = hostSite((_depth, _frame, value) => afterAsyncs(value));

export function withAsyncsBlocked(depth: number, thunk: Procedure): Result {
  const value = withSwap(depth, new Blocking(1), thunk) ?? takeValues();
  return value === undefined ? saveFrame(new Frame(inBlocked)) : afterAsyncs(value);
}
