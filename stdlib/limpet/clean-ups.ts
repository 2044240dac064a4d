/** Work for the end of a script, or of a temporary file's life. */
import { callForValues } from "../../shell/runtime/control/machine.ts";
import { atExit } from "../../shell/runtime/exit.ts";
import { Library } from "../../shell/runtime/library.ts";
import { procedure, text } from "../../shell/runtime/types.ts";
import { removeTree } from "./internal/tree-removal.ts";

export const library = new Library();

library.define(
  "at-exit thunk",
  [procedure],
  "Have THUNK called when this process ends, by return, exit, error or signal. The last added is called first.",
  (thunk) => atExit(() => callForValues(thunk, [])),
);

library.define(
  "%remove-temporary path",
  [text],
  "Remove the tree at PATH, its read-only parts too.",
  (path) => removeTree(path, { force: true }),
);
