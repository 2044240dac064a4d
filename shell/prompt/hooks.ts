/** The user's code that runs around each entry. No fault in it may keep the prompt from coming. */
import { call } from "../runtime/control/machine.ts";
import { attempt } from "../runtime/exceptions/attempt.ts";
import { libraryValue } from "../runtime/modules/registry.ts";
import { listToArray } from "../runtime/values/lists.ts";
import type { Value } from "../runtime/values/values.ts";
import { guarded } from "../sh/execution/running.ts";
import { NO_JUMP, type Run, type Shell } from "../sh/shell.ts";
import { storedIn, valuesOf } from "../sh/state/access.ts";
import { flushOutput } from "../system/files/standard-ports.ts";
import { isQuit, reportUncaught } from "../system/uncaught.ts";
import { interruptibly } from "./interruption.ts";
import { warn } from "./messages.ts";
import { inScheme, reportingErrors } from "./scheme.ts";
import { type HookName, promptState } from "./state.ts";

const saidByPromptCode = new Set<string>();
const unparsable = new Set<string>();

/** Gives the first value that `isFinal`. A procedure that raises or exits is reported, and taken out of the hook. */
export function runHook(
  shell: Shell,
  name: HookName,
  args: readonly Value[],
  isFinal?: (value: Value) => boolean,
): Value | undefined {
  const hook = promptState.hooks.get(name);
  if (hook === undefined) return undefined;
  for (const procedure of listToArray(call(libraryValue("guile", "hook->list"), hook))!) {
    const drop = () => {
      call(libraryValue("guile", "remove-hook!"), hook, procedure);
      warn(`warning: a procedure of ${name} failed, and has been removed from it`);
      return false;
    };
    const run = () => {
      const result = call(procedure, ...args);
      flushOutput();
      return result;
    };
    const value = inScheme(shell, () =>
      attempt<Value>(run, drop, (exception) => void (isQuit(exception) || reportUncaught(exception))),
    );
    if (isFinal?.(value)) return value;
  }
  return undefined;
}

/** Runs code that the user did not type. Ctrl-C ends it alone, `set -e` ignores it, and `$?` and `$_` stay as they were. */
export function unobtrusively(shell: Shell, run: Run | (() => void)): void {
  const { status, pipeStatus, lastArgument } = shell;
  const tested = () => {
    shell.tested++;
    return guarded(shell, () => run() ?? 0);
  };
  promptState.isTyped = false;
  interruptibly(() => reportingErrors(shell, () => guarded(shell, tested)));
  promptState.isTyped = true;
  Object.assign(shell, { status, pipeStatus, lastArgument, jump: NO_JUMP });
}

/** For what runs at every prompt: the shell gives each of its complaints only once. */
export function complainingOnce(shell: Shell, run: () => void): void {
  shell.saidOnce = saidByPromptCode;
  unobtrusively(shell, run);
  shell.saidOnce = undefined;
}

/** PROMPT_COMMAND, which may be an array. */
export function runPromptCommands(shell: Shell): void {
  for (const text of [...valuesOf(storedIn(shell, shell.variables.cell("PROMPT_COMMAND")))]) {
    if (unparsable.has(text)) continue;
    const { syntaxErrors } = shell;
    complainingOnce(shell, () => void shell.evaluator.runText(text));
    if (shell.syntaxErrors > syntaxErrors) unparsable.add(text);
  }
}
