/**
 * Port operations that give up instead of waiting. A read that is cut short takes nothing from its port, and a write
 * is stored whole before it is flushed, so Scheme code can wait in its own way and then go on.
 */
import { type FilePort, isFilePort } from "../../shell/api/ports.ts";
import { any, Library, listOf, procedure } from "../../shell/api/primitives.ts";
import { list, type Value } from "../../shell/api/values.ts";

export const library = new Library();

class WouldBlock {}

/** Calls `action`. Where it would wait for `port`, a read throws and a write leaves its bytes in the buffer. */
function withoutWaiting<T>({ device }: FilePort, action: () => T): T {
  const { insteadOfWaiting } = device;
  device.insteadOfWaiting = (direction) => {
    if (direction === "read") throw new WouldBlock();
    return false;
  };
  try {
    return action();
  } finally {
    device.insteadOfWaiting = insteadOfWaiting;
  }
}

library.define(
  "%may-suspend? port",
  [any],
  "Return true if PORT is an open file port whose descriptor is non-blocking.",
  (port) => isFilePort(port) && !port.closed && port.device.nonBlocking,
);

library.define(
  "%apply-without-waiting port primitive arguments",
  [any, procedure, listOf(any)],
  "Apply PRIMITIVE to ARGUMENTS, and return a list of its value, or #f if PORT has too little input.",
  (port, primitive, args) => {
    try {
      return list(withoutWaiting(port as FilePort, () => primitive(0, args.length, ...args) as Value));
    } catch (thrown) {
      if (thrown instanceof WouldBlock) return false;
      throw thrown;
    }
  },
);

library.define(
  "%flush-without-waiting port all?",
  [any, any],
  "Write what PORT's buffer holds, if ALL? or if a flush is overdue.  Return #f if some has to wait.",
  (value, all) => {
    const port = value as FilePort;
    const { output } = port;
    const overdue =
      output.end >= output.size || (output.flushesLines && output.pending > 0 && port.column === 0);
    return (all === false && !overdue) || withoutWaiting(port, () => output.flush());
  },
);
