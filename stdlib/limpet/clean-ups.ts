/** Work for the end of a script. */
import { callForValues } from "../../shell/runtime/control/machine.ts";
import { atExit } from "../../shell/system/exit.ts";
import { Library } from "../../shell/runtime/primitives/library.ts";
import { procedure } from "../../shell/runtime/primitives/types.ts";

export const library = new Library();

library.define(
  "at-exit thunk",
  [procedure],
  "Have THUNK called when this process ends, by return, exit, error or signal. The last added is called first.",
  (thunk) => void atExit(() => callForValues(thunk, [])),
);
