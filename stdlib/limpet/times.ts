/** Times, as seconds since 1970, and durations. */
import { inZone } from "../../posix/calendar.ts";
import {
  any,
  exceptionKind,
  integer,
  isException,
  Library,
  miscError,
  named,
  optional,
  orFalse,
  text,
} from "../../shell/api/primitives.ts";
import { Flonum, intern, type Value } from "../../shell/api/values.ts";
import { formatDuration, parseDuration } from "./times/durations.ts";
import { formatTime } from "./times/formatting.ts";
import { parseTime } from "./times/parsing.ts";
import {
  DAY,
  daysInMonth,
  FURTHEST,
  localOffset,
  moment,
  momentOf,
  startOfDay,
  zoneName,
} from "./times/zones.ts";

export const library = new Library("computes");

const zoneOption = named(orFalse(zoneName));
const count = named(integer, 0);
const amount = named(moment, 0);

function inRange(seconds: number): number {
  if (!(Math.abs(seconds) < FURTHEST)) throw miscError("The result is more than 30,000 years", []);
  return seconds;
}

/** Whole seconds are exact. */
function secondsValue(seconds: number): Value {
  return Number.isInteger(inRange(seconds)) ? seconds + 0 : new Flonum(seconds);
}

/** Keeps the time of day. A day that the new month lacks becomes its last. */
function moveByCalendar(time: number, months: number, days: number, zone: string | undefined): number {
  const whole = Math.floor(time);
  const wall = whole + inZone(zone, () => localOffset(whole));
  const date = new Date(1000 * wall);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + 1 + months];
  const day = Math.min(date.getUTCDate(), daysInMonth(year, month)) + days;
  const clock = wall - DAY * Math.floor(wall / DAY);
  return momentOf(inRange(startOfDay(year, month, day) + clock), zone).time + (time - whole);
}

library.define(
  "parse-time text format zone",
  [text, optional(orFalse(text)), zoneOption],
  "Return the seconds since 1970 that TEXT names. It is an ISO 8601, mail or HTTP date, or fits FORMAT, which has " +
    "the directives of strftime. If it has no offset of its own, it is read in ZONE, or else the local zone.",
  (given, format, zone) => secondsValue(parseTime(given, format, zone)),
);

library.define(
  "format-time time format zone",
  [optional(moment), optional(text, "%FT%T%:z"), zoneOption],
  "Return TIME, or the present, as text for ZONE or the local zone. FORMAT has the directives of strftime, and is " +
    "ISO 8601 by default.",
  (time = Date.now() / 1000, format, zone) => formatTime(time, format, zone),
);

library.define(
  "time-add time years months weeks days hours minutes seconds zone",
  [moment, count, count, count, count, amount, amount, amount, zoneOption],
  "Return TIME moved by the given amounts, which may be negative. Years, months, weeks and days go by the calendar " +
    "of ZONE and keep the time of day. Hours, minutes and seconds are then added as time that passes.",
  (time, years, months, weeks, days, hours, minutes, seconds, zone) => {
    const [allMonths, allDays] = [12 * years + months, 7 * weeks + days];
    const moved = allMonths === 0 && allDays === 0 ? time : moveByCalendar(time, allMonths, allDays, zone);
    return secondsValue(moved + 3600 * hours + 60 * minutes + seconds);
  },
);

library.define(
  "parse-duration text",
  [text],
  'Return the seconds in TEXT, such as "90", "1h30m", "2 days", "01:30:00" or "PT1H30M".',
  (given) => secondsValue(parseDuration(given)),
);

library.define(
  "format-duration seconds",
  [moment],
  'Return SECONDS as text such as "1h30m".',
  formatDuration,
);

library.define(
  "time-error? obj",
  [any],
  "Return #t if OBJ is what is raised for text that is not a time or a duration.",
  (value) => isException(value) && exceptionKind(value) === intern("time-error"),
);
