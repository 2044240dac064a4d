/** Waiting until one of several ports or descriptors is ready. */
import { POLLIN, POLLOUT } from "../../../posix/poll.ts";
import { waitForAny } from "../blocking.ts";
import { filePorts } from "./descriptor-table.ts";
import { descriptorOf } from "./file-ports.ts";
import type { Port } from "../../runtime/ports/port.ts";

export interface Interest {
  readonly source: Port | number;
  readonly events: number;
}

/**
 * Waits as poll(2) does, and returns the events of each interest. A port with buffered input is ready to read, and
 * a port with no descriptor is always ready. The wait also ends once a signal handler has run.
 */
export function awaitEvents(interests: readonly Interest[], timeoutMs: number): number[] {
  const known = interests.map(eventsAtHand);
  const entries = interests.map(({ source, events }) => {
    const fd =
      typeof source === "number" ? source : descriptorOf(source, events === POLLOUT ? "write" : "read");
    return { fd: fd ?? -1, events, revents: 0 };
  });
  // Standard input is only peeked at, so what has been delivered may still be in the pipe.
  if (entries.some(({ fd }) => fd === 0)) for (const port of filePorts(0)) port.input.giveBack();
  waitForAny(entries, known.some(Boolean) ? 0 : timeoutMs, true);
  return entries.map(({ revents }, i) => revents | known[i]);
}

function eventsAtHand({ source, events }: Interest): number {
  if (typeof source === "number") return 0;
  if (descriptorOf(source) === undefined) return events & (POLLIN | POLLOUT);
  return source.hasBufferedInput ? events & POLLIN : 0;
}
