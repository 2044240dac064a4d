/** Watching the clock and the heap for a computation that has a limit. */
import type * as V8 from "node:v8";
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import { abortToPrompt, findPrompt, queueAsync } from "../../../shell/api/control.ts";
import { real } from "../../../shell/api/numbers.ts";
import { instanceOf, Library, outOfRange, type Type } from "../../../shell/api/primitives.ts";
import { after, cancel, type Deadline } from "../../../shell/api/system.ts";
import {
  type Printer,
  SchemeObject,
  UNSPECIFIED,
  variadic,
  withSignature,
} from "../../../shell/api/values.ts";

export const library = new Library();

/** Each is the tag of the prompt that it aborts to. */
abstract class Limit extends SchemeObject {
  private deadline: Deadline | undefined = undefined;
  private readonly abort = withSignature(
    () => (findPrompt(this) === undefined ? UNSPECIFIED : abortToPrompt(this, [false])),
    variadic(),
  );

  protected abstract millisecondsToNextCheck(): number;
  abstract isExceeded(): boolean;

  start(): void {
    this.deadline = after(this.millisecondsToNextCheck(), () => {
      if (this.isExceeded()) queueAsync(this.abort);
      else this.start();
    });
  }

  stop(): void {
    cancel(this.deadline);
  }

  print(out: Printer): void {
    out.text("#<limit>");
  }
}

class TimeLimit extends Limit {
  constructor(private readonly end: number) {
    super();
  }

  protected millisecondsToNextCheck(): number {
    return this.end - monotonicMilliseconds();
  }

  isExceeded(): boolean {
    return monotonicMilliseconds() >= this.end;
  }
}

const SAMPLE_MS = 1;

function bytesInUse(): number {
  const heap = (require("node:v8") as typeof V8).getHeapStatistics();
  return heap.used_heap_size + heap.external_memory;
}

/** Adds up the growth of the heap from sample to sample, so it misses garbage that came and went between two. */
class AllocationLimit extends Limit {
  private last = bytesInUse();

  constructor(private left: number) {
    super();
  }

  protected millisecondsToNextCheck(): number {
    return SAMPLE_MS;
  }

  isExceeded(wanted = 0): boolean {
    const now = bytesInUse();
    this.left -= Math.max(0, now - this.last);
    this.last = now;
    return wanted > this.left;
  }
}

const amount: Type<number> = (value, position) => {
  const size = real(value, position);
  if (!(size >= 0)) throw outOfRange(value, position);
  return size;
};

const limit = instanceOf<Limit>(Limit);

library.define("%time-limit seconds", [amount], "Return a limit of SECONDS from now.", (seconds) => {
  return new TimeLimit(monotonicMilliseconds() + 1000 * seconds);
});
library.define("%allocation-limit bytes", [amount], "Return a limit of BYTES more.", (bytes) => {
  return new AllocationLimit(bytes);
});
library.define("%start! limit", [limit], "Put LIMIT in force.", (one) => one.start());
library.define("%stop! limit", [limit], "Lift LIMIT.", (one) => one.stop());
library.define(
  "%exceeds? limit bytes",
  [instanceOf(AllocationLimit), real],
  "Return #t if LIMIT has no room for BYTES.",
  (one, bytes) => one.isExceeded(bytes),
);
