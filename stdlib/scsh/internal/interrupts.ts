/** The signals that scsh calls interrupts: those that come from outside the running code. */
import { constant } from "../../../posix/constants.ts";
import { type Type, wrongType } from "../../../shell/api/primitives.ts";

export const INTERRUPT_NAMES =
  "alrm int chld cont hup quit term tstp usr1 usr2 io poll prof pwr urg vtalrm winch xcpu xfsz".split(" ");

let numbers: number[] | undefined;

export function signalNamed(name: string): number {
  return constant(`SIG${name.toUpperCase()}`);
}

export function interrupts(): readonly number[] {
  return (numbers ??= [...new Set(INTERRUPT_NAMES.map(signalNamed))]);
}

export function interruptBit(number: number): number {
  return 1 << (number - 1);
}

export const interrupt: Type<number> = (value, position) => {
  if (typeof value === "number" && interrupts().includes(value)) return value;
  throw wrongType(value, position, "interrupt");
};
