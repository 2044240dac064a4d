/** A person at a terminal. */
import { dup2, isatty, isOpen } from "../../posix/descriptors.ts";
import { SIGCHLD } from "../../posix/signals.ts";
import { shell } from "./commands/state.ts";
import { defaultPrompt } from "./default-prompt.ts";
import { countEntry, leave, mayLeave } from "./ending.ts";
import { runEntries } from "./evaluation.ts";
import { interruptibly, surviveSignals } from "./interruption.ts";
import { abandonJobs, continueSchemesPrograms } from "./jobs/running.ts";
import { announceChanges } from "./jobs/table.ts";
import { controllingTerminal, startJobControl } from "./jobs/terminal.ts";
import { notify, warn } from "./messages.ts";
import { reportingErrors } from "./scheme.ts";
import { promptState } from "./state.ts";
import { readTypedText } from "./terminal-input.ts";
import { call } from "../runtime/control/machine.ts";
import { openInputString } from "../runtime/ports/string-ports.ts";
import { displayToString } from "../runtime/printer/printer.ts";
import { sourceTexts, typedEntry } from "../runtime/values/place.ts";
import { Str } from "../runtime/values/string.ts";
import { atExit } from "../system/exit.ts";
import { openStandardPorts, standardPorts } from "../system/files/standard-ports.ts";
import { listenFor } from "../system/signals.ts";
import { terminalIsDumb } from "../terminal/colours.ts";

const INTERRUPTED = 130;

let entriesRun = 0;

export function runSession(startUp: () => void): never {
  shell.interactive = true;
  promptState.editing = !terminalIsDumb();
  surviveSignals();
  if (!startJobControl()) warn("no job control: the terminal belongs to another session");
  atExit(abandonJobs);
  listenFor(SIGCHLD, continueSchemesPrograms);
  startUp();
  while (isatty(0) && isOpen(2)) {
    const finished = interruptibly(() => reportingErrors(takeTurn));
    mendStandardPorts();
    if (finished) continue;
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
  typedEntry.name = `<entry ${++entriesRun}>`;
  port.filename = new Str(typedEntry.name);
  sourceTexts.set(typedEntry.name, outcome.text);
  runEntries(port, { prints: true });
}

/** A procedure that fails is dropped, and one that is interrupted is passed over, so there is always a prompt. */
function promptText(): string {
  const { procedure, status } = promptState;
  let text: string | undefined;
  interruptibly(() => {
    if (procedure === undefined || reportingErrors(() => (text = displayToString(call(procedure))))) return;
    promptState.procedure = undefined;
    warn("warning: the prompt procedure failed, and the default prompt takes its place");
  });
  promptState.status = status;
  return text ?? defaultPrompt();
}

/** A standard port that has been closed is opened on the terminal again. */
function mendStandardPorts(): void {
  const terminal = controllingTerminal();
  if (terminal === undefined || !standardPorts.some(({ closed }) => closed)) return;
  for (const fd of [0, 1, 2]) if (!isOpen(fd)) dup2(terminal.fd, fd);
  openStandardPorts();
}
