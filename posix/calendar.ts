// Broken-down time, time zones and the locale, all by the C library.
import { nativeCalls } from "./addon.ts";
import { getenv, setenv, unsetenv } from "./environment.ts";
import { checked, type Result } from "./errno.ts";

const c = nativeCalls<{
  tzset(): void;
  breakDownTime(seconds: number | bigint, utc: boolean, fields: Int32Array): Result<string>;
  mktime(fields: Int32Array): Result<[number, string]>;
  strftime(format: string, fields: Int32Array, zone: string | undefined): Result<string>;
  strptime(format: string, input: string, fields: Int32Array): Result<string>;
  setlocale(category: number, name: string | undefined): Result<string>;
  strcoll(a: string, b: string): number;
}>();

export const FIELD_COUNT = 10;
/** The index of the offset in seconds east of Greenwich. The nine fields of `struct tm` precede it, in order. */
export const OFFSET_FIELD = 9;

export interface BrokenDownTime {
  fields: Int32Array;
  zone: string | undefined;
}

export function tzset(): void {
  c.tzset();
}

/** Runs `action` with TZ set to `zone`, if one is given. */
export function inZone<T>(zone: string | undefined, action: () => T): T {
  if (zone === undefined) return action();
  const previous = getenv("TZ");
  setenv("TZ", zone);
  try {
    return action();
  } finally {
    if (previous === undefined) unsetenv("TZ");
    else setenv("TZ", previous);
    tzset();
  }
}

export function breakDownTime(seconds: number | bigint, clock: "utc" | "local"): BrokenDownTime {
  const fields = new Int32Array(FIELD_COUNT);
  return { fields, zone: checked(c.breakDownTime(seconds, clock === "utc", fields)) };
}

/** The moment that a local time names, and that time with its fields brought into range. */
export function mktime(time: BrokenDownTime): { seconds: number; time: BrokenDownTime } {
  const fields = time.fields.slice();
  const [seconds, zone] = checked(c.mktime(fields));
  return { seconds, time: { fields, zone } };
}

export function strftime(format: string, time: BrokenDownTime): string {
  const formatPart = (part: string) => checked(c.strftime(part, time.fields, time.zone));
  return format.split("\0").map(formatPart).join("\0");
}

/** `consumed` is the start of `input` that matched. Fails with EINVAL if none does. */
export function strptime(format: string, input: string): { time: BrokenDownTime; consumed: string } {
  const fields = new Int32Array(FIELD_COUNT);
  const consumed = checked(c.strptime(format, input.split("\0", 1)[0], fields));
  return { time: { fields, zone: undefined }, consumed };
}

/** Sets a category's locale if `name` is given. Gives the name in force, which starts as the environment's. */
export function setlocale(category: number, name?: string): string {
  return checked(c.setlocale(category, name));
}

/** Compares as the locale sorts: -1, 0 or 1. */
export function strcoll(a: string, b: string): number {
  return checked(c.strcoll(a, b)) - 1;
}
