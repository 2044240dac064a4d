/** What a port knows of itself: its place in the text, its name, its buffering and its encoding. */
import {
  type Buffering,
  decodeBytes,
  defaultEncoding,
  defaultStrategy,
  inputPort,
  openPort,
  Port,
  setEncodingByName,
  strategyNamed,
} from "../../shell/api/ports.ts";
import {
  any,
  integer,
  Library,
  optional,
  orFalse,
  outOfRange,
  satisfying,
  text,
} from "../../shell/api/primitives.ts";
import { intern, Sym, type Value } from "../../shell/api/values.ts";

export const library = new Library();

/** As `openPort`, for the procedures whose message in Guile does not say what was expected. */
const port = satisfying((value): value is Port => value instanceof Port && !value.closed);

for (const field of ["line", "column"] as const) {
  library.define(
    `port-${field} port`,
    [port],
    `Return the ${field} that PORT is at, counting from 0.`,
    (port) => port[field],
  );
  library.define(
    `set-port-${field}! port ${field}`,
    [port, integer],
    `Set the ${field} that PORT says it is at.`,
    (port, value) => {
      port[field] = value;
    },
  );
}

library.define(
  "port-filename port",
  [port],
  "Return the name of PORT's file, or #f.",
  (port) => port.filename,
);

library.define(
  "set-port-filename! port filename",
  [port, any],
  "Set the name that `port-filename' gives.",
  (port, filename) => {
    port.filename = filename;
  },
);

library.define(
  "port-mode port",
  [openPort],
  "Return r, w or r+ as a string, with 0 after it if PORT is unbuffered.",
  (port) => port.mode,
);

function buffering(value: Value): Buffering {
  const name = value instanceof Sym ? value.name : undefined;
  if (name === "none" || name === "line" || name === "block") return name;
  throw outOfRange(value);
}

library.define(
  "setvbuf port mode size",
  [port, buffering, optional(integer)],
  "Set PORT's buffering to none, line or block, with buffers of SIZE bytes.",
  (port, mode, size) => {
    if (size !== undefined && size < 0) throw outOfRange(size);
    port.setBuffering(mode, size);
  },
);

library.define(
  "drain-input port",
  [inputPort],
  "Take what PORT has read ahead, and return it as a string.",
  ({ input, codec, strategy }) => decodeBytes(input.take(input.available), codec, strategy),
);

library.constant("%default-port-encoding", defaultEncoding);
library.export("%default-port-encoding");
library.constant("%default-port-conversion-strategy", defaultStrategy);
library.export("%default-port-conversion-strategy");

library.define(
  "port-encoding port",
  [openPort],
  "Return the name of PORT's encoding.",
  (port) => port.encoding,
);

library.define(
  "set-port-encoding! port encoding",
  [openPort, orFalse(text)],
  "Have PORT use ENCODING from here on. #f stands for ISO-8859-1.",
  (port, encoding = "ISO-8859-1") => setEncodingByName(port, encoding),
);

library.define(
  "port-conversion-strategy port",
  [orFalse(openPort)],
  "Return what PORT does with text that it cannot convert. For #f, return the default for new ports.",
  (port) => (port === undefined ? defaultStrategy.get() : intern(port.strategy)),
);

library.define(
  "set-port-conversion-strategy! port strategy",
  [orFalse(openPort), any],
  "Set PORT's strategy to preserve, substitute, escape or error. For #f, set the default for new ports.",
  (port, name) => {
    const strategy = strategyNamed(name);
    if (port === undefined) defaultStrategy.set(name);
    else port.strategy = strategy;
  },
);

library.define(
  "inherit-print-state old new",
  [any, any],
  "Return the port NEW. It needs nothing of OLD, since ports carry no print state.",
  (_old, port) => port,
);
