import { nativeCalls } from "./addon.ts";
import { checked, EINTR } from "./errno.ts";

const c = nativeCalls<{ poll(entries: Int32Array, milliseconds: number): number }>();

export const POLLIN = 0x1;
export const POLLPRI = 0x2;
export const POLLOUT = 0x4;
export const POLLERR = 0x8;
export const POLLHUP = 0x10;
export const POLLNVAL = 0x20;

export interface PollEntry {
  readonly fd: number;
  readonly events: number;
  revents: number;
}

/**
 * Waits until an entry is ready or `milliseconds` have passed (for ever if that is negative or Infinity). Sets each
 * `revents` and gives the number that are ready. Unless the time is 0, it fails with EINTR if a caught signal
 * arrives, or has arrived since the last `takePendingSignals`.
 */
export function poll(entries: readonly PollEntry[], milliseconds = -1): number {
  // A little-endian `struct pollfd` is two words: the descriptor, then events with revents above it.
  const words = new Int32Array(2 * entries.length);
  entries.forEach((entry, i) => {
    words[2 * i] = entry.fd;
    words[2 * i + 1] = entry.events & 0xffff;
  });
  let result: number;
  // The kernel reports a signal that comes during the call even when there is no wait to cut short.
  do result = c.poll(words, milliseconds);
  while (result === -EINTR && milliseconds === 0);
  const ready = checked(result);
  entries.forEach((entry, i) => {
    entry.revents = words[2 * i + 1] >>> 16;
  });
  return ready;
}
