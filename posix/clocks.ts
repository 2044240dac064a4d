import { nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";

const c = nativeCalls<{
  clockTime(clock: number): Result<[number, number]>;
  monotonicMilliseconds(): number;
}>();

export const CLOCK_REALTIME = 0;
export const CLOCK_PROCESS_CPUTIME_ID = 2;

export function clockTime(clock: number): [seconds: number, nanoseconds: number] {
  return checked(c.clockTime(clock));
}

/** For deadlines: a fractional count from an arbitrary start, which setting the date does not move. */
export function monotonicMilliseconds(): number {
  return c.monotonicMilliseconds();
}
