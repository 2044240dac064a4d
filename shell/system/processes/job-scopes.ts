/** Extents that keep track of the jobs started inside them, in order to end them. */
import { Fluid } from "../../runtime/control/fluids.ts";
import { type Printer, SchemeObject } from "../../runtime/values/values.ts";
import { afterFork } from "./fork.ts";
import type { Job } from "./job.ts";

export const currentJobScope = new Fluid(false);

export class JobScope extends SchemeObject {
  readonly jobs = new Set<Job>();
  readonly outer = currentJobScope.get();

  constructor(readonly backgroundOnly: boolean) {
    super();
    afterFork.add(leaveScopes);
  }

  add(job: Job): void {
    this.jobs.add(job);
    job.onEnd.push(() => {
      if (job.group === undefined) this.jobs.delete(job);
    });
  }

  print(out: Printer): void {
    out.text("#<job-scope>");
  }
}

/** The scopes that a job started now would belong to. */
export function scopesFor(background: boolean): JobScope[] {
  const scopes: JobScope[] = [];
  for (let scope = currentJobScope.get(); scope instanceof JobScope; scope = scope.outer) {
    if (background || !scope.backgroundOnly) scopes.push(scope);
  }
  return scopes;
}

/**
 * Called in a forked child. Its jobs then stay in its own process group, where the parent's scopes can signal
 * them.
 */
function leaveScopes(): void {
  currentJobScope.set(false);
}
