/** Poll sets: ports and descriptors, each with the events to wait for and those that came. */
import { POLLERR, POLLHUP, POLLIN, POLLNVAL, POLLOUT, POLLPRI } from "../../posix/poll.ts";
import { awaitEvents, filePort, type Port } from "../../shell/api/ports.ts";
import {
  any,
  index,
  instanceOf,
  int,
  integer,
  integerIn,
  Library,
  miscError,
  optional,
} from "../../shell/api/primitives.ts";
import { type Printer, SchemeObject } from "../../shell/api/values.ts";

export const library = new Library();

const POLLRDHUP = 0x2000;

for (const [name, value] of Object.entries({
  POLLIN,
  POLLPRI,
  POLLOUT,
  POLLERR,
  POLLHUP,
  POLLNVAL,
  POLLRDHUP,
})) {
  library.constant(name, value);
}

interface Entry {
  readonly source: Port | number;
  events: number;
  revents: number;
}

class PollSet extends SchemeObject {
  readonly entries: Entry[] = [];

  at(position: number): Entry {
    if (position >= 0 && position < this.entries.length) return this.entries[position];
    throw miscError("poll set index out of bounds ~S ~S", [this, position], false);
  }

  print(out: Printer): void {
    out.text(`#<<poll-set> nfds: ${this.entries.length} ports: `);
    out.write(this.entries.map(({ source }) => source));
    out.text(">");
  }
}

const pollSet = instanceOf(PollSet, "poll set");
const eventMask = integerIn(0, 0xffff);

library.define(
  "make-empty-poll-set room",
  [optional(index)],
  "Return a new poll set. ROOM is ignored.",
  () => new PollSet(),
);
library.define("poll-set? x", [any], "Return #t if X is a poll set.", (x) => x instanceof PollSet);
library.define(
  "poll-set-nfds set",
  [pollSet],
  "Return the number of entries in SET.",
  (set) => set.entries.length,
);

library.define(
  "poll-set-add! set port/fd events",
  [pollSet, any, eventMask],
  "Add an entry that waits for EVENTS, the POLL constants combined. Return the number of entries.",
  (set, source, events) =>
    set.entries.push({
      source: typeof source === "number" ? source : filePort(source, 2),
      events,
      revents: 0,
    }),
);

library.define(
  "poll-set-remove! set index",
  [pollSet, integer],
  "Remove the entry at INDEX, moving the later ones down. Return its port or descriptor.",
  (set, position) => {
    const { source } = set.at(position);
    set.entries.splice(position, 1);
    return source;
  },
);

library.define(
  "poll-set-port set index",
  [pollSet, integer],
  "Return the port or descriptor at INDEX.",
  (set, position) => set.at(position).source,
);

library.define(
  "poll-set-find-port set port/fd",
  [pollSet, any],
  "Return the index of a port or descriptor in SET, or #f.",
  (set, source) => {
    const position = set.entries.findIndex((entry) => entry.source === source);
    return position >= 0 && position;
  },
);

for (const [field, meaning] of [
  ["events", "waits for"],
  ["revents", "had at the last `poll'"],
] as const) {
  library.define(
    `poll-set-${field} set index`,
    [pollSet, integer],
    `Return the events that the entry at INDEX ${meaning}.`,
    (set, position) => set.at(position)[field],
  );
  library.define(
    `set-poll-set-${field}! set index events`,
    [pollSet, integer, eventMask],
    `Set the events that the entry at INDEX ${meaning}.`,
    (set, position, events) => {
      set.at(position)[field] = events;
    },
  );
}

library.define(
  "poll set milliseconds",
  [pollSet, optional(int, -1)],
  "Wait for events, without limit if MILLISECONDS is negative. Return the number of entries that have some.",
  (set, timeout) => {
    const entries = [...set.entries];
    const found = awaitEvents(entries, timeout);
    entries.forEach((entry, i) => {
      const { source } = entry;
      entry.revents = typeof source !== "number" && source.closed ? POLLNVAL : found[i];
    });
    return entries.filter(({ revents }) => revents !== 0).length;
  },
);
