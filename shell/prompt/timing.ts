/** `,time`. */
import { monotonicMilliseconds } from "../../posix/clocks.ts";
import { ticksPerSecond, times } from "../../posix/resources.ts";

/** The processor times are this process's and its children's together. */
export function timing<T>(body: () => T, show: (line: string) => void): T {
  const before = secondsUsed();
  const result = body();
  const [real, user, system] = secondsUsed().map((seconds, i) => seconds - before[i]);
  show(`${real.toFixed(3)} s real, ${user.toFixed(2)} s user, ${system.toFixed(2)} s system`);
  return result;
}

function secondsUsed(): number[] {
  const [, user, system, childUser, childSystem] = times();
  const rate = ticksPerSecond();
  return [monotonicMilliseconds() / 1000, (user + childUser) / rate, (system + childSystem) / rate];
}
