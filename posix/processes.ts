import { nativeCalls } from "./addon.ts";
import { checked, Errno, type Result } from "./errno.ts";

type Strings = readonly string[];

const c = nativeCalls<{
  spawn(
    file: string,
    argv: Strings,
    environment: Strings | undefined,
    actions: Int32Array,
    directory: string | undefined,
    group: number,
    terminal: number,
    defaultSignals: Uint8Array | undefined,
    ignoredSignals: Uint8Array | undefined,
  ): number | [errno: number, step: number, pid: number];
  exec(file: string, argv: Strings, environment: Strings | undefined, search: boolean): number;
  pauseBackground(): boolean;
  fork(): number;
  waitpid(pid: number, flags: number): Result<[number, number]>;
  pidfdOpen(pid: number): number;
  exit(code: number): never;
  getpid(): number;
  getppid(): number;
  getpgid(pid: number): number;
  setpgid(pid: number, group: number): number;
  getsid(pid: number): number;
  setsid(): number;
}>();

export const WNOHANG = 1;
export const WUNTRACED = 2;
export const WCONTINUED = 8;

/** As the `from` of an action, closes `to`. */
export const CLOSE = -1;

/** dup2(from, to) in the child. If the two are equal, the descriptor is kept open across the exec. */
export type DescriptorAction = readonly [from: number, to: number];

export interface SpawnOptions {
  /** Done in order. */
  actions?: readonly DescriptorAction[];
  /** The whole environment, as "NAME=value". Its PATH is the one searched. By default, this process's. */
  environment?: Strings;
  directory?: string;
  /** The process group to join, or 0 to lead a new one. */
  group?: number;
  /** A terminal, by this process's descriptor, to hand to the child's group. */
  terminal?: number;
  /** Signals that this process ignores and the child should not. */
  defaultSignals?: readonly number[];
  /** And the reverse. */
  ignoredSignals?: readonly number[];
}

const SPAWN_STEPS = ["group", "descriptors", "directory", "exec"] as const;

/** The child failed before its program began. It has been reaped. */
export class SpawnFailure extends Errno {
  constructor(
    errno: number,
    path: string | undefined,
    readonly step: (typeof SPAWN_STEPS)[number],
    readonly pid: number,
  ) {
    super(errno, path);
  }
}

/** Starts a program, found and run as execvp does, and gives its pid. `argv` begins with the program's name. */
export function spawn(file: string, argv: Strings, options: SpawnOptions = {}): number {
  const { actions = [], environment, directory, group = -1, terminal = -1, defaultSignals } = options;
  const words = new Int32Array(2 * actions.length);
  actions.forEach((action, i) => words.set(action, 2 * i));
  const signals = defaultSignals && Uint8Array.from(defaultSignals);
  const ignored = options.ignoredSignals && Uint8Array.from(options.ignoredSignals);
  const result = c.spawn(file, argv, environment, words, directory, group, terminal, signals, ignored);
  if (typeof result === "number") return checked(result, file);
  const step = SPAWN_STEPS[result[1]];
  throw new SpawnFailure(result[0], step === "directory" ? directory : file, step, result[2]);
}

/** Replaces this process, as execvp does. */
export function execvp(file: string, argv: Strings, environment?: Strings): never {
  sayLastWords();
  throw new Errno(-c.exec(file, argv, environment, true), file);
}

/** Replaces this process, with no search and no shell for a script that lacks "#!". */
export function execve(path: string, argv: Strings, environment?: Strings): never {
  sayLastWords();
  throw new Errno(-c.exec(path, argv, environment, false), path);
}

/**
 * Gives 0 in the child. The child has none of Node's threads: it must keep off the event loop and anything
 * asynchronous, ask `getpid` rather than `process.pid`, and leave by `exitNow`.
 */
export function fork(): number {
  while (!c.pauseBackground());
  return checked(c.fork());
}

/** With WNOHANG, `pid` is 0 if no child has changed state. */
export function waitpid(pid: number, flags = 0): { pid: number; status: number } {
  const result = checked(c.waitpid(pid, flags));
  return { pid: result[0], status: result[1] };
}

/** A close-on-exec descriptor that polls readable once the process has ended. ENOSYS before Linux 5.3. */
export function pidfdOpen(pid: number): number {
  return checked(c.pidfdOpen(pid));
}

/** _exit(2): nothing is flushed, and Node gets no chance to reset the terminal. */
export function exitNow(code: number): never {
  sayLastWords();
  return c.exit(code);
}

/** Called before this process exits or is replaced, however abruptly. An `exec` may yet fail. */
export const lastWords = new Set<() => void>();

function sayLastWords(): void {
  for (const say of lastWords) say();
}

/** From a wait status: the code of a process that exited. */
export function exitCode(status: number): number | undefined {
  return (status & 0x7f) === 0 ? (status >> 8) & 0xff : undefined;
}

/** From a wait status: the signal that ended the process. */
export function terminatingSignal(status: number): number | undefined {
  const signal = status & 0x7f;
  return signal === 0 || signal === 0x7f ? undefined : signal;
}

/** From a wait status: the signal that stopped the process. */
export function stoppingSignal(status: number): number | undefined {
  return (status & 0xff) === 0x7f ? (status >> 8) & 0xff : undefined;
}

export function getpid(): number {
  return c.getpid();
}

export function getppid(): number {
  return c.getppid();
}

export function getpgid(pid = 0): number {
  return checked(c.getpgid(pid));
}

export function setpgid(pid: number, group: number): void {
  checked(c.setpgid(pid, group));
}

export function getsid(pid = 0): number {
  return checked(c.getsid(pid));
}

export function setsid(): number {
  return checked(c.setsid());
}
