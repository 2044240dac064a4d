/** A person at a terminal. */
import { isatty, isOpen } from "../../posix/descriptors.ts";
import { SIGCHLD } from "../../posix/signals.ts";
import { call } from "../runtime/control/machine.ts";
import { defaultPrompt } from "../runtime/default-prompt.ts";
import { terminalIsDumb } from "../runtime/editor/colours.ts";
import { atExit } from "../runtime/exit.ts";
import { openInputString } from "../runtime/ports/string-ports.ts";
import { displayToString } from "../runtime/printer/printer.ts";
import { promptState } from "../runtime/prompt.ts";
import { listenFor } from "../runtime/signals.ts";
import { Str } from "../runtime/string.ts";
import { shell } from "./commands/state.ts";
import { countEntry, leave, mayLeave } from "./ending.ts";
import { runEntries } from "./evaluation.ts";
import { interruptibly, surviveSignals } from "./interruption.ts";
import { abandonJobs, continueSchemesPrograms } from "./jobs/running.ts";
import { announceChanges } from "./jobs/table.ts";
import { controllingTerminal, startJobControl } from "./jobs/terminal.ts";
import { notify, warn } from "./messages.ts";
import { reportingErrors } from "./scheme.ts";
import { readTypedText } from "./terminal-input.ts";

const INTERRUPTED = 130;

export function runSession(startUp: () => void): never {
  shell.interactive = true;
  promptState.editing = !terminalIsDumb();
  surviveSignals();
  if (!startJobControl()) warn("no job control: the terminal belongs to another session");
  atExit(abandonJobs);
  listenFor(SIGCHLD, continueSchemesPrograms);
  startUp();
  while (isatty(0) && isOpen(2)) {
    if (interruptibly(() => reportingErrors(takeTurn))) continue;
    notify("");
    promptState.status = INTERRUPTED;
  }
  return leave(promptState.status);
}

function takeTurn(): void {
  // A program that Scheme code ran may have taken the terminal, and died with it.
  controllingTerminal()?.takeBack();
  announceChanges();
  const outcome = readTypedText(promptText());
  countEntry();
  if (outcome.kind === "end" && mayLeave()) leave(promptState.status);
  if (outcome.kind !== "entry") return;
  const port = openInputString(`${outcome.text}\n`);
  port.filename = new Str("<prompt>");
  runEntries(port, { prints: true });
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
