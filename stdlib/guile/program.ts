/** The program's arguments, and its ways out. */
import { exitNow } from "../../posix/processes.ts";
import {
  any,
  exitCodeFor,
  int,
  Library,
  optional,
  raise,
  Raised,
  rest,
  type Type,
} from "../../shell/api/primitives.ts";
import { promptState } from "../../shell/api/prompt.ts";
import { interactive, programArguments, terminateWithoutUnwinding } from "../../shell/api/system.ts";
import { intern } from "../../shell/api/values.ts";

export const library = new Library();

const status: Type<number> = (value, position) =>
  typeof value === "boolean" ? Number(!value) : exitCodeFor(int(value, position));

library.computing.define(
  "program-arguments",
  [],
  "Return the list of the script's name and its arguments.",
  () => programArguments.get(),
);

library.alias("command-line", "program-arguments");

library.define("set-program-arguments args", [any], "Have command-line return the list ARGS.", (args) =>
  programArguments.set(args),
);

library.define(
  "batch-mode?",
  [],
  "Return true unless a read-eval-print loop is running.",
  () => interactive.get() === false,
);

library.define(
  "ensure-batch-mode!",
  [],
  "Have batch-mode? return true from now on, as a forked child of the prompt should.",
  () => interactive.set(false),
);

library.constant("EXIT_SUCCESS", 0);
library.constant("EXIT_FAILURE", 1);

library.defineControl(
  "quit status",
  [rest(any)],
  "Throw to quit. Unless that is caught, the clean-ups run and the process ends with STATUS: an integer, " +
    "#f for 1, or by default 0.",
  (depth, args) => raise(depth, Raised.ofThrow([intern("quit"), ...args]), false),
);

library.alias("exit", "quit");

library.define(
  "primitive-exit status",
  [optional(status, 0)],
  "Flush the ports and end the process with STATUS, without leaving any dynamic-wind.",
  (code) => terminateWithoutUnwinding({ code }),
);

library.define(
  "primitive-_exit status",
  [optional(status, 0)],
  "End the process with STATUS at once. Buffered output is lost.",
  exitNow,
);

library.define(
  "using-readline?",
  [],
  "Return #t if the prompt reads with the line editor.",
  () => promptState.editing,
);
