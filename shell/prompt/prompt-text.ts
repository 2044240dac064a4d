/** Who gives the prompt's text: the procedure of `set-prompt!`, or else PS1, which starts as the default prompt. */
import { call } from "../runtime/control/machine.ts";
import { displayToString } from "../runtime/printer/printer.ts";
import type { Shell } from "../sh/shell.ts";
import { getVariable, setVariable } from "../sh/state/access.ts";
import { publishEnvironment } from "../sh/state/environment.ts";
import { expandPrompt } from "../sh/words/prompts.ts";
import { defaultPrompt } from "./default-prompt.ts";
import { complainingOnce } from "./hooks.ts";
import { interruptibly } from "./interruption.ts";
import { warn } from "./messages.ts";
import { inScheme, reportingErrors } from "./scheme.ts";
import { promptState } from "./state.ts";

export function promptText(shell: Shell): string {
  publishEnvironment(shell);
  promptState.status = shell.status;
  const text = promptState.procedure && fromProcedure(shell);
  if (text !== undefined) return text;
  const template = getVariable(shell, "PS1");
  if (template === undefined || template === promptState.defaultTemplate) return defaultPrompt();
  // A venv's `activate` puts its name before the old PS1, and the default prompt need not say it again.
  complainingOnce(shell, () => setVariable(shell, "LIMPET_PROMPT", defaultPrompt(template)));
  return expandedVariable(shell, "PS1") ?? defaultPrompt();
}

/** Undefined if it is not set, or its expansion failed. */
export function expandedVariable(shell: Shell, name: "PS0" | "PS1"): string | undefined {
  const template = getVariable(shell, name);
  let text: string | undefined;
  if (template !== undefined) complainingOnce(shell, () => void (text = expandPrompt(shell, template)));
  return text;
}

/** A procedure that fails is dropped, and one that is interrupted is passed over, so there is always a prompt. */
function fromProcedure(shell: Shell): string | undefined {
  const { status } = shell;
  let text: string | undefined;
  interruptibly(() => {
    if (
      reportingErrors(
        shell,
        () => (text = inScheme(shell, () => displayToString(call(promptState.procedure!)))),
      )
    )
      return;
    promptState.procedure = undefined;
    warn("warning: the prompt procedure failed, and the default prompt takes its place");
  });
  shell.status = promptState.status = status;
  return text;
}
