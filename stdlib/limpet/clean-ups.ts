/** Work for the end of a script. */
import { callForValues } from "../../shell/api/control.ts";
import { Library, procedure } from "../../shell/api/primitives.ts";
import { atExit, statusOfEnding } from "../../shell/api/system.ts";

export const library = new Library();

library.define(
  "at-exit thunk",
  [procedure],
  "Have THUNK called when this process ends, by return, exit, error or signal. The last added is called first.",
  (thunk) => void atExit(() => callForValues(thunk, [])),
);

library.computing.define(
  "current-exit-status",
  [],
  "Return the status that the script is ending with, which is 128 + the number of a fatal signal, or #f if it is not ending.",
  () => statusOfEnding() ?? false,
);
