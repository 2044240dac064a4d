/** Waiting for input on any kind of port. */
import { waitUntilReady } from "../../shell/system/blocking.ts";
import { Library } from "../../shell/runtime/primitives/library.ts";
import { real } from "../../shell/runtime/numbers/types.ts";
import { descriptorOf } from "../../shell/system/files/file-ports.ts";
import { inputPort } from "../../shell/runtime/ports/types.ts";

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
