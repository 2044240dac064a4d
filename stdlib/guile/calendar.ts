/** Broken-down time, time zones and the locale. */
import * as calendar from "../../posix/calendar.ts";
import { bigIntegerIn } from "../../shell/api/numbers.ts";
import { int, Library, optional, text, type Type, wrongType } from "../../shell/api/primitives.ts";
import { Pair, Str, type Value } from "../../shell/api/values.ts";
import { defineAccessors, defineConstants, defineSetters, structure } from "./internal/system-data.ts";
import { formatTime } from "./internal/time-format.ts";

export const library = new Library();

const { FIELD_COUNT, OFFSET_FIELD } = calendar;

const moment = bigIntegerIn(-(2n ** 63n), 2n ** 63n - 1n);

// Guile counts a zone's offset westwards, and the C library eastwards.
const brokenDown: Type<calendar.BrokenDownTime> = (value, position) => {
  if (!Array.isArray(value) || value.length !== FIELD_COUNT + 1) throw wrongType(value, position);
  const fields = new Int32Array(FIELD_COUNT).map((_, i) => int(value[i], position));
  fields[OFFSET_FIELD] *= -1;
  return { fields, zone: value[FIELD_COUNT] === false ? undefined : text(value[FIELD_COUNT], position) };
};

function timeVector({ fields, zone }: calendar.BrokenDownTime): Value[] {
  return structure([...fields.subarray(0, OFFSET_FIELD), 0 - fields[OFFSET_FIELD], zone]);
}

library.define(
  "localtime seconds zone",
  [moment, optional(text)],
  "Return the broken-down time for SECONDS since 1970, in the local time zone or in ZONE.",
  (seconds, zone) => timeVector(calendar.inZone(zone, () => calendar.breakDownTime(seconds, "local"))),
);

library.define(
  "gmtime seconds",
  [moment],
  "Return the broken-down UTC time for SECONDS since 1970.",
  (seconds) => timeVector({ ...calendar.breakDownTime(seconds, "utc"), zone: "GMT" }),
);

library.define(
  "mktime tm zone",
  [brokenDown, optional(text)],
  "Return a pair: the seconds since 1970 at the local time TM (or TM in ZONE), and TM brought into range.",
  (tm, zone) => {
    const { seconds, time } = calendar.inZone(zone, () => calendar.mktime(tm));
    return new Pair(seconds, timeVector(time));
  },
);

library.define("tzset", [], "Take the local time zone from the TZ variable again.", calendar.tzset);

library.define(
  "strftime format tm",
  [text, brokenDown],
  "Return the broken-down time TM as text, by the % codes in FORMAT: those of the C library, and %:z, %::z, " +
    "%:::z, %q and %N as in GNU date.",
  formatTime,
);

library.define(
  "strptime format string",
  [text, text],
  "Read a time from STRING by the % codes in FORMAT. Return a pair of it and the number of characters used.",
  (format, input) => {
    const { time, consumed } = calendar.strptime(format, input);
    return new Pair(timeVector(time), new Str(consumed).length);
  },
);

const FIELDS = {
  sec: "the second of a broken-down time, from 0",
  min: "the minute of a broken-down time, from 0",
  hour: "the hour of a broken-down time, from 0",
  mday: "the day of the month of a broken-down time, from 1",
  mon: "the month of a broken-down time, from 0",
  year: "the year of a broken-down time, less 1900",
  wday: "the day of the week of a broken-down time, from 0 for Sunday",
  yday: "the day of the year of a broken-down time, from 0",
  isdst: "whether a broken-down time is summer time: positive if so, 0 if not, negative if unknown",
  gmtoff: "the seconds by which the zone of a broken-down time is west of Greenwich",
  zone: "the name of the zone of a broken-down time",
};

defineAccessors(library, "tm", FIELDS);
defineSetters(library, "tm", FIELDS);

library.define(
  "setlocale category name",
  [int, optional(text)],
  'Return the locale of CATEGORY, such as LC_TIME, after setting it to NAME if given. "" names the user\'s.',
  calendar.setlocale,
);

defineConstants(
  library,
  `LC_ALL LC_COLLATE LC_CTYPE LC_MESSAGES LC_MONETARY LC_NUMERIC LC_TIME LC_PAPER LC_NAME LC_ADDRESS
  LC_TELEPHONE LC_MEASUREMENT LC_IDENTIFICATION`,
);
