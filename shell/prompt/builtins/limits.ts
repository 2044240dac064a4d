/** `umask` and `ulimit`. */
import { umask as setMask } from "../../../posix/files.ts";
import { getrlimit, RLIM_INFINITY, setrlimit } from "../../../posix/resources.ts";
import { CommandError, printLine } from "../messages.ts";
import { atMostOne, count, withOptions } from "./arguments.ts";

const SHIFTS: Readonly<Record<string, number>> = { u: 6, g: 3, o: 0 };
const BITS: Readonly<Record<string, number>> = { r: 4, w: 2, x: 1 };

const LIMITS: Readonly<Record<string, readonly [resource: number, unit: bigint, title: string]>> = {
  t: [0, 1n, "processor time (seconds)"],
  f: [1, 512n, "file size (blocks)"],
  d: [2, 1024n, "data size (kilobytes)"],
  s: [3, 1024n, "stack size (kilobytes)"],
  c: [4, 512n, "core file size (blocks)"],
  m: [5, 1024n, "resident memory (kilobytes)"],
  u: [6, 1n, "processes"],
  n: [7, 1n, "open files"],
  l: [8, 1024n, "locked memory (kilobytes)"],
  v: [9, 1024n, "virtual memory (kilobytes)"],
};

export function umask(args: readonly string[]): void {
  const [options, rest] = withOptions(args, "S");
  const mode = atMostOne(rest);
  const mask = setMask();
  if (mode === undefined) printLine(options === "" ? mask.toString(8).padStart(4, "0") : symbolic(~mask));
  else
    setMask(
      /^0*[0-7]{1,3}$/.test(mode) ? parseInt(mode, 8) : ~mode.split(",").reduce(changed, ~mask) & 0o777,
    );
}

function symbolic(allowed: number): string {
  const letters = (shift: number) => Object.keys(BITS).filter((letter) => (allowed >> shift) & BITS[letter]);
  return Object.entries(SHIFTS)
    .map(([who, shift]) => `${who}=${letters(shift).join("")}`)
    .join();
}

function changed(allowed: number, clause: string): number {
  const match = /^([ugoa]*)([-+=])([rwx]*)$/.exec(clause);
  if (match === null) throw new CommandError(`${clause}: not a mode`);
  const [, who, operator, letters] = match;
  const scope = /^$|a/.test(who) ? 0o777 : [...who].reduce((sum, one) => sum | (7 << SHIFTS[one]), 0);
  const bits = scope & (0o111 * [...letters].reduce((sum, letter) => sum | BITS[letter], 0));
  return operator === "-" ? allowed & ~bits : (operator === "=" ? allowed & ~scope : allowed) | bits;
}

export function ulimit(args: readonly string[]): void {
  const [options, rest] = withOptions(args, `HSa${Object.keys(LIMITS).join("")}`);
  const value = atMostOne(rest);
  const [hard, soft] = [options.includes("H"), options.includes("S")];
  const letters = options.includes("a") ? Object.keys(LIMITS) : [...(options.replace(/[HS]/g, "") || "f")];
  for (const letter of letters) {
    const [resource, unit, title] = LIMITS[letter];
    const old = getrlimit(resource);
    if (value === undefined) {
      const limit = old[Number(hard)];
      const heading = letters.length > 1 ? `-${letter} ${title}`.padEnd(32) : "";
      printLine(heading + (limit === RLIM_INFINITY ? "unlimited" : limit / unit));
    } else {
      const limit = value === "unlimited" ? RLIM_INFINITY : BigInt(count(value)) * unit;
      setrlimit(resource, hard && !soft ? old[0] : limit, soft && !hard ? old[1] : limit);
    }
  }
}
