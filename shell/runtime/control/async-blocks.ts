/** Extents in which asyncs are held back. */
import { takeValues } from "./calls.ts";
import type { Swap } from "./extents.ts";
import { Frame, hostSite } from "./frames.ts";
import { blockAsyncs } from "./interrupts.ts";
import { saveFrame } from "./registers.ts";
import { afterAsyncs, withSwap } from "./within.ts";
import type { Procedure, Result } from "../values/values.ts";

export class Blocking implements Swap {
  readonly kind = "swap";

  constructor(private change: number) {}

  swap(): void {
    blockAsyncs(this.change);
    this.change = -this.change;
  }
}

const inBlocked = hostSite((_depth, _frame, value) => afterAsyncs(value));

export function withAsyncsBlocked(depth: number, thunk: Procedure): Result {
  const value = withSwap(depth, new Blocking(1), thunk) ?? takeValues();
  return value === undefined ? saveFrame(new Frame(inBlocked)) : afterAsyncs(value);
}
