/** Waiting for input on any kind of port. */
import { real } from "../../shell/api/numbers.ts";
import { descriptorOf, inputPort } from "../../shell/api/ports.ts";
import { Library } from "../../shell/api/primitives.ts";
import { waitUntilReady } from "../../shell/api/system.ts";

export const library = new Library();

library.define(
  "%await-input port seconds",
  [inputPort, real],
  "Return #t if a read from PORT can go ahead within SECONDS.",
  (port, seconds) => {
    const fd = descriptorOf(port);
    if (seconds <= 0) return false;
    if (fd === undefined || port.input.available > 0 || port.input.ended || port.device.hasInput())
      return true;
    return waitUntilReady(fd, "read", 1000 * seconds);
  },
);
