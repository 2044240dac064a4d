/** Connections that are kept for the next request. A fork finds all of its parent's closed. */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import { poll, POLLIN } from "../../../posix/poll.ts";
import type { Connection } from "../http/connection.ts";
import type { Route } from "../http/routes.ts";
import { fingerprintOf } from "../http/trust.ts";

const MOST_KEPT = 8;
/** A router may forget a connection that is idle for long, and then says nothing about it. */
const LONGEST_IDLE_MS = 30_000;

/** Oldest first. */
const idle: { key: string; connection: Connection; since: number }[] = [];

/** Requests may share a connection only if their routes have the same key. */
export function keyOf({ host, port, tls, proxy, unixSocket }: Route): string {
  return JSON.stringify([host, port, proxy, unixSocket, tls && fingerprintOf(tls)]);
}

export function keep(key: string, connection: Connection): void {
  idle.push({ key, connection, since: monotonicMilliseconds() });
  if (idle.length > MOST_KEPT) idle.shift()!.connection.close();
}

export function takeKept(key: string): Connection | undefined {
  for (let at; (at = idle.findLastIndex((entry) => entry.key === key)) >= 0;) {
    const [{ connection, since }] = idle.splice(at, 1);
    const isRecent = connection.isOpen && monotonicMilliseconds() - since < LONGEST_IDLE_MS;
    // All that an idle connection can have to read is the news that the server has closed it.
    if (isRecent && poll([{ fd: connection.fd, events: POLLIN, revents: 0 }], 0) === 0) return connection;
    connection.close();
  }
  return undefined;
}
