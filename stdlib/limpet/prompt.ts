/** The text of the prompt. */
import { defaultPrompt } from "../../shell/prompt/default-prompt.ts";
import { Library } from "../../shell/runtime/primitives/library.ts";
import { promptState } from "../../shell/prompt/state.ts";
import { orFalse, procedure } from "../../shell/runtime/primitives/types.ts";

export const library = new Library();

library.define(
  "set-prompt! thunk",
  [orFalse(procedure)],
  "Have THUNK called for the text of each prompt.  With #f, go back to the default.",
  (thunk) => void (promptState.procedure = thunk),
);

library.define("default-prompt", [], "Return the text that the default prompt has now.", defaultPrompt);

library.define(
  "last-exit-status",
  [],
  "Return the exit status of the last command line or form at the prompt, as $? has it.",
  () => promptState.status,
);
