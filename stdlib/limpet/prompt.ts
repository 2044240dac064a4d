/** The text of the prompt. */
import { any, Library, listOf, orFalse, procedure, text } from "../../shell/api/primitives.ts";
import { declaredGrammars, defaultPrompt, promptState, readGrammar } from "../../shell/api/prompt.ts";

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

library.define(
  "%define-command name proc",
  [text, procedure],
  "Make PROC the command NAME.",
  (name, proc) => {
    promptState.commands.set(name, proc);
  },
);

library.define(
  "%define-completion name clauses",
  [text, listOf(any)],
  "Have the arguments of the command NAME completed as CLAUSES say.",
  (name, clauses) => void declaredGrammars.set(name, readGrammar(clauses)),
);
