/** Controlling a terminal, given as a port, a descriptor or a file name. */
import { close, isatty, O_CLOEXEC, O_NOCTTY, O_NONBLOCK, O_RDONLY, open } from "../../posix/descriptors.ts";
import * as terminals from "../../posix/terminals.ts";
import {
  currentInput,
  currentOutput,
  descriptor,
  descriptorOf,
  Port,
  portOnDescriptor,
  withSpareDescriptor,
} from "../../shell/api/ports.ts";
import { any, int, integerIn, Library, optional, orFalse, text } from "../../shell/api/primitives.ts";
import { retrying } from "../../shell/api/system.ts";
import { list, Str, type Value, Values } from "../../shell/api/values.ts";

export const library = new Library();

function onTerminal<T>(terminal: Value, call: (fd: number) => T): T {
  if (!(terminal instanceof Str)) return retrying(() => call(descriptor(terminal, 1)));
  const fd = withSpareDescriptor(() => open(terminal.text, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
  try {
    return retrying(() => call(fd));
  } finally {
    close(fd);
  }
}

/** What a port still holds was written before whatever is done next to its terminal. */
function flushed(terminal: Value): Value {
  if (terminal instanceof Port && terminal.writable && !terminal.closed) terminal.flush();
  return terminal;
}

library.define("tty? file", [any], "Return #t if FILE, a port or a descriptor, is on a terminal.", (file) => {
  const fd = file instanceof Port ? descriptorOf(file) : int(file, 1);
  return fd !== undefined && isatty(fd);
});

library.define(
  "tty-file-name terminal",
  [descriptor],
  "Return the file name of TERMINAL.",
  terminals.ttyname,
);

library.define(
  "tty-process-group terminal",
  [any],
  "Return the foreground process group of TERMINAL.",
  (terminal) => onTerminal(terminal, terminals.tcgetpgrp),
);

library.define(
  "%set-tty-process-group terminal group",
  [any, int],
  "Set the foreground group.",
  (terminal, group) => onTerminal(terminal, (fd) => terminals.tcsetpgrp(fd, group)),
);

library.define(
  "make-control-tty terminal",
  [any],
  "Make TERMINAL the controlling terminal of this process, which leads a session that has none.",
  (terminal) => onTerminal(terminal, terminals.makeControllingTerminal),
);

library.define(
  "send-tty-break terminal duration",
  [optional(any), optional(int, 0)],
  "Send a break on TERMINAL, by default the current output port.",
  (terminal = currentOutput(), duration) =>
    onTerminal(flushed(terminal), (fd) => terminals.tcsendbreak(fd, duration)),
);

library.define(
  "drain-tty terminal",
  [optional(any)],
  "Wait until all output to TERMINAL, by default the current output port, has been sent.",
  (terminal = currentOutput()) => onTerminal(flushed(terminal), terminals.tcdrain),
);

for (const [name, call, code, fallback, purpose] of [
  ["flush-tty/input", terminals.tcflush, 0, currentInput, "Discard the unread input of"],
  ["flush-tty/output", terminals.tcflush, 1, currentOutput, "Discard the unsent output of"],
  ["flush-tty/both", terminals.tcflush, 2, currentInput, "Discard the unread input and unsent output of"],
  ["stop-tty-output", terminals.tcflow, 0, currentOutput, "Suspend the output of"],
  ["start-tty-output", terminals.tcflow, 1, currentOutput, "Resume the output of"],
  ["stop-tty-input", terminals.tcflow, 2, currentInput, "Send the stop character to"],
  ["start-tty-input", terminals.tcflow, 3, currentInput, "Send the start character to"],
] as const) {
  library.define(`${name} terminal`, [optional(any)], `${purpose} TERMINAL.`, (terminal = fallback()) =>
    onTerminal(terminal, (fd) => call(fd, code)),
  );
}

library.define("%tty-info terminal", [any], "List the control characters, flags and speeds.", (terminal) => {
  const m = onTerminal(terminal, terminals.tcgetattr);
  const characters = new Str(Buffer.from(m.characters).toString("latin1"));
  return list(
    characters,
    m.input,
    m.output,
    m.control,
    m.local,
    m.inputSpeed ?? false,
    m.outputSpeed ?? false,
  );
});

const flags = integerIn(0, 0xffffffff);

library.define(
  "%set-tty-info terminal when characters input output control local input-speed output-speed",
  [any, int, text, flags, flags, flags, flags, orFalse(int), orFalse(int)],
  "Set the modes of TERMINAL.",
  (terminal, when, codes, input, output, control, local, inputSpeed, outputSpeed) => {
    const modes = {
      characters: Buffer.from(codes, "latin1"),
      input,
      output,
      control,
      local,
      inputSpeed,
      outputSpeed,
    };
    onTerminal(flushed(terminal), (fd) => terminals.tcsetattr(fd, when, modes));
  },
);

library.define(
  "open-pty",
  [],
  "Return two values: an input port on the master of a new pseudo-terminal, and the name of its terminal.",
  () => {
    const [master, name] = withSpareDescriptor(terminals.openPseudoTerminal);
    return new Values([portOnDescriptor(master, "r"), new Str(name)]);
  },
);
