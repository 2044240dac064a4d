/** The names of signals, and of the other conditions of `trap`. */
import { DEBUG_TRAP, ERR_TRAP, EXIT_TRAP, RETURN_TRAP } from "../shell.ts";

/** From 1. They are the same on x64 and arm64. */
const STANDARD =
  "HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS";
const [RTMIN, RTMAX] = [34, 64];

let names: Map<number, string> | undefined;

/** Without "SIG". */
export function signalNames(): ReadonlyMap<number, string> {
  if (names !== undefined) return names;
  names = new Map(STANDARD.split(" ").map((name, i) => [i + 1, name]));
  for (let signal = RTMIN; signal <= RTMAX; signal++) {
    const name = signal - RTMIN <= RTMAX - signal ? `RTMIN+${signal - RTMIN}` : `RTMAX-${RTMAX - signal}`;
    names.set(signal, name.replace(/[-+]0$/, ""));
  }
  return names;
}

const CONDITIONS = new Map([
  [EXIT_TRAP, "EXIT"],
  [DEBUG_TRAP, "DEBUG"],
  [ERR_TRAP, "ERR"],
  [RETURN_TRAP, "RETURN"],
]);

export function conditionName(condition: number): string {
  return CONDITIONS.get(condition) ?? `SIG${signalNames().get(condition) ?? condition}`;
}

/** By a number, or a name in either case with or without "SIG". */
export function conditionNumber(text: string): number | undefined {
  if (/^\s*\d+\s*$/.test(text)) return Number(text) <= RTMAX ? Number(text) : undefined;
  const name = text.toUpperCase();
  return [...CONDITIONS, ...signalNames()].find(([, known]) => known === name || `SIG${known}` === name)?.[0];
}

/** As `kill -l` prints it. */
export function signalTable(): string {
  const cell = ([signal, name]: [number, string], i: number) =>
    `${`${signal}`.padStart(2)}) SIG${name}${i % 5 === 4 ? "\n" : "\t"}`;
  return `${[...signalNames()].map(cell).join("")}\n`;
}
