/** What follows every command that has a status of its own. */
import { LineError, ShellError } from "../errors.ts";
import { pollSignals } from "../processes/subshells.ts";
import { actOnFailure } from "../processes/traps.ts";
import { NO_JUMP, type Run, type Shell } from "../shell.ts";

/** Sets `$?` and PIPESTATUS, runs the traps that are due, and applies `set -e`. */
export function finish(
  shell: Shell,
  status: number,
  pipeStatus: number | readonly number[] = status,
  trapped = true,
): number {
  shell.status = status;
  shell.pipeStatus = pipeStatus;
  pollSignals(shell);
  if (status !== 0 && shell.tested === 0) actOnFailure(shell, status, trapped);
  return shell.jump === NO_JUMP ? status : shell.status;
}

/** Gives the status of `run`, or tells why it failed and gives the status of that. */
export function reportingFailure(shell: Shell, run: Run): number {
  try {
    return run();
  } catch (thrown) {
    if (thrown instanceof LineError || !(thrown instanceof ShellError)) throw thrown;
    return shell.report(thrown);
  }
}
