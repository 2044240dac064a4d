/** When a schedule is next due. A "wall" time is what the local clock reads, counted as if that were UTC. */
import type { Schedule } from "./expression.ts";

/** The seconds by which the local clock is ahead of UTC at a moment. */
export type Zone = (time: number) => number;

const DAY = 86400;

/**
 * The first time after `after` at which the schedule is due. If the clocks skip a fixed time, it is due when they
 * jump. If they repeat it, it is due only the first time. Any other schedule follows what the clock reads.
 */
export function nextTime(schedule: Schedule, after: number, zone: Zone): number {
  for (let from = after + 1, offset = zone(after); ;) {
    const wall = nextWallTime(schedule, from + offset);
    const time = wall - offset;
    const change = firstChange(zone, offset, from, time);
    if (change !== undefined) {
      [from, offset] = [change, zone(change)];
      if (schedule.fixedTime && wall < change + offset) return change;
    } else if (schedule.fixedTime && isRepeat(zone, time)) from = time + 1;
    else return time;
  }
}

function isRepeat(zone: Zone, time: number): boolean {
  const earlier = zone(time - DAY);
  const setBack = earlier - zone(time);
  return setBack > 0 && zone(time - setBack) === earlier;
}

/** The first moment from `from` to `to` whose offset is not `offset`. No zone changes twice in a day. */
function firstChange(zone: Zone, offset: number, from: number, to: number): number | undefined {
  for (let same = from - 1; same < to; same += DAY) {
    let other = Math.min(same + DAY, to);
    if (zone(other) === offset) continue;
    while (other - same > 1) {
      const middle = Math.floor((same + other) / 2);
      if (zone(middle) === offset) same = middle;
      else other = middle;
    }
    return other;
  }
  return undefined;
}

function nextWallTime(schedule: Schedule, from: number): number {
  const next = (wall: number, unit: number) => (Math.floor(wall / unit) + 1) * unit;
  for (let wall = from; ;) {
    const date = new Date(1000 * wall);
    if (!isDueOn(schedule, date)) wall = next(wall, DAY);
    else if (!schedule.hours.has(date.getUTCHours())) wall = next(wall, 3600);
    else if (!schedule.minutes.has(date.getUTCMinutes())) wall = next(wall, 60);
    else if (!schedule.seconds.has(date.getUTCSeconds())) wall++;
    else return wall;
  }
}

function isDueOn({ days, months, weekdays, eitherDay }: Schedule, date: Date): boolean {
  const [byDate, byWeekday] = [days.has(date.getUTCDate()), weekdays.has(date.getUTCDay())];
  return months.has(date.getUTCMonth() + 1) && (eitherDay ? byDate || byWeekday : byDate && byWeekday);
}
