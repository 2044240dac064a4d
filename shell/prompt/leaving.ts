/** The warning that a person gets before leaving stopped jobs behind. */
import { notify } from "./messages.ts";
import { isStopped } from "../sh/jobs/table.ts";
import { Shell } from "../sh/shell.ts";

/** How many entries have been typed, and at which of them the warning was last given. */
let entries = 0;
let warnedAt = -Infinity;

export function countEntry(): void {
  entries++;
}

/** Refuses once if jobs are stopped. Asking again straight away is enough. */
export function mayLeave(shell: Shell): boolean {
  if (!shell.interactive || entries - warnedAt <= 1 || !shell.jobs.all().some(isStopped)) return true;
  warnedAt = entries;
  notify("There are stopped jobs.");
  return false;
}
