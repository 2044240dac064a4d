import { nativeCalls } from "./addon.ts";
import { checked } from "./errno.ts";
// Calls that run on a thread of their own, because a signal would not end their wait. See native/slow-calls.h.

const c = nativeCalls<{
  slowCallIsOver(id: number): boolean;
  slowCallResult(id: number): unknown;
  slowCallRelease(id: number): void;
}>();

/** Starts the call, which sends `signal` to this process when it is over. */
export type SlowStart<T> = (signal: number) => SlowCall<T>;

export class SlowCall<T> {
  private readonly id: number;

  /** `id` is what the addon gave for starting the call, and `convert` is given the addon's result. */
  constructor(
    id: number,
    private readonly convert: (result: never) => T,
  ) {
    this.id = checked(id);
  }

  get over(): boolean {
    return c.slowCallIsOver(this.id);
  }

  result(): T {
    return this.convert(checked(c.slowCallResult(this.id) as never));
  }

  /** Call it once, whether or not the call is over. */
  release(): void {
    c.slowCallRelease(this.id);
  }
}
