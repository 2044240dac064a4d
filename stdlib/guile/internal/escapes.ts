/** The control operators that Guile's core is built on but does not export. */
import { callable } from "../../../shell/runtime/control/calls.ts";
import { extentsBetween, FENCE } from "../../../shell/runtime/control/extents.ts";
import { findPrompt, isResumable } from "../../../shell/runtime/control/jumps.ts";
import { callWithEscape } from "../../../shell/runtime/control/prompts.ts";
import { machine } from "../../../shell/runtime/control/registers.ts";
import { within } from "../../../shell/runtime/control/within.ts";
import { wrongArgumentCount } from "../../../shell/runtime/exceptions/errors.ts";
import { Library } from "../../../shell/runtime/primitives/library.ts";
import { any, procedure } from "../../../shell/runtime/primitives/types.ts";
import type { Result } from "../../../shell/runtime/values/values.ts";

export const library = new Library();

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
