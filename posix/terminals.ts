import { nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";

type Baud = number | undefined;
type RawModes = [number, number, number, number, Uint8Array, Baud, Baud];

const c = nativeCalls<{
  tcgetattr(fd: number): Result<RawModes>;
  tcsetattr(fd: number, when: number, ...modes: RawModes): number;
  tcgetpgrp(fd: number): number;
  tcsetpgrp(fd: number, group: number): number;
  tcsendbreak(fd: number, duration: number): number;
  tcdrain(fd: number): number;
  tcflush(fd: number, queue: number): number;
  tcflow(fd: number, action: number): number;
  makeControllingTerminal(fd: number): number;
  ctermid(): string;
  ttyname(fd: number): Result<string>;
  windowSize(fd: number): Result<[number, number]>;
  openPseudoTerminal(): Result<[number, string]>;
}>();

export const TCSANOW = 0;
export const TCSADRAIN = 1;
export const ECHO = 0o10;

export interface TerminalModes {
  input: number;
  output: number;
  control: number;
  local: number;
  characters: Uint8Array;
  /** In bits a second; undefined for a rate that has no standard name, which is then left alone. */
  inputSpeed: Baud;
  outputSpeed: Baud;
}

export function tcgetattr(fd: number): TerminalModes {
  const [input, output, control, local, characters, inputSpeed, outputSpeed] = checked(c.tcgetattr(fd));
  return { input, output, control, local, characters, inputSpeed, outputSpeed };
}

export function tcsetattr(fd: number, when: number, modes: TerminalModes): void {
  const { input, output, control, local, characters, inputSpeed, outputSpeed } = modes;
  checked(c.tcsetattr(fd, when, input, output, control, local, characters, inputSpeed, outputSpeed));
}

export function tcgetpgrp(fd: number): number {
  return checked(c.tcgetpgrp(fd));
}

export function tcsetpgrp(fd: number, group: number): void {
  checked(c.tcsetpgrp(fd, group));
}

export function tcsendbreak(fd: number, duration: number): void {
  checked(c.tcsendbreak(fd, duration));
}

export function tcdrain(fd: number): void {
  checked(c.tcdrain(fd));
}

export function tcflush(fd: number, queue: number): void {
  checked(c.tcflush(fd, queue));
}

export function tcflow(fd: number, action: number): void {
  checked(c.tcflow(fd, action));
}

/** For a session leader that has no controlling terminal. */
export function makeControllingTerminal(fd: number): void {
  checked(c.makeControllingTerminal(fd));
}

export function ctermid(): string {
  return c.ctermid();
}

export function ttyname(fd: number): string {
  return checked(c.ttyname(fd));
}

export function windowSize(fd: number): [rows: number, columns: number] {
  return checked(c.windowSize(fd));
}

/** A new pseudo-terminal: its master side, close-on-exec, and the file name of the terminal side. */
export function openPseudoTerminal(): [master: number, terminal: string] {
  return checked(c.openPseudoTerminal());
}
