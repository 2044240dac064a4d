/** Turns a full heap into an error that can be caught, so that output is flushed and the clean-ups run. */
import { takeHeapFilled, watchHeap } from "../../../posix/v8/engine.ts";
import { StandardError } from "../exceptions/errors.ts";
import { addInterruptSource, queueAsync } from "./interrupts.ts";

function outOfMemory(): never {
  throw new StandardError("out-of-memory", false, "Out of memory", false);
}

export function guardHeap(): void {
  watchHeap();
  addInterruptSource(() => {
    if (takeHeapFilled()) queueAsync(outOfMemory);
  });
}
