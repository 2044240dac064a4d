// Priorities, limits, processors and time used.
import { nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";

type Ticks = [clock: number, user: number, system: number, childUser: number, childSystem: number];

const c = nativeCalls<{
  getpriority(which: number, who: number): Result<[number]>;
  setpriority(which: number, who: number, priority: number): number;
  nice(increment: number): number;
  getrlimit(resource: number, limits: BigUint64Array): number;
  setrlimit(resource: number, limits: BigUint64Array): number;
  getaffinity(pid: number): Result<Buffer>;
  setaffinity(pid: number, mask: Uint8Array): number;
  times(): Ticks;
  ticksPerSecond(): number;
}>();

export const RLIM_INFINITY = 0xffff_ffff_ffff_ffffn;

export function getpriority(which: number, who: number): number {
  return checked(c.getpriority(which, who))[0];
}

export function setpriority(which: number, who: number, priority: number): void {
  checked(c.setpriority(which, who, priority));
}

export function nice(increment: number): void {
  checked(c.nice(increment));
}

export function getrlimit(resource: number): [soft: bigint, hard: bigint] {
  const limits = new BigUint64Array(2);
  checked(c.getrlimit(resource, limits));
  return [limits[0], limits[1]];
}

export function setrlimit(resource: number, soft: bigint, hard: bigint): void {
  checked(c.setrlimit(resource, BigUint64Array.of(soft, hard)));
}

/** Whether the process may run on each processor that the system could have. */
export function getaffinity(pid: number): boolean[] {
  const mask = checked(c.getaffinity(pid));
  return Array.from({ length: 8 * mask.length }, (_, cpu) => (mask[cpu >> 3] & (1 << (cpu & 7))) !== 0);
}

export function setaffinity(pid: number, allowed: readonly boolean[]): void {
  const mask = new Uint8Array(Math.ceil(allowed.length / 8));
  allowed.forEach((yes, cpu) => (mask[cpu >> 3] |= Number(yes) << (cpu & 7)));
  checked(c.setaffinity(pid, mask));
}

export function times(): Ticks {
  return c.times();
}

export function ticksPerSecond(): number {
  return c.ticksPerSecond();
}
