/** Sleeping, and the timers that send signals. */
import { alarm, getitimer, setitimer, type TimerSetting } from "../../posix/timers.ts";
import { isReal, toDouble } from "../../shell/api/numbers.ts";
import {
  int,
  integer,
  integerIn,
  Library,
  outOfRange,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import { sleepFor } from "../../shell/api/system.ts";
import { list, Pair, type Value } from "../../shell/api/values.ts";
import { defineConstants } from "./internal/system-data.ts";

export const library = new Library();

defineConstants(library, "ITIMER_REAL ITIMER_VIRTUAL ITIMER_PROF");

const MILLION = 1_000_000;

/** Guile takes only whole numbers, but a script that asks for half a second should have it. */
const period: Type<number> = (value, position) => {
  if (!isReal(value)) throw wrongType(value, position, "real number");
  if (!(toDouble(value) >= 0)) throw outOfRange(value);
  return toDouble(value);
};

function sleep(count: number, unitMs: number): number {
  return Math.min(Number.MAX_SAFE_INTEGER, Math.floor(sleepFor(count * unitMs, true) / unitMs));
}

library.define(
  "sleep seconds",
  [period],
  "Wait for SECONDS, or until a signal's handler has run.  Return the whole seconds that were left.",
  (seconds) => sleep(seconds, 1000),
);

library.define(
  "usleep microseconds",
  [period],
  "Wait for MICROSECONDS, or until a signal's handler has run.  Return the microseconds that were left.",
  (microseconds) => sleep(microseconds, 0.001),
);

library.define(
  "alarm seconds",
  [integerIn(0, 0xffffffff)],
  "Have SIGALRM sent after SECONDS, or never if that is 0.  Return the seconds that were left of the last alarm.",
  (seconds) => alarm(seconds),
);

function settingValue([intervalSeconds, intervalMicroseconds, seconds, microseconds]: TimerSetting): Value {
  return list(new Pair(intervalSeconds, intervalMicroseconds), new Pair(seconds, microseconds));
}

function carried(seconds: number, microseconds: number): [number, number] {
  return [seconds + Math.trunc(microseconds / MILLION), microseconds % MILLION];
}

library.define(
  "getitimer timer",
  [int],
  "Return a list of TIMER's interval and the time that it has left, each a pair of seconds and microseconds.",
  (timer) => settingValue(getitimer(timer)),
);

library.define(
  "setitimer timer interval-seconds interval-microseconds seconds microseconds",
  [int, integer, integer, integer, integer],
  "Have TIMER send its signal after SECONDS and MICROSECONDS, and then at each interval.  Return its old setting, as getitimer does.",
  (timer, intervalSeconds, intervalMicroseconds, seconds, microseconds) =>
    settingValue(
      setitimer(timer, [
        ...carried(intervalSeconds, intervalMicroseconds),
        ...carried(seconds, microseconds),
      ]),
    ),
);
