/** Ports on strings. */
import { wrongType } from "../../shell/runtime/exceptions/errors.ts";
import { Library } from "../../shell/runtime/primitives/library.ts";
import {
  openInputString,
  openOutputString,
  StringOutputPort,
} from "../../shell/runtime/ports/string-ports.ts";
import { Str } from "../../shell/runtime/values/string.ts";
import { any, instanceOf } from "../../shell/runtime/primitives/types.ts";

export const library = new Library();

library.define("open-input-string string", [instanceOf(Str)], "Return a port that reads STRING.", (string) =>
  openInputString(string.text),
);

library.define(
  "open-output-string",
  [],
  "Return a port that collects its output for `get-output-string'.",
  openOutputString,
);

library.define(
  "get-output-string port",
  [any],
  "Return all that has been written to PORT, a string port.",
  (port) => {
    if (port instanceof StringOutputPort && !port.closed) return port.text;
    throw wrongType(port, 1, "open output string port");
  },
);
