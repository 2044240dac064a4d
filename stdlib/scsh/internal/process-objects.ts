/** scsh's process objects, which are the shell's own records of its children. */
import { ECHILD, Errno } from "../../../posix/errno.ts";
import { WNOHANG } from "../../../posix/processes.ts";
import { type Type, wrongType } from "../../../shell/api/primitives.ts";
import {
  blockUntil,
  checkSucceeded,
  Child,
  culpritOf,
  type Job,
  type StartOptions,
  waitForChild,
} from "../../../shell/api/system.ts";
import { intern, type Sym } from "../../../shell/api/values.ts";

export const reaping: { policy: Sym | false } = { policy: intern("early") };

const jobs = new WeakMap<Child, Job>();
/** The last stages of the jobs that have succeeded and been forgotten. */
const succeeded = new WeakSet<Child>();

export const processOrPid: Type<Child | number> = (value, position) => {
  if (value instanceof Child || (typeof value === "number" && value > 0 && value <= 0x7fffffff)) return value;
  throw wrongType(value, position, "process object or pid");
};

export function optionsForProcessObject(): StartOptions {
  return { lenient: true, background: true, visible: "last", reapedLate: reaping.policy === false };
}

export function processObjectOf(job: Job): Child {
  jobs.set(job.last, job);
  // The child is kept until the script waits for it, which may be never. Only a failed job has more to tell.
  const forget = () => {
    if (!job.drained || culpritOf(job) !== undefined) return;
    jobs.delete(job.last);
    succeeded.add(job.last);
  };
  if (job.ended) forget();
  else job.onEnd.push(forget);
  return job.last;
}

/** Unlike `waitpid`, this can be asked again and again. Gives `undefined` if WNOHANG found it running. */
export function waitForProcess(child: Child, flags: number): number | undefined {
  if (!child.ended && !child.running) throw new Errno(ECHILD);
  const job = flags & WNOHANG || jobs.get(child)?.inherited ? undefined : jobs.get(child);
  job?.attend();
  try {
    const status =
      child.status ?? (job && flags === 0 ? statusOnceEnded(child) : waitForChild(child.pid, flags)?.status);
    if (child.ended) child.claim();
    if (child.ended && job !== undefined) blockUntil(() => job.drained || job.timedOut);
    return status;
  } finally {
    job?.leave();
  }
}

function statusOnceEnded(child: Child): number {
  child.reapSoon();
  blockUntil(() => child.ended);
  return child.status!;
}

/** Waits for all the stages of the job whose last is `child`, and raises if it failed. Gives `child`'s status. */
export function waitForSuccess(child: Child): number {
  const job = jobs.get(child);
  if (job === undefined ? !succeeded.has(child) : job.inherited) throw new Errno(ECHILD);
  if (job !== undefined) waitForAllStages(job);
  child.claim();
  if (job !== undefined) checkSucceeded(job);
  return child.status!;
}

function waitForAllStages(job: Job): void {
  for (const { child } of job.stages) child.reapSoon();
  job.attend();
  try {
    blockUntil(() => job.done);
    if (job.timedOut) job.waitUntilGone();
  } finally {
    job.leave();
  }
}
