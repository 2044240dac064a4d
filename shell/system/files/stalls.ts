/** Waiting for a reader, but not for one that has stalled while the script is being ended. */
import type { PollEntry } from "../../../posix/poll.ts";
import { blockUntil } from "../blocking.ts";
import { isHurried } from "../ending.ts";

const STALL_MS = 400;

/**
 * Waits for room to write, until `done`. Gives false if a signal or a time limit is ending the script and the reader
 * takes nothing for a while, or is known to have `stalled` already.
 */
export function waitForReader(done: () => boolean, entry: PollEntry, stalled = false): boolean {
  blockUntil(() => done() || isHurried(), Infinity, [entry]);
  return done() || (!stalled && blockUntil(done, STALL_MS, [entry]));
}
