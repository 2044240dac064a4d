/** The command language with the prompt's additions: Scheme in and between commands, and a person's conveniences. */
import { abbrBuiltin } from "./abbreviations.ts";
import type * as Bind from "./bind.ts";
import { helpText } from "./comma-commands.ts";
import { takeEntry } from "./entries.ts";
import { fcBuiltin, historyBuiltin } from "./history.ts";
import { jobControlFor } from "./jobs/control.ts";
import { mayLeave } from "./leaving.ts";
import { actOnUnknownCommand } from "./no-command.ts";
import { isArgumentName, runStage, schemeCommand, wordsOf } from "./scheme-in-commands.ts";
import { inScheme, valueNamed } from "./scheme.ts";
import { promptState } from "./state.ts";
import { call } from "../runtime/control/machine.ts";
import { libraryValue } from "../runtime/modules/registry.ts";
import { setNamedOption } from "../sh/builtins/options.ts";
import { createShell } from "../sh/create.ts";
import { ShellError } from "../sh/errors.ts";
import { type Builtin, Shell } from "../sh/shell.ts";
import { getVariable, setVariable } from "../sh/state/access.ts";
import { parseSwitches } from "../sh/switches.ts";
import { interactive } from "../system/program.ts";
import { UsageError } from "../system/usage-error.ts";

/** As `,time` has it. */
const TIME_FORMAT = "%3R s real, %2U s user, %2S s system";

/** The editor is loaded only if it is used. */
const bindBuiltin: Builtin = {
  name: "bind",
  usage: `[-lp] [-m keymap] [-r keys] [-x '"keys": command line'] ['"keys": command' | '"keys": "macro"' ...]`,
  help: "Binds keys, written as for readline. Alone or with -p it lists the bindings, and -l lists the editor's commands.",
  run: (shell, args) => (require("./bind.ts") as typeof Bind).bind(shell, args),
};

let made: Shell | undefined;

/** `switches` are those of sh that limpet was given. Only the first call looks at them. */
export function promptShell(switches: readonly string[]): Shell {
  if (made !== undefined) return made;
  const shell: Shell = createShell({
    deepGlobs: true,
    scheme: { isValue: isArgumentName, words: wordsOf, runStage },
    findCommand: (name) => schemeCommand(shell, name),
    describeName: (name) => (valueNamed(name) === undefined ? undefined : "a Scheme name"),
    readEntry: (source, file) => takeEntry(shell, source, file),
    commandNotFound: (argv) => (shell.interactive ? actOnUnknownCommand(shell, argv) : undefined),
    mayExit: () => mayLeave(shell),
    beforeExit: () => runExitHook(shell),
    get jobControl() {
      return jobControlFor(shell);
    },
  });
  promptState.shell = shell;
  for (const builtin of [abbrBuiltin, bindBuiltin, fcBuiltin, historyBuiltin])
    shell.builtins.set(builtin.name, builtin);
  shell.builtins.set("help", withPromptHelp(shell.builtins.get("help")!));
  shell.options.expand_aliases = true;
  if (getVariable(shell, "TIMEFORMAT") === undefined) setVariable(shell, "TIMEFORMAT", TIME_FORMAT);
  try {
    for (const { name, on, isShopt } of parseSwitches(switches).options)
      setNamedOption(shell, name, on, isShopt);
  } catch (thrown) {
    throw thrown instanceof ShellError ? new UsageError(thrown.message) : thrown;
  }
  return (made = shell);
}

function withPromptHelp(help: Builtin): Builtin {
  return {
    ...help,
    run: (shell, args) => (args.length > 0 ? help.run(shell, args) : shell.print(helpText(shell))),
  };
}

function runExitHook(shell: Shell): void {
  if (interactive.get() !== true) return;
  interactive.set(false);
  inScheme(shell, () => call(libraryValue("guile", "run-hook"), libraryValue("guile", "exit-hook")));
}
