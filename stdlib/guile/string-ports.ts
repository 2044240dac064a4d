/** Ports on strings. */
import { openInputString, openOutputString, StringOutputPort } from "../../shell/api/ports.ts";
import { any, instanceOf, Library, wrongType } from "../../shell/api/primitives.ts";
import { Str } from "../../shell/api/values.ts";

export const library = new Library("computes");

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
