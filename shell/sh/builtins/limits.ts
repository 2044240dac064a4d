/** `umask`, `ulimit` and `times`. */
import { umask as setMask } from "../../../posix/files.ts";
import { getrlimit, RLIM_INFINITY, setrlimit, ticksPerSecond, times } from "../../../posix/resources.ts";
import { ShellError } from "../errors.ts";
import { minutesAndSeconds } from "../execution/timing.ts";
import { needOwnProcess } from "../processes/subshells.ts";
import type { Builtin, Shell } from "../shell.ts";
import { parseOptions } from "./arguments.ts";

const SHIFTS: Readonly<Record<string, number>> = { u: 6, g: 3, o: 0 };
const BITS: Readonly<Record<string, number>> = { r: 4, w: 2, x: 1 };

const LIMITS: Readonly<
  Record<string, readonly [resource: number, scale: bigint, title: string, unit?: string]>
> = {
  R: [15, 1n, "real-time non-blocking time", "microseconds"],
  c: [4, 1024n, "core file size", "blocks"],
  d: [2, 1024n, "data seg size", "kbytes"],
  e: [13, 1n, "scheduling priority"],
  f: [1, 1024n, "file size", "blocks"],
  i: [11, 1n, "pending signals"],
  l: [8, 1024n, "max locked memory", "kbytes"],
  m: [5, 1024n, "max memory size", "kbytes"],
  n: [7, 1n, "open files"],
  p: [-1, 512n, "pipe size", "512 bytes"],
  q: [12, 1n, "POSIX message queues", "bytes"],
  r: [14, 1n, "real-time priority"],
  s: [3, 1024n, "stack size", "kbytes"],
  t: [0, 1n, "cpu time", "seconds"],
  u: [6, 1n, "max user processes"],
  v: [9, 1024n, "virtual memory", "kbytes"],
  x: [10, 1n, "file locks"],
};
const PIPE_BUF = 4096n;

function umask(shell: Shell, args: readonly string[]): void {
  const [options, [mode]] = parseOptions(args, "Sp");
  const before = setMask();
  if (mode !== undefined) {
    if (/^\d/.test(mode) && !/^0*[0-7]{1,4}$/.test(mode))
      throw new ShellError(`${mode}: octal number out of range`);
    setMask((/^\d/.test(mode) ? parseInt(mode, 8) : ~mode.split(",").reduce(changed, ~before)) & 0o777);
    shell.journal.record(() => setMask(before));
    if (!options.has("S")) return;
  }
  const mask = setMask();
  const command = options.has("p") && mode === undefined ? `umask ${options.has("S") ? "-S " : ""}` : "";
  shell.print(`${command}${options.has("S") ? symbolic(~mask) : mask.toString(8).padStart(4, "0")}\n`);
}

function symbolic(allowed: number): string {
  const letters = (shift: number) => Object.keys(BITS).filter((letter) => (allowed >> shift) & BITS[letter]);
  return Object.entries(SHIFTS)
    .map(([who, shift]) => `${who}=${letters(shift).join("")}`)
    .join();
}

function changed(allowed: number, clause: string): number {
  const match = /^([ugoa]*)([-+=])([rwx]*)$/.exec(clause);
  if (match === null) throw new ShellError(`${clause}: invalid symbolic mode`);
  const [, who, operator, letters] = match;
  const scope = /^$|a/.test(who) ? 0o777 : [...who].reduce((sum, one) => sum | (7 << SHIFTS[one]), 0);
  const bits = scope & (0o111 * [...letters].reduce((sum, letter) => sum | BITS[letter], 0));
  return operator === "-" ? allowed & ~bits : (operator === "=" ? allowed & ~scope : allowed) | bits;
}

function ulimit(shell: Shell, args: readonly string[]): void {
  const wanted: [letter: string, value: string | undefined][] = [];
  let modes = "";
  for (let rest = args; rest.length > 0;) {
    const [options, operands] = parseOptions(rest, `HSa${Object.keys(LIMITS).join("")}`);
    const letters = [...options.keys()].filter((letter) => Object.hasOwn(LIMITS, letter));
    modes += [...options.keys()].join("");
    if (letters.length === 0 && wanted.length === 0) letters.push("f");
    letters.forEach((letter, i) => wanted.push([letter, i === letters.length - 1 ? operands[0] : undefined]));
    rest = operands.slice(1);
  }
  const [hard, soft] = [modes.includes("H"), modes.includes("S")];
  const all = modes.includes("a") ? Object.keys(LIMITS) : wanted.length === 0 ? ["f"] : undefined;
  const requests = all?.map((letter) => [letter, undefined] as const) ?? wanted;
  for (const [letter, value] of requests) {
    const [resource, usualScale, title, unit] = LIMITS[letter];
    const scale = unit === "blocks" && shell.options.posix ? 512n : usualScale;
    const old = resource < 0 ? [PIPE_BUF, PIPE_BUF] : getrlimit(resource);
    if (value === undefined) {
      const limit = old[Number(hard && !soft)];
      const heading =
        requests.length > 1
          ? `${title.padEnd(20)} ${`(${unit ? `${unit}, ` : ""}-${letter}) `.padStart(20)}`
          : "";
      shell.print(`${heading}${limit === RLIM_INFINITY ? "unlimited" : limit / scale}\n`);
      continue;
    }
    const named = new Map([
      ["unlimited", RLIM_INFINITY],
      ["soft", old[0]],
      ["hard", old[1]],
    ]).get(value);
    const limit = named ?? (/^\d+$/.test(value) ? BigInt(value) * scale : undefined);
    if (limit === undefined || limit > RLIM_INFINITY) throw new ShellError(`${value}: invalid number`);
    needOwnProcess(shell);
    setrlimit(resource, hard && !soft ? old[0] : limit, soft && !hard ? old[1] : limit);
  }
}

export const LIMIT_BUILTINS: readonly Builtin[] = [
  {
    name: "umask",
    usage: "[-pS] [mode]",
    help: "Shows or sets the permissions that new files do not get. -S shows those that they do get, as letters.",
    run: umask,
  },
  {
    name: "ulimit",
    usage: "[-SHacdefilmnpqrstuvxR] [limit]",
    help: "Shows or sets a limit on resources: -S the soft one, -H the hard one. -a shows them all.",
    run: ulimit,
  },
  {
    name: "times",
    usage: "",
    help: "Prints the user and the system time of the shell, and then of its children.",
    special: true,
    run(shell) {
      const [, user, system, childUser, childSystem] = times().map((ticks) =>
        minutesAndSeconds(ticks / ticksPerSecond()),
      );
      shell.print(`${user} ${system}\n${childUser} ${childSystem}\n`);
    },
  },
];
