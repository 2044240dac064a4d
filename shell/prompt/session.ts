/** A person at a terminal. */
import { dup2, isatty, isOpen } from "../../posix/descriptors.ts";
import { unlessFailing } from "../../posix/errno.ts";
import { SIGCHLD } from "../../posix/signals.ts";
import { windowSize } from "../../posix/terminals.ts";
import { defaultPrompt } from "./default-prompt.ts";
import { interruptibly, surviveSignals } from "./interruption.ts";
import { abandonJobs, announceChanges, continueSchemesPrograms } from "./jobs/control.ts";
import { controllingTerminal, startJobControl } from "./jobs/terminal.ts";
import { countEntry, mayLeave } from "./leaving.ts";
import { notify, warn } from "./messages.ts";
import { inScheme, reportingErrors } from "./scheme.ts";
import { promptState } from "./state.ts";
import { readTypedText } from "./terminal-input.ts";
import { call } from "../runtime/control/machine.ts";
import { displayToString } from "../runtime/printer/printer.ts";
import { sourceTexts, typedEntry } from "../runtime/values/place.ts";
import { guarded, runSource } from "../sh/execution/running.ts";
import { Source } from "../sh/grammar/source.ts";
import { exitShell } from "../sh/processes/traps.ts";
import { Shell } from "../sh/shell.ts";
import { setVariable } from "../sh/state/access.ts";
import { publishEnvironment } from "../sh/state/environment.ts";
import { atExit } from "../system/exit.ts";
import { openStandardPorts, standardPorts } from "../system/files/standard-ports.ts";
import { listenFor } from "../system/signals.ts";
import { terminalIsDumb } from "../terminal/colours.ts";

const INTERRUPTED = 130;

let entriesRun = 0;

export function runSession(shell: Shell, startUp: () => void): never {
  shell.interactive = true;
  promptState.editing = !terminalIsDumb();
  surviveSignals();
  if (!startJobControl()) warn("no job control: the terminal belongs to another session");
  atExit(() => abandonJobs(shell));
  listenFor(SIGCHLD, continueSchemesPrograms);
  noteSize(shell);
  startUp();
  while (isatty(0) && isOpen(2)) {
    const finished = interruptibly(() => reportingErrors(shell, () => takeTurn(shell)));
    mendStandardPorts();
    if (finished) continue;
    notify("");
    shell.status = INTERRUPTED;
  }
  return exitShell(shell, shell.status);
}

function takeTurn(shell: Shell): void {
  // A program that Scheme code ran may have taken the terminal, and died with it.
  controllingTerminal()?.takeBack();
  announceChanges(shell);
  publishEnvironment(shell);
  const outcome = readTypedText(shell, promptText(shell));
  countEntry();
  if (outcome.kind === "end" && mayLeave(shell)) exitShell(shell, shell.status);
  if (outcome.kind !== "entry") return;
  typedEntry.name = `<entry ${++entriesRun}>`;
  sourceTexts.set(typedEntry.name, outcome.text);
  noteSize(shell);
  runSource(shell, new Source(`${outcome.text}\n`));
}

/** A procedure that fails is dropped, and one that is interrupted is passed over, so there is always a prompt. */
function promptText(shell: Shell): string {
  const { procedure } = promptState;
  const status = (promptState.status = shell.status);
  let text: string | undefined;
  interruptibly(() => {
    if (
      procedure === undefined ||
      reportingErrors(shell, () => (text = inScheme(shell, () => displayToString(call(procedure)))))
    )
      return;
    promptState.procedure = undefined;
    warn("warning: the prompt procedure failed, and the default prompt takes its place");
  });
  shell.status = promptState.status = status;
  return text ?? defaultPrompt();
}

/** A standard port that has been closed is opened on the terminal again. */
function mendStandardPorts(): void {
  const terminal = controllingTerminal();
  if (terminal === undefined || !standardPorts.some(({ closed }) => closed)) return;
  for (const fd of [0, 1, 2]) if (!isOpen(fd)) dup2(terminal.fd, fd);
  openStandardPorts();
}

function noteSize(shell: Shell): void {
  const [rows, columns] = unlessFailing(() => windowSize(2)) ?? [0, 0];
  if (columns === 0) return;
  guarded(shell, () => {
    setVariable(shell, "COLUMNS", columns);
    setVariable(shell, "LINES", rows);
    return 0;
  });
}
