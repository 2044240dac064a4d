/** Commands that are run for their effect, which a dry run shows and does not start. */
import { exitNow } from "../../../posix/processes.ts";
import { UNSPECIFIED } from "../../runtime/values/values.ts";
import { isDryRun, showChange } from "../dry-run.ts";
import { prepareForExec } from "../exit.ts";
import { readSome } from "../files/transfers.ts";
import { type Command, type Form, runsProgram } from "./command.ts";
import { describeInContext } from "./context.ts";
import { hostStage } from "./stage.ts";

/**
 * Returns true, after printing `command`, if a dry run must skip it. A command with only Scheme stages still runs.
 */
export function rehearsedCommand({ form, describe, forValue }: Command): boolean {
  if (!isDryRun() || forValue || !runsProgram(form)) return false;
  showChange(describe?.() ?? describeInContext(form));
  return true;
}

/**
 * `command`, or in a dry run a stand-in that succeeds, for a caller that needs a process. If the script `feeds` the
 * command, the stand-in reads its input to the end.
 */
export function forEffect(command: Command, feeds = false): Command {
  return rehearsedCommand(command) ? { form: standIn(feeds) } : command;
}

/** A stage that succeeds. If it is `fed`, it first reads its input to the end, so that the writer gets no SIGPIPE. */
export function standIn(fed: boolean): Form {
  return hostStage(() => {
    const block = Buffer.allocUnsafe(65536);
    while (fed && readSome(0, block).length > 0);
    return UNSPECIFIED;
  });
}

/** For a command that is to replace this process. A dry run shows it, and ends the process as its success would. */
export function rehearseExec(command: Command): void {
  if (rehearsedCommand(command)) {
    prepareForExec();
    exitNow(0);
  }
}
