/** Every builtin. */
import { COMMAND_BUILTINS } from "./commands.ts";
import { COMPLETION_BUILTINS } from "./completion.ts";
import { DECLARING_BUILTINS } from "./declare.ts";
import { DIRECTORY_BUILTINS } from "./directories.ts";
import { FLOW_BUILTINS } from "./flow.ts";
import { GETOPTS } from "./getopts.ts";
import { JOB_BUILTINS } from "./jobs.ts";
import { LIMIT_BUILTINS } from "./limits.ts";
import { NAME_BUILTINS } from "./names.ts";
import { OPTION_BUILTINS } from "./options.ts";
import { PRINTING_BUILTINS } from "./printing.ts";
import { READING_BUILTINS } from "./read.ts";
import { SIGNAL_BUILTINS } from "./signals.ts";
import { TEST_BUILTINS } from "./test.ts";
import { UNSET } from "./unset.ts";
import { ShellError } from "../errors.ts";
import type { Builtin } from "../shell.ts";

/** One of bash's that belongs to its line editor. */
function refused(name: string): Builtin {
  return {
    name,
    usage: "",
    help: "This builtin of bash's is not supported.",
    run() {
      throw new ShellError("this builtin of bash's is not supported", 2);
    },
  };
}

export const BUILTINS: readonly Builtin[] = [
  ...COMMAND_BUILTINS,
  ...COMPLETION_BUILTINS,
  ...DECLARING_BUILTINS,
  ...DIRECTORY_BUILTINS,
  ...FLOW_BUILTINS,
  GETOPTS,
  ...JOB_BUILTINS,
  ...LIMIT_BUILTINS,
  ...NAME_BUILTINS,
  ...OPTION_BUILTINS,
  ...PRINTING_BUILTINS,
  ...READING_BUILTINS,
  ...SIGNAL_BUILTINS,
  ...TEST_BUILTINS,
  UNSET,
  ...["bind", "fc", "history"].map(refused),
];
