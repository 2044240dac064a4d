/** The time of day, and the time that the process has taken. */
import { CLOCK_PROCESS_CPUTIME_ID, CLOCK_REALTIME, clockTime } from "../../posix/clocks.ts";
import { ticksPerSecond, times } from "../../posix/resources.ts";
import { fromBigInt } from "../../shell/api/numbers.ts";
import { Library } from "../../shell/api/primitives.ts";
import { type ExactInteger, Pair } from "../../shell/api/values.ts";
import { defineAccessors } from "./internal/system-data.ts";

export const library = new Library();

const UNITS_PER_SECOND = 1_000_000_000;

/** Past 104 days, a count of nanoseconds no longer fits a JavaScript number. */
function units(seconds: number, nanoseconds: number): ExactInteger {
  const count = seconds * UNITS_PER_SECOND + nanoseconds;
  return Number.isSafeInteger(count)
    ? count
    : fromBigInt(BigInt(seconds) * BigInt(UNITS_PER_SECOND) + BigInt(nanoseconds));
}

library.constant("internal-time-units-per-second", UNITS_PER_SECOND);

library.define("current-time", [], "Return the seconds since 1970.", () => clockTime(CLOCK_REALTIME)[0]);

library.define("gettimeofday", [], "Return a pair of the seconds since 1970 and the microseconds.", () => {
  const [seconds, nanoseconds] = clockTime(CLOCK_REALTIME);
  return new Pair(seconds, Math.floor(nanoseconds / 1000));
});

library.define("get-internal-real-time", [], "Return the nanoseconds since the shell started.", () => {
  const seconds = process.uptime();
  return units(Math.floor(seconds), Math.floor((seconds % 1) * UNITS_PER_SECOND));
});

library.define("get-internal-run-time", [], "Return the nanoseconds of processor time used.", () =>
  units(...clockTime(CLOCK_PROCESS_CPUTIME_ID)),
);

library.define(
  "times",
  [],
  "Return the real and processor times, in nanoseconds, for the tms: procedures.",
  () => {
    const rate = ticksPerSecond();
    return times().map((ticks) =>
      units(Math.floor(ticks / rate), Math.floor(((ticks % rate) * UNITS_PER_SECOND) / rate)),
    );
  },
);

defineAccessors(library, "tms", {
  clock: "the real time, from an arbitrary start",
  utime: "the processor time that the process has used",
  stime: "the processor time that the system has used for the process",
  cutime: "the processor time used by the children that were waited for",
  cstime: "the processor time that the system used for the children that were waited for",
});
