// Signals. Catching one only notes it and raises `interruptWord`; the runtime takes the notes and acts on them.
import { nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";

const c = nativeCalls<{
  interruptWord(): ArrayBuffer;
  signalsArePending(): boolean;
  takePendingSignals(): number[];
  setDisposition(signal: number, disposition: number, flags: number): number;
  getDisposition(signal: number): Result<[number, number]>;
  sigprocmask(how: number, signals: Int32Array): Result<number[]>;
  kill(pid: number, signal: number): number;
  raise(signal: number): number;
  dieOfSignal(signal: number): never;
  strsignal(signal: number): string;
}>();

export const SIGHUP = 1;
export const SIGINT = 2;
export const SIGQUIT = 3;
export const SIGKILL = 9;
export const SIGPIPE = 13;
export const SIGTERM = 15;
export const SIGCHLD = 17;
export const SIGCONT = 18;
export const SIGSTOP = 19;
export const SIGTSTP = 20;
export const SIGTTIN = 21;
export const SIGTTOU = 22;
export const SIGURG = 23;
export const SIGXFSZ = 25;
export const SIGWINCH = 28;
export const SIGSYS = 31;
export const NSIG = 65;
export const SA_RESTART = 0x10000000;
export const SIG_BLOCK = 0;
export const SIG_UNBLOCK = 1;
export const SIG_SETMASK = 2;

/** One word of C memory. A caught signal sets it to 0x7fffffff; reset it before `takePendingSignals`. */
export const interruptWord: Int32Array = new Int32Array(c.interruptWord());

export interface PendingSignal {
  signal: number;
  /** The kernel sent it, as it does for a key at the terminal or a hang-up, and no process did. */
  fromTerminal: boolean;
}

/** The signals caught since the last call, each once, lowest number first. */
export function takePendingSignals(): PendingSignal[] {
  return c.takePendingSignals().map((note) => ({ signal: Math.abs(note), fromTerminal: note < 0 }));
}

export function signalsArePending(): boolean {
  return c.signalsArePending();
}

const DISPOSITIONS = ["default", "ignore", "catch"] as const;
export type Disposition = (typeof DISPOSITIONS)[number];

/** A program started later finds a caught signal at its default, and an ignored one still ignored. */
export function setDisposition(signal: number, disposition: Disposition, flags = 0): void {
  checked(c.setDisposition(signal, DISPOSITIONS.indexOf(disposition), flags));
}

export function getDisposition(signal: number): { disposition: Disposition; flags: number } {
  const [index, flags] = checked(c.getDisposition(signal));
  return { disposition: DISPOSITIONS[index], flags };
}

/** Changes the set of blocked signals. Gives those that were blocked before. */
export function sigprocmask(how: number, signals: readonly number[]): number[] {
  return checked(c.sigprocmask(how, Int32Array.from(signals)));
}

export function kill(pid: number, signal: number): void {
  checked(c.kill(pid, signal));
}

/** Signals this process. A caught signal is pending by the time this returns. */
export function raise(signal: number): void {
  checked(c.raise(signal));
}

/** Ends the process so that its parent sees it killed by `signal`. */
export function dieOfSignal(signal: number): never {
  return c.dieOfSignal(signal);
}

export function strsignal(signal: number): string {
  return c.strsignal(signal);
}
