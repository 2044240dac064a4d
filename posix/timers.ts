// Timers that send signals.
import { nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";

export type TimerSetting = [
  intervalSeconds: number,
  intervalMicroseconds: number,
  seconds: number,
  microseconds: number,
];

const c = nativeCalls<{
  alarm(seconds: number): number;
  getitimer(which: number): Result<TimerSetting>;
  setitimer(which: number, ...setting: TimerSetting): Result<TimerSetting>;
  timerCreate(signal: number): number;
  timerSignal(): number;
  timerSet(timer: number, microseconds: number): number;
}>();

/** Gives the seconds that were left of the alarm that it replaces. */
export function alarm(seconds: number): number {
  return c.alarm(seconds);
}

export function getitimer(which: number): TimerSetting {
  return checked(c.getitimer(which));
}

/** Gives the setting that it replaces. */
export function setitimer(which: number, setting: TimerSetting): TimerSetting {
  return checked(c.setitimer(which, ...setting));
}

let usableSignal: number | undefined;

/** The real-time signal for limpet's own timer: SIGRTMAX - 1, or a lower one under qemu-user, which lacks the last few. */
export function timerSignal(): number {
  return (usableSignal ??= c.timerSignal());
}

/** A timer on the monotonic clock that sends `signal`. It survives neither fork nor exec. */
export function timerCreate(signal: number): number {
  return checked(c.timerCreate(signal));
}

/** Has the timer go off once, after a whole number of microseconds; with 0, never. */
export function timerSet(timer: number, microseconds: number): void {
  checked(c.timerSet(timer, microseconds));
}
