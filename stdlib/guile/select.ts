/** `select', which stands on poll(2) and so has no limit on descriptor numbers. */
import { EBADF, EINVAL, Errno } from "../../posix/errno.ts";
import { POLLERR, POLLHUP, POLLIN, POLLNVAL, POLLOUT, POLLPRI } from "../../posix/poll.ts";
import { isReal, toDouble } from "../../shell/api/numbers.ts";
import { awaitEvents, descriptorOf, Port } from "../../shell/api/ports.ts";
import { integer, Library, optional, orFalse, satisfying, wrongType } from "../../shell/api/primitives.ts";
import { arrayToList, listToArray, type Value } from "../../shell/api/values.ts";

export const library = new Library();

interface Sources {
  readonly items: (Port | number)[];
  readonly isVector: boolean;
}

function sources(value: Value, position: number): Sources {
  const given = Array.isArray(value) ? value : listToArray(value);
  if (given === undefined) throw wrongType(value, position);
  const items = given.map((item) => {
    if (typeof item === "number" || (item instanceof Port && descriptorOf(item) !== undefined)) return item;
    throw wrongType(item, position);
  });
  return { items, isVector: Array.isArray(value) };
}

const WANTED = [POLLIN, POLLOUT, POLLPRI];
const COUNTED = [POLLIN | POLLHUP | POLLERR, POLLOUT | POLLERR, POLLPRI];

library.define(
  "select reads writes excepts seconds microseconds",
  [sources, sources, sources, optional(orFalse(satisfying(isReal))), optional(integer, 0)],
  "Wait until one of READS can be read, one of WRITES written, or one of EXCEPTS has urgent data; or until the " +
    "time is up or a signal has been handled. Each is a list or vector of ports and descriptors. Return a list " +
    "of three like them, with those that are ready.",
  (reads, writes, excepts, seconds, microseconds) => {
    const timeout = seconds === undefined ? Infinity : toDouble(seconds) * 1e3 + microseconds / 1e3;
    if (!(timeout >= 0)) throw new Errno(EINVAL);
    const sets = [reads, writes, excepts];
    const interests = sets.flatMap(({ items }, i) => items.map((source) => ({ source, events: WANTED[i] })));
    const found = awaitEvents(interests, timeout);
    if (found.some((events) => events & POLLNVAL)) throw new Errno(EBADF);
    let next = 0;
    return arrayToList(
      sets.map(({ items, isVector }, i) => {
        const ready = items.filter(() => found[next++] & COUNTED[i]);
        // Guile's order.
        return isVector ? ready : arrayToList(ready.reverse());
      }),
    );
  },
);
