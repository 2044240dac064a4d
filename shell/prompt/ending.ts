/** Leaving the shell. */
import { call } from "../runtime/control/machine.ts";
import { terminate } from "../system/exit.ts";
import { libraryValue } from "../runtime/modules/registry.ts";
import { interactive } from "../system/program.ts";
import { shell } from "./commands/state.ts";
import { allJobs, isStopped } from "./jobs/table.ts";
import { notify } from "./messages.ts";

/** How many entries have been typed, and at which of them the warning was last given. */
let entries = 0;
let warnedAt = -Infinity;

export function countEntry(): void {
  entries++;
}

/** Refuses once if jobs are stopped. Asking again straight away is enough. */
export function mayLeave(): boolean {
  if (!shell.interactive || entries - warnedAt <= 1 || !allJobs().some(isStopped)) return true;
  warnedAt = entries;
  notify("There are stopped jobs.");
  return false;
}

export function leave(status: number): never {
  if (interactive.get() === true && !shell.forked) {
    interactive.set(false);
    call(libraryValue("guile", "run-hook"), libraryValue("guile", "exit-hook"));
  }
  return terminate({ code: status });
}
