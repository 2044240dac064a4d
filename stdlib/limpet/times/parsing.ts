/** From the text of a time to seconds since 1970. Nothing out of range is carried over: it is refused. */
import { breakDownTime, inZone, OFFSET_FIELD } from "../../../posix/calendar.ts";
import { StandardError } from "../../../shell/api/primitives.ts";
import { Str } from "../../../shell/api/values.ts";
import { formatTime, MONTHS, WEEKDAYS } from "./formatting.ts";
import { patternFor, STANDARD_PATTERNS } from "./patterns.ts";
import { DAY, daysInMonth, momentOf, startOfDay } from "./zones.ts";

type Fields = Record<string, string | undefined>;
type Refuse = (reason: string) => never;

/** The names that RFC 5322 defines, with their hours east of Greenwich. */
const MAIL_ZONES: Record<string, number | undefined> = {
  ...{ Z: 0, UT: 0, UTC: 0, GMT: 0 },
  ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
};

export function timeError(kind: "time" | "duration", text: string, reason: string): StandardError {
  return new StandardError("time-error", undefined, `cannot read ~s as a ${kind}: ~a`, [
    new Str(text),
    reason,
  ]);
}

export function parseTime(text: string, format: string | undefined, zone: string | undefined): number {
  const refuse: Refuse = (reason) => {
    throw timeError("time", text, reason);
  };
  const patterns = format === undefined ? STANDARD_PATTERNS : [patternFor(format)];
  const fields = patterns.find((pattern) => pattern.test(text.trim()))?.exec(text.trim())!.groups;
  if (fields === undefined) {
    refuse(
      format === undefined
        ? 'it is not an ISO 8601, mail or HTTP date; give a format such as "%d/%m/%Y"'
        : `it does not fit the format ${JSON.stringify(format)}`,
    );
  }
  const fraction = Number(`0.${fields.fraction ?? 0}`);
  if (fields.epoch !== undefined) return Number(fields.epoch) + fraction;
  const wall = dayOf(fields, zone, refuse) + clockOf(fields, refuse);
  const written = fields.zone ?? fields.zoneName;
  if (written !== undefined) return wall - offsetOf(written.toUpperCase(), wall, zone, refuse) + fraction;
  const { time, skipped } = momentOf(wall, zone);
  // In some zones a day starts at 01:00, and a date alone means that.
  if (
    skipped &&
    (fields.hour !== undefined || Number(formatTime(time, "%d", zone)) !== dateOf(wall).getUTCDate())
  )
    refuse(`the clocks skip it in ${zone ?? "the local zone"}`);
  return time + fraction;
}

function dateOf(wall: number): Date {
  return new Date(1000 * wall);
}

function indexOfName(names: string[], name: string, kind: string, refuse: Refuse): number {
  const index = names.findIndex((full) => full.toLowerCase().startsWith(name.toLowerCase()));
  return index >= 0 ? index : refuse(`${name} is not the name of a ${kind}`);
}

/** What is missing is today's if it is larger than all that is given, and otherwise the first. */
function dayOf(fields: Fields, zone: string | undefined, refuse: Refuse): number {
  const today = (directive: string) => Number(formatTime(Date.now() / 1000, directive, zone));
  if (fields.weekday !== undefined) indexOfName(WEEKDAYS, fields.weekday, "day", refuse);
  let year = fields.year === undefined ? today("%Y") : Number(fields.year);
  if (fields.year?.length === 2) year += year < 69 ? 2000 : 1900;

  if (fields.week !== undefined) {
    // The first week is the one that holds 4 January, and a week belongs to the year of its Thursday.
    const fourth = startOfDay(year, 1, 4);
    const monday = fourth + (7 * (Number(fields.week) - 1) - ((dateOf(fourth).getUTCDay() + 6) % 7)) * DAY;
    if (dateOf(monday + 3 * DAY).getUTCFullYear() !== year) refuse(`${year} has no week ${fields.week}`);
    return monday + (Number(fields.dayOfWeek ?? 1) - 1) * DAY;
  }
  if (fields.dayOfYear !== undefined) {
    const start = startOfDay(year, 1, Number(fields.dayOfYear));
    return dateOf(start).getUTCFullYear() === year ? start : refuse(`${year} has no day ${fields.dayOfYear}`);
  }
  const given = fields.monthName ? indexOfName(MONTHS, fields.monthName, "month", refuse) + 1 : fields.month;
  const month = Number(given ?? (fields.year === undefined ? today("%m") : 1));
  const day = Number(fields.day ?? ((fields.year ?? given) === undefined ? today("%d") : 1));
  if (month < 1 || month > 12) refuse(`there is no month ${month}`);
  if (day < 1 || day > daysInMonth(year, month)) refuse(`${MONTHS[month - 1]} ${year} has no day ${day}`);
  return startOfDay(year, month, day);
}

/** 24:00 is the end of the day, and a leap second is the start of the next minute. */
function clockOf(fields: Fields, refuse: Refuse): number {
  const [hour, minute, second] = [fields.hour, fields.minute, fields.second].map((field) =>
    Number(field ?? 0),
  );
  const isEndOfDay = hour === 24 && minute === 0 && second === 0 && !Number(fields.fraction);
  if (fields.half ? hour < 1 || hour > 12 : hour > 23 && !isEndOfDay) refuse(`there is no hour ${hour}`);
  if (minute > 59) refuse(`there is no minute ${minute}`);
  if (second > 60) refuse(`there is no second ${second}`);
  const hours = fields.half ? (hour % 12) + (fields.half.toLowerCase() === "pm" ? 12 : 0) : hour;
  return 3600 * hours + 60 * minute + second;
}

/** An abbreviation means different things in different lands, so it is first looked for in `zone`. */
function offsetOf(written: string, wall: number, zone: string | undefined, refuse: Refuse): number {
  const numeric = /([-+\u2212])(\d\d):?(\d\d)?:?(\d\d)?$/.exec(written);
  if (numeric !== null) {
    const [hours, minutes, seconds] = numeric.slice(2).map((part) => Number(part ?? 0));
    if (hours > 23 || minutes > 59 || seconds > 59) refuse(`there is no offset ${written}`);
    return (numeric[1] === "+" ? 1 : -1) * (3600 * hours + 60 * minutes + seconds);
  }
  const mail = MAIL_ZONES[written];
  if (mail === 0) return 0;
  const nearby = inZone(zone, () => [-1, 1, 180].map((days) => breakDownTime(wall + days * DAY, "local")));
  const local = nearby.find((time) => time.zone === written);
  if (local !== undefined) return local.fields[OFFSET_FIELD];
  return mail !== undefined
    ? 3600 * mail
    : refuse(`the zone ${written} is not known; name its place with #:zone`);
}
