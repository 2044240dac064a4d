/** What is read before the prompt. No fault in any of it may keep a person from logging in. */
import { isAccessible, R_OK } from "../../posix/files.ts";
import { interruptibly } from "./interruption.ts";
import { warn } from "./messages.ts";
import { reportingErrors } from "./scheme.ts";
import { promptState } from "./state.ts";
import { guarded, sourceFile } from "../sh/execution/running.ts";
import { Shell } from "../sh/shell.ts";
import { getVariable, setVariable } from "../sh/state/access.ts";
import { homeOf } from "../sh/words/tilde.ts";

const PROFILE = "/etc/profile";

export function logIn(shell: Shell, readsOwnFiles: boolean): void {
  promptState.readsScheme = false;
  // The system's profile takes a PS1 for the sign of an interactive bash, and would replace the prompt with that one's.
  const prompt = getVariable(shell, "PS1");
  const forget = () => shell.variables.unset(shell.variables.cell("PS1").top);
  if (shell.interactive) forget();
  if (isAccessible(PROFILE, R_OK)) read(shell, PROFILE);
  if (shell.interactive && prompt !== undefined)
    guarded(shell, () => (forget(), setVariable(shell, "PS1", prompt), 0));
  promptState.readsScheme = true;
  if (readsOwnFiles) readStartUpFile(shell, "login.scm");
}

export function readStartUpFile(shell: Shell, name: string): void {
  const named = getVariable(shell, "XDG_CONFIG_HOME");
  const path = `${named?.startsWith("/") ? named : `${homeOf(shell, "")}/.config`}/limpet/${name}`;
  if (!isAccessible(path)) return;
  shell.skipsBadLinesOf = path;
  read(shell, path);
  shell.skipsBadLinesOf = undefined;
}

function read(shell: Shell, path: string): void {
  const { syntaxErrors, options } = shell;
  const { errexit } = options;
  let finished = false;
  const source = () => {
    sourceFile(shell, path);
    finished = shell.syntaxErrors === syntaxErrors;
    return 0;
  };
  // `limpet -lec` asks that the command stop at a failure, and not that the profile should.
  options.errexit = false;
  shell.startingUp = true;
  interruptibly(() => reportingErrors(shell, () => guarded(shell, source)));
  shell.startingUp = false;
  options.errexit ||= errexit;
  if (!finished) warn(`warning: the start-up file ${path} was not read to its end`);
  shell.status = 0;
}
