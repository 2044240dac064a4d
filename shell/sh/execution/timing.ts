/** The reserved word `time`. */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import { ticksPerSecond, times } from "../../../posix/resources.ts";
import type { Run, Shell } from "../shell.ts";
import { getVariable } from "../state/access.ts";

const USUAL_FORMAT = "\nreal\t%3lR\nuser\t%3lU\nsys\t%3lS";
const PORTABLE_FORMAT = "real %2R\nuser %2U\nsys %2S";

/** The processor times are this process's and its children's together. */
export function timed(shell: Shell, run: Run, portable: boolean): number {
  const before = secondsUsed();
  const status = run();
  const [R, U, S] = secondsUsed().map((seconds, i) => Math.max(0, seconds - before[i]));
  const format = portable ? PORTABLE_FORMAT : (getVariable(shell, "TIMEFORMAT") ?? USUAL_FORMAT);
  const text = format.replace(
    /%(?:(\d?)(l?)([RUS])|[P%])/g,
    (all, digits?: string, long?: string, letter?: "R" | "U" | "S") => {
      if (letter === undefined) return all === "%%" ? "%" : ((100 * (U + S)) / (R || 1)).toFixed(2);
      const [seconds, places] = [{ R, U, S }[letter], Math.min(3, Number(digits || 3))];
      return long ? minutesAndSeconds(seconds, places) : seconds.toFixed(places);
    },
  );
  if (text !== "") shell.printError(`${text}\n`);
  return status;
}

export function minutesAndSeconds(seconds: number, places = 3): string {
  return `${Math.floor(seconds / 60)}m${(seconds % 60).toFixed(places)}s`;
}

function secondsUsed(): number[] {
  const [, user, system, childUser, childSystem] = times();
  const rate = ticksPerSecond();
  return [monotonicMilliseconds() / 1000, (user + childUser) / rate, (system + childSystem) / rate];
}
