/** scsh's process objects, which are the shell's own records of its children. */
import { ECHILD, Errno } from "../../../posix/errno.ts";
import { WNOHANG } from "../../../posix/processes.ts";
import { type Type, wrongType } from "../../../shell/api/primitives.ts";
import { blockUntil, Child, type Job, type StartOptions, waitForChild } from "../../../shell/api/system.ts";
import { intern, type Sym } from "../../../shell/api/values.ts";

export const reaping: { policy: Sym | false } = { policy: intern("early") };

const jobs = new WeakMap<Child, Job>();

export const processOrPid: Type<Child | number> = (value, position) => {
  if (value instanceof Child || (typeof value === "number" && value > 0 && value <= 0x7fffffff)) return value;
  throw wrongType(value, position, "process object or pid");
};

export function optionsForProcessObject(): StartOptions {
  return { lenient: true, background: true, visible: "last", reapedLate: reaping.policy === false };
}

export function processObjectOf(job: Job): Child {
  jobs.set(job.last, job);
  // The child is kept until the script waits for it, which may be never. Of a finished job only the status matters.
  const forget = () => void (job.drained && jobs.delete(job.last));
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
