/** Cron expressions. */
import { inZone } from "../../posix/calendar.ts";
import { CLOCK_REALTIME, clockTime } from "../../posix/clocks.ts";
import {
  any,
  Library,
  miscError,
  named,
  optional,
  orFalse,
  text,
  type Type,
} from "../../shell/api/primitives.ts";
import { Cron } from "./cron/cron-object.ts";
import { CronError } from "./cron/expression.ts";
import { nextTime } from "./cron/times.ts";
import { localOffset, moment, zoneName } from "./times/zones.ts";

export const library = new Library();

const cron: Type<Cron> = (value, position) => {
  if (value instanceof Cron) return value;
  try {
    return new Cron(text(value, position));
  } catch (thrown) {
    throw thrown instanceof CronError
      ? miscError("Bad cron expression ~S: ~A", [value, thrown.reason])
      : thrown;
  }
};

function next({ schedule }: Cron, after: number, zone: string | undefined): number {
  return inZone(zone, () => nextTime(schedule, Math.floor(after), localOffset));
}

library.define(
  "parse-cron expression",
  [cron],
  "Return the schedule that the cron EXPRESSION gives.",
  (parsed) => parsed,
);

library.define("cron? x", [any], "Return #t if X is a result of parse-cron.", (x) => x instanceof Cron);

library.define(
  "cron-next schedule after zone",
  [cron, optional(moment), named(orFalse(zoneName))],
  "Return the first time, in seconds since 1970, later than AFTER or now, at which the cron SCHEDULE is due.",
  (schedule, after, zone) => next(schedule, after ?? clockTime(CLOCK_REALTIME)[0], zone),
);
