/** The ways into the prompt's language: a terminal, any other standard input, and `-c`. */
import { isatty } from "../../posix/descriptors.ts";
import { unlessFailing } from "../../posix/errno.ts";
import { COMMAND_LINE, evaluateText } from "../loader/load.ts";
import { promptShell } from "./create.ts";
import { kindOfEntry, loneValue } from "./entries.ts";
import { reportingErrors } from "./scheme.ts";
import { logIn, readStartUpFile } from "./start-up.ts";
import { readLine } from "../sh/execution/input.ts";
import { runSource } from "../sh/execution/running.ts";
import { Source } from "../sh/grammar/source.ts";
import { exitShell } from "../sh/processes/traps.ts";
import { Shell } from "../sh/shell.ts";
import { absorbDirectory, absorbEnvironment, publishEnvironment } from "../sh/state/environment.ts";
import { interactive } from "../system/program.ts";
import type * as Session from "./session.ts";

/** What the prompt needs to know of limpet's own command line. */
interface Invocation {
  readonly name: string;
  readonly words: string[];
  readonly shSwitches: readonly string[];
  readonly scsh?: boolean;
  readonly login: boolean;
  readonly interactive: boolean;
  readonly loadsInitFile: boolean;
  readonly wantsInitFile: boolean;
}

/** Ends the process with the status of the last entry. */
export function runRepl(plan: Invocation): never {
  const shell = enter(plan, "s", plan.name, plan.words);
  interactive.set(true);
  if (isatty(0)) return (require("./session.ts") as typeof Session).runSession(shell, () => startUp(plan));
  startUp(plan);
  const source = new Source("", () => unlessFailing(() => readLine(shell, 0, true)));
  // An error in Scheme abandons its entry alone.
  while (!reportingErrors(shell, () => runSource(shell, source)) && !shell.options.errexit);
  return exitShell(shell, shell.status);
}

/** `-c`. As in sh, the words after it are `$0`, `$1` and the rest. It returns if it is not `last`, and nothing failed. */
export function runArgument(text: string, plan: Invocation, last: boolean): void {
  const shell = enter(plan, "c", plan.words[0] ?? "limpet", plan.words.slice(1));
  const start = new Source(text.trimStart());
  // The prompt prints a value that stands alone. scsh's `-c` prints nothing, and `-c 1` is its way to do nothing.
  const isSilentValue = plan.scsh && loneValue(shell, text.trim()) !== undefined;
  if (isSilentValue || kindOfEntry(shell, start) === "scheme") return void evaluateText(text, COMMAND_LINE);
  const status = runSource(shell, new Source(text), last);
  if (last || status !== 0) exitShell(shell, status);
  publishEnvironment(shell);
}

/** Reads the start-up files that `plan` calls for. */
export function startUp(plan: Invocation): void {
  const shell = promptShell(plan.shSwitches);
  shell.options.login_shell = plan.login;
  if (plan.login) logIn(shell, plan.loadsInitFile);
  if (plan.loadsInitFile && (plan.interactive || plan.wantsInitFile)) readStartUpFile(shell, "init.scm");
  publishEnvironment(shell);
}

function enter(plan: Invocation, input: "c" | "s", name: string, args: readonly string[]): Shell {
  const shell = promptShell(plan.shSwitches);
  // A file that `-l` has loaded since the start-up files may have changed them.
  absorbEnvironment(shell);
  absorbDirectory(shell);
  return Object.assign(shell, { input, name, args });
}
