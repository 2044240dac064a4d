/** Time zones. A "wall" time is what a zone's clocks read, counted in seconds as if that were UTC. */
import { breakDownTime, inZone, OFFSET_FIELD } from "../../../posix/calendar.ts";
import { real } from "../../../shell/api/numbers.ts";
import { miscError, outOfRange, text, type Type } from "../../../shell/api/primitives.ts";
import { isKnownZone } from "./zone-names.ts";

export const DAY = 86400;

/** Some 30,000 years, well within what a `Date` holds. */
export const FURTHEST = 1e12;

export const moment: Type<number> = (value, position) => {
  const seconds = real(value, position);
  if (!(Math.abs(seconds) < FURTHEST)) throw outOfRange(value, position);
  return seconds;
};

/** A value for TZ. The C library would silently take a name that it does not know for UTC. */
export const zoneName: Type<string> = (value, position) => {
  const name = text(value, position);
  const fixed = /^([-+])([01]\d|2[0-3]):?([0-5]\d)$/.exec(name);
  // TZ counts westwards.
  if (fixed) return `<${name.replace(":", "")}>${fixed[1] === "+" ? "-" : "+"}${fixed[2]}:${fixed[3]}`;
  if (!isKnownZone(name)) throw miscError("Unknown time zone: ~S", [value]);
  return name;
};

/** The seconds by which the local clock is ahead of UTC at `time`. */
export function localOffset(time: number): number {
  return breakDownTime(time, "local").fields[OFFSET_FIELD];
}

/**
 * The moment at which the clocks of `zone` read `wall`. If they read it twice, this is the first. If they skip it,
 * this is as far past the jump as `wall` is into the gap.
 */
export function momentOf(wall: number, zone: string | undefined): { time: number; skipped: boolean } {
  return inZone(zone, () => {
    const offsets = [localOffset(wall - DAY), localOffset(wall + DAY)];
    const offset = offsets.find((candidate) => localOffset(wall - candidate) === candidate);
    return { time: wall - (offset ?? offsets[0]), skipped: offset === undefined };
  });
}

/** The wall time at which a day starts. `month` counts from 1. Values out of range carry over. */
export function startOfDay(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day) / 1000;
}

export function daysInMonth(year: number, month: number): number {
  return (startOfDay(year, month + 1, 1) - startOfDay(year, month, 1)) / DAY;
}
