/** The prompt's text, commands, completions and hooks. */
import {
  any,
  Library,
  listOf,
  miscError,
  orFalse,
  procedure,
  symbol,
  text,
} from "../../shell/api/primitives.ts";
import { declaredGrammars, defaultPrompt, promptState, readGrammar } from "../../shell/api/prompt.ts";
import { Str } from "../../shell/api/values.ts";

export const library = new Library();

library.define(
  "set-prompt! thunk",
  [orFalse(procedure)],
  "Have THUNK called for the text of each prompt.  With #f, go back to the default.",
  (thunk) => void (promptState.procedure = thunk),
);

library.define("default-prompt", [], "Return the text that the default prompt has now.", () =>
  defaultPrompt(),
);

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

library.define(
  "%register-hook name hook",
  [symbol, any],
  "Have the prompt run HOOK on the occasion NAME, and return it.",
  ({ name }, hook) => (promptState.hooks.set(name, hook), hook),
);

library.define(
  "define-abbreviation name text",
  [text, orFalse(text)],
  "Have the editor replace NAME with TEXT where it is typed as a command.  With #f, forget NAME.",
  (name, expansion) => {
    if (!/^\S+$/.test(name)) throw miscError("An abbreviation must be one word: ~S", [new Str(name)]);
    if (expansion === undefined) promptState.abbreviations.delete(name);
    else promptState.abbreviations.set(name, expansion);
  },
);
