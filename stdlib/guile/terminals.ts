/** Terminals. */
import { isatty, O_CLOEXEC, O_NOCTTY, O_RDWR, open } from "../../posix/descriptors.ts";
import { unlessFailing } from "../../posix/errno.ts";
import * as terminals from "../../posix/terminals.ts";
import { descriptorOf, filePort, openPort, Port, portOnDescriptor } from "../../shell/api/ports.ts";
import { any, int, Library, truth } from "../../shell/api/primitives.ts";
import { retrying } from "../../shell/api/system.ts";

export const library = new Library();

library.define("isatty? port", [any], "Return #t if PORT is on a terminal.", (port) => {
  const fd = port instanceof Port ? descriptorOf(port) : undefined;
  return fd !== undefined && isatty(fd);
});

library.define(
  "ttyname port",
  [openPort],
  "Return the file name of the terminal that PORT is on, or #f if it is no file port.",
  (port) => {
    const fd = descriptorOf(port);
    return fd !== undefined && terminals.ttyname(fd);
  },
);

library.define("ctermid", [], "Return a file name for the controlling terminal.", terminals.ctermid);

library.define(
  "tcgetpgrp port",
  [filePort],
  "Return the foreground process group of the terminal PORT.",
  (port) => terminals.tcgetpgrp(port.device.fd),
);

library.define(
  "tcsetpgrp port group",
  [filePort, int],
  "Make GROUP the foreground process group of the terminal PORT.",
  (port, group) => retrying(() => terminals.tcsetpgrp(port.device.fd, group)),
);

library.define("%open-terminal", [], "Return an unbuffered port on the controlling terminal, or #f.", () => {
  const openPort = () => portOnDescriptor(open(terminals.ctermid(), O_RDWR | O_NOCTTY | O_CLOEXEC), "r+0");
  return unlessFailing(openPort) ?? false;
});

library.define(
  "%set-echo! port on",
  [filePort, truth],
  "Say whether the terminal PORT shows what is typed, and return whether it did.",
  ({ device: { fd } }, on) => {
    const modes = terminals.tcgetattr(fd);
    const local = on ? modes.local | terminals.ECHO : modes.local & ~terminals.ECHO;
    retrying(() => terminals.tcsetattr(fd, terminals.TCSADRAIN, { ...modes, local }));
    return (modes.local & terminals.ECHO) !== 0;
  },
);
