/** The control operators that Guile's core is built on but does not export. */
import {
  callable,
  callWithEscape,
  extentsBetween,
  FENCE,
  findPrompt,
  isResumable,
  machine,
  within,
} from "../../../shell/api/control.ts";
import { any, Library, procedure, wrongArgumentCount } from "../../../shell/api/primitives.ts";
import type { Result } from "../../../shell/api/values.ts";

export const library = new Library("computes");

library.defineRaw(
  "call-with-escape-continuation proc",
  [procedure],
  "Call PROC on a procedure that returns its arguments from this call. It works until PROC returns.",
  function self(depth, count, receiver): Result {
    if (count !== 1) throw wrongArgumentCount(self);
    return callWithEscape(depth, callable(receiver));
  },
);

library.alias("call/ec", "call-with-escape-continuation");

library.define(
  "suspendable-continuation? tag",
  [any],
  "Return true if there is a prompt with TAG, and the continuation that an abort to it takes could be called.",
  (tag) => {
    const prompt = findPrompt(tag);
    return prompt !== undefined && isResumable(extentsBetween(prompt, machine.extent));
  },
);

library.defineControl(
  "call-with-fence thunk",
  [procedure],
  "Call THUNK so that no continuation made by call/cc can leave or enter it.",
  (depth, thunk) => within(depth, FENCE, thunk),
);
