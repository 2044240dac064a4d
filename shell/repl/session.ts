/** A person at a terminal. */
import { displayToString } from "../runtime/printer/printer.ts";
import { call } from "../runtime/control/machine.ts";
import { atExit } from "../runtime/exit.ts";
import { flushOutput, standardPorts } from "../runtime/ports/current.ts";
import { openInputString } from "../runtime/ports/string-ports.ts";
import { defaultPrompt, promptState } from "../runtime/prompt.ts";
import { Str } from "../runtime/string.ts";
import { shell } from "./commands/state.ts";
import { countEntry, leave, mayLeave } from "./ending.ts";
import { runEntries } from "./evaluation.ts";
import { interruptibly, surviveSignals } from "./interruption.ts";
import { abandonJobs } from "./jobs/running.ts";
import { announceChanges } from "./jobs/table.ts";
import { controllingTerminal, startJobControl } from "./jobs/terminal.ts";
import { notify, warn } from "./messages.ts";
import { reportingErrors } from "./scheme.ts";
import { readTypedText } from "./terminal-input.ts";

const INTERRUPTED = 130;

export function runSession(startUp: () => void): never {
  shell.interactive = true;
  surviveSignals();
  if (!startJobControl()) warn("no job control: the terminal belongs to another session");
  atExit(abandonJobs);
  startUp();
  for (;;) {
    if (interruptibly(takeTurn)) continue;
    notify("");
    promptState.status = INTERRUPTED;
  }
}

function takeTurn(): void {
  // A program that Scheme code ran may have taken the terminal, and died with it.
  controllingTerminal()?.takeBack();
  announceChanges();
  const text = readTypedText(promptText());
  countEntry();
  if (text === undefined) return void (mayLeave() && leave(promptState.status));
  // Whatever was left of a line, the terminal has ended.
  standardPorts[1].column = 0;
  const port = openInputString(`${text}\n`);
  port.filename = new Str("<prompt>");
  reportingErrors(() => runEntries(port, { prints: true }));
  reportingErrors(flushOutput);
}

/** A procedure that fails or is interrupted is dropped, so that there is always a prompt. */
function promptText(): string {
  const { procedure, status } = promptState;
  let text: string | undefined;
  if (procedure !== undefined) {
    interruptibly(() => reportingErrors(() => (text = displayToString(call(procedure)))));
    promptState.status = status;
    if (text !== undefined) return text;
    promptState.procedure = undefined;
    warn("warning: the prompt procedure failed, and the default prompt takes its place");
  }
  return defaultPrompt();
}
