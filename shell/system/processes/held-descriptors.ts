/**
 * The descriptors that the shell holds for its children's sake: pipes, redirected files and pumps. They lie above
 * the numbers that scripts use, and a forked child closes them all, as an exec would, lest a pipe never end.
 */
import { close, dup, pipe } from "../../../posix/descriptors.ts";
import { unlessFailing } from "../../../posix/errno.ts";
import { withSpareDescriptor } from "../files/descriptor-table.ts";

const LOWEST = 64;

const held = new Set<number>();

/** Holds the close-on-exec descriptor that `open` gives, and gives the number that it has come to have. */
export function hold(open: () => number): number {
  return raised(withSpareDescriptor(open));
}

export function holdPipe(): [readEnd: number, writeEnd: number] {
  const [readEnd, writeEnd] = withSpareDescriptor(() => pipe());
  return [raised(readEnd), raised(writeEnd)];
}

export function isHeld(fd: number): boolean {
  return held.has(fd);
}

/** Closes `fd`, if it is still held. */
export function release(fd: number): void {
  if (held.delete(fd)) close(fd);
}

/** Leaves `fd` open, for a new owner. */
export function handOver(fd: number): number {
  held.delete(fd);
  return fd;
}

export function releaseAll(): void {
  for (const fd of held) release(fd);
}

function raised(fd: number): number {
  // Under a low limit, it stays where it is.
  const high = fd < LOWEST ? (unlessFailing(() => dup(fd, LOWEST, true)) ?? fd) : fd;
  if (high !== fd) close(fd);
  held.add(high);
  return high;
}
