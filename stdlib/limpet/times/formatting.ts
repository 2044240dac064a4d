/** Writing a time by a format. The names of months and days are English in every locale, as protocols need. */
import { breakDownTime, inZone, OFFSET_FIELD, strftime } from "../../../posix/calendar.ts";

export const MONTHS =
  "January February March April May June July August September October November December".split(" ");
export const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

export function formatTime(time: number, format: string, zone: string | undefined): string {
  // A double holds a present-day time to a fraction of a microsecond, so further digits would be noise.
  let seconds = Math.floor(time);
  let micros = Math.round((time - seconds) * 1e6);
  if (micros === 1e6) [seconds, micros] = [seconds + 1, 0];
  const digits = String(micros).padStart(6, "0").padEnd(9, "0");
  return inZone(zone, () => {
    const local = breakDownTime(seconds, "local");
    const [, , hour, , month, , weekday] = local.fields;
    const own: Record<string, string | undefined> = {
      "%a": WEEKDAYS[weekday].slice(0, 3),
      "%A": WEEKDAYS[weekday],
      "%b": MONTHS[month].slice(0, 3),
      "%h": MONTHS[month].slice(0, 3),
      "%B": MONTHS[month],
      "%p": hour < 12 ? "AM" : "PM",
      "%s": String(seconds),
      "%f": digits.slice(0, 6),
      "%:z": offsetText(local.fields[OFFSET_FIELD]),
    };
    const expand = (directive: string) =>
      directive.endsWith("N") ? digits.slice(0, Number(directive[1]) || 9) : (own[directive] ?? directive);
    return strftime(format.replace(/%(?::z|[1-9]?N|.)/g, expand), local);
  });
}

function offsetText(offset: number): string {
  const clock = new Date(1000 * Math.abs(offset)).toISOString().slice(11, offset % 60 === 0 ? 16 : 19);
  return (offset < 0 ? "-" : "+") + clock;
}
