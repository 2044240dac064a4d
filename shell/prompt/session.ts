/** A person at a terminal. */
import { monotonicMilliseconds } from "../../posix/clocks.ts";
import { dup2, isatty, isOpen } from "../../posix/descriptors.ts";
import { unlessFailing } from "../../posix/errno.ts";
import { SIGCHLD } from "../../posix/signals.ts";
import { windowSize } from "../../posix/terminals.ts";
import { runHook, runPromptCommands, unobtrusively } from "./hooks.ts";
import { interruptibly, surviveSignals } from "./interruption.ts";
import { abandonJobs, announceChanges, continueSchemesPrograms } from "./jobs/control.ts";
import { controllingTerminal, startJobControl } from "./jobs/terminal.ts";
import { countEntry, mayLeave } from "./leaving.ts";
import { notify, warn } from "./messages.ts";
import { expandedVariable, promptText } from "./prompt-text.ts";
import { reportingErrors } from "./scheme.ts";
import { type HookName, promptState } from "./state.ts";
import { readTypedText } from "./terminal-input.ts";
import { reportCommand, reportFolder, reportStatus } from "./terminal-reports.ts";
import { sourceTexts, typedEntry } from "../runtime/values/place.ts";
import { Str } from "../runtime/values/string.ts";
import { Flonum, type Value } from "../runtime/values/values.ts";
import { guarded, runSource } from "../sh/execution/running.ts";
import { Source } from "../sh/grammar/source.ts";
import { exitShell } from "../sh/processes/traps.ts";
import { Shell } from "../sh/shell.ts";
import { getVariable, setVariable } from "../sh/state/access.ts";
import { atExit } from "../system/exit.ts";
import { openStandardPorts, standardPorts } from "../system/files/standard-ports.ts";
import { listenFor } from "../system/signals.ts";
import { terminalIsDumb } from "../terminal/colours.ts";

const INTERRUPTED = 130;
/** Under `set -o ignoreeof`, as in bash. Without a limit, a terminal that has gone would keep the shell for ever. */
const MOST_ENDS_IGNORED = 10;

let entriesRun = 0;
let endsIgnored = 0;
/** The folder that directory-change-hook last heard of. */
let knownFolder = "";

export function runSession(shell: Shell, startUp: () => void): never {
  shell.interactive = true;
  promptState.editing = !terminalIsDumb();
  surviveSignals();
  if (!startJobControl()) warn("no job control: the terminal belongs to another session");
  atExit(() => abandonJobs(shell));
  listenFor(SIGCHLD, continueSchemesPrograms);
  noteSize(shell);
  Object.assign(shell.options, { histexpand: true, history: true, emacs: !shell.options.vi });
  if (getVariable(shell, "PS1") === undefined) setVariable(shell, "PS1", promptState.defaultTemplate);
  // Scripts for bash's completion add to it as they load.
  setVariable(shell, "COMP_WORDBREAKS", " \t\n\"'@><=;|&(:");
  knownFolder = shell.directory;
  startUp();
  while (isatty(0) && isOpen(2)) {
    const text = step(shell, () => readNext(shell));
    if (text !== undefined) runEntry(shell, text);
  }
  return exitShell(shell, shell.status);
}

/** Gives undefined if `body` was interrupted or raised. */
function step<T>(shell: Shell, body: () => T): T | undefined {
  let result: T | undefined;
  const finished = interruptibly(() => reportingErrors(shell, () => (result = body())));
  mendStandardPorts();
  // A program that Scheme code ran may have taken the terminal, and died with it.
  controllingTerminal()?.takeBack();
  if (!finished) {
    notify("");
    shell.status = INTERRUPTED;
  }
  return result;
}

function readNext(shell: Shell): string | undefined {
  announceChanges(shell);
  // After a key has run the user's code, the hooks run again only if that changed the folder.
  const again = () => (shell.directory === knownFolder ? promptText : preparePrompt)(shell);
  const outcome = readTypedText(shell, preparePrompt(shell), again);
  countEntry();
  promptState.seconds = 0;
  endsIgnored = outcome.kind === "end" ? endsIgnored + 1 : 0;
  if (outcome.kind === "end" && shell.options.ignoreeof && endsIgnored <= MOST_ENDS_IGNORED)
    notify('Use "exit" to leave the shell.');
  else if (outcome.kind === "end" && mayLeave(shell)) exitShell(shell, shell.status);
  return outcome.kind === "entry" ? outcome.text : undefined;
}

function preparePrompt(shell: Shell): string {
  noteSize(shell);
  const [old, now] = [knownFolder, (knownFolder = shell.directory)];
  if (now !== old) announce(shell, "directory-change-hook", new Str(old), new Str(now));
  // First, so that a title which the user's code sets is the one that stays.
  reportFolder(shell);
  announce(shell, "before-prompt-hook");
  runPromptCommands(shell);
  return promptText(shell);
}

function runEntry(shell: Shell, text: string): void {
  typedEntry.name = `<entry ${++entriesRun}>`;
  sourceTexts.set(typedEntry.name, text);
  if (text.trim() === "") return;
  noteSize(shell);
  reportCommand(shell, text);
  announce(shell, "before-command-hook", new Str(text));
  shell.printError(expandedVariable(shell, "PS0") ?? "");
  const start = monotonicMilliseconds();
  step(shell, () => runSource(shell, new Source(`${text}\n`)));
  promptState.seconds = (monotonicMilliseconds() - start) / 1000;
  reportStatus(shell);
  announce(shell, "after-command-hook", new Str(text), shell.status, new Flonum(promptState.seconds));
}

function announce(shell: Shell, hook: HookName, ...args: Value[]): void {
  if (promptState.hooks.has(hook)) unobtrusively(shell, () => void runHook(shell, hook, args));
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
