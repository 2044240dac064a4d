/** The current ports, and what every port can do: characters in and out, flushing and closing. */
import { type Fluid, makeParameter } from "../../shell/api/control.ts";
import {
  anyPort,
  charOrEof,
  currentErrorPort,
  currentInput,
  currentInputPort,
  currentLoadPort,
  currentOutput,
  currentOutputPort,
  currentWarningPort,
  flushOutput,
  inputPort,
  outputPort,
  Port,
} from "../../shell/api/ports.ts";
import { any, char, Library, miscError, optional, string, wrongType } from "../../shell/api/primitives.ts";
import { EOF, type Value, variadic, withSignature } from "../../shell/api/values.ts";

export const library = new Library("computes");

type Direction = "input" | "output";

function goes(direction: Direction, value: Value): value is Port {
  return value instanceof Port && (direction === "input" ? value.readable : value.writable);
}

function checked(direction: Direction, value: Value): Port {
  if (goes(direction, value)) return value;
  throw miscError(`expected an ${direction} port ~S`, [value], false);
}

function defineCurrentPort(role: string, fluid: Fluid, direction: Direction): void {
  library.lazyConstant(`current-${role}-port`, () =>
    makeParameter(
      fluid,
      withSignature((_depth, _count, port) => checked(direction, port), variadic()),
    ),
  );
  if (role === "warning") return;
  library.define(
    `set-current-${role}-port port`,
    [any],
    `Make PORT the current ${role} port, and return the old one.`,
    (port) => {
      const old = fluid.get();
      fluid.set(checked(direction, port));
      return old;
    },
  );
}

defineCurrentPort("input", currentInputPort, "input");
defineCurrentPort("output", currentOutputPort, "output");
defineCurrentPort("error", currentErrorPort, "output");
defineCurrentPort("warning", currentWarningPort, "output");

library.define("current-load-port", [], "Return the port of the file that is being loaded, or #f.", () =>
  currentLoadPort.get(),
);

library.constant("the-eof-object", EOF);
library.define("eof-object? x", [any], "Return #t if X is the end-of-file object.", (x) => x === EOF);
library.define("port? x", [any], "Return #t if X is a port.", (x) => x instanceof Port);
library.define("port-closed? port", [anyPort], "Return #t if PORT is closed.", (port) => port.closed);

library.define(
  "close-port port",
  [anyPort],
  "Flush and close PORT. Return #f if it was closed already.",
  (port) => port.close(),
);

for (const direction of ["input", "output"] as const) {
  library.define(`${direction}-port? x`, [any], `Return #t if X is an ${direction} port.`, (x) =>
    goes(direction, x),
  );
  library.define(`close-${direction}-port port`, [any], `Close PORT, an ${direction} port.`, (port) => {
    if (!goes(direction, port)) throw wrongType(port, 1, `${direction} port`);
    port.close();
  });
}

library.define(
  "read-char port",
  [optional(inputPort)],
  "Take the next character from PORT, or the end-of-file object.",
  (port = currentInput()) => charOrEof(port.readChar()),
);

library.define(
  "peek-char port",
  [optional(inputPort)],
  "Return what `read-char' would, but leave it to be read.",
  (port = currentInput()) => charOrEof(port.peekChar()),
);

library.define(
  "char-ready? port",
  [optional(inputPort)],
  "Return #t if PORT has input, or is at its end, so that a read would not wait.",
  (port = currentInput()) => port.hasBufferedInput || port.device.hasInput(),
);

library.define(
  "unread-char char port",
  [char, optional(inputPort)],
  "Have CHAR read next from PORT, and return it.",
  (char, port = currentInput()) => {
    port.unreadChar(char.codePoint);
    return char;
  },
);

library.define(
  "unread-string string port",
  [string, optional(inputPort)],
  "Have STRING read next from PORT, and return it.",
  (string, port = currentInput()) => {
    port.unreadString(string.text);
    return string;
  },
);

library.define(
  "write-char char port",
  [char, optional(outputPort)],
  "Write CHAR to PORT.",
  (char, port = currentOutput()) => port.writeChar(char.codePoint),
);

library.define("newline port", [optional(outputPort)], "Write a newline to PORT.", (port = currentOutput()) =>
  port.writeChar(10),
);

library.define(
  "force-output port",
  [optional(outputPort)],
  "Write out what PORT holds in its buffer.",
  (port = currentOutput()) => port.flush(),
);

library.define("flush-all-ports", [], "Write out what every output port holds in its buffer.", flushOutput);
