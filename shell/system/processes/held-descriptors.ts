/**
 * The descriptors that the shell keeps open for its children: pipes, redirected files and pumps. They have higher
 * numbers than scripts use. A forked child closes them all, as `exec` would, or a pipe's reader might never see
 * its end.
 */
import { close, dup, pipe } from "../../../posix/descriptors.ts";
import { unlessFailing } from "../../../posix/errno.ts";
import { withSpareDescriptor } from "../files/descriptor-table.ts";

const LOWEST = 64;

const held = new Set<number>();

/** Calls `open` for a close-on-exec descriptor, moves it to a high number and holds it. Returns the new number. */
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
  // If the limit on descriptors is too low for the move, the descriptor keeps its number.
  const high = fd < LOWEST ? (unlessFailing(() => dup(fd, LOWEST, true)) ?? fd) : fd;
  if (high !== fd) close(fd);
  held.add(high);
  return high;
}
