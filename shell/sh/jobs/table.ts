/** The jobs that are stopped or in the background, and what is said of them. */
import { exitCode, terminatingSignal } from "../../../posix/processes.ts";
import { SIGTSTP, strsignal } from "../../../posix/signals.ts";
import type { TerminalModes } from "../../../posix/terminals.ts";
import type { Job } from "../../system/processes/job.ts";
import { ShellError } from "../errors.ts";

/** As in other shells, only so many ended jobs are remembered for a script that never waits. */
const MOST_REMEMBERED = 4096;

export interface Listed {
  readonly number: number;
  readonly job: Job;
  readonly text: string;
  /** Whether `pipefail` was on when it started. */
  readonly pipefail: boolean;
  /** The terminal's modes when it stopped. */
  modes?: TerminalModes;
  /** The state that it was last said to be in. */
  told: string;
  /** For a process that is no job: the subshell that started it. See `Journal.epoch`. */
  readonly epoch?: number;
  /** Set by `disown -h`. */
  sparedHangUp?: boolean;
}

export class JobTable {
  /** The current job, `%+`, comes last, and `%-` before it. */
  private readonly listed = new Set<Listed>();
  /** Jobs that are not listed, or no longer, and that `wait` may still be asked about by their last pids. */
  private readonly remembered = new Map<number, Listed>();
  private highest = 0;

  all(): Listed[] {
    return [...this.listed].sort((a, b) => a.number - b.number);
  }

  add(job: Job, text: string, pipefail: boolean): Listed {
    if (this.listed.size >= MOST_REMEMBERED)
      for (const old of this.listed) if (old.job.ended) this.remove(old);
    const entry = { number: ++this.highest, job, text, pipefail, told: "Running" };
    this.listed.add(entry);
    return entry;
  }

  /** For a process that is no job, as that of a `<(...)` is. */
  addUnlisted(job: Job, epoch: number): void {
    this.remember({ number: 0, epoch, job, text: "", pipefail: false, told: "Running" });
  }

  makeCurrent(entry: Listed): void {
    this.listed.delete(entry);
    this.listed.add(entry);
  }

  remove(entry: Listed): void {
    if (!this.listed.delete(entry)) return;
    this.remember(entry);
    if (entry.number !== this.highest) return;
    this.highest = 0;
    for (const { number } of this.listed) this.highest = Math.max(this.highest, number);
  }

  withPid(pid: number): Listed | undefined {
    const has = ({ job }: Listed) => job.stages.some(({ child }) => child.pid === pid);
    return [...this.listed].findLast(has) ?? this.remembered.get(pid);
  }

  /** `spec` is `%n`, `%+`, `%-`, `%start` or `%?part`. The `%` may be left out. */
  find(spec = "%+", failureStatus = 1): Listed {
    const key = spec.replace(/^%/, "");
    let found = this.ranked();
    if (/^[%+-]?$/.test(key)) found = key === "-" && found.length > 1 ? [found[1]] : found.slice(0, 1);
    else if (/^\d+$/.test(key)) found = found.filter(({ number }) => number === Number(key));
    else
      found = found.filter(({ text }) =>
        key[0] === "?" ? text.includes(key.slice(1)) : text.startsWith(key),
      );
    if (found.length === 1) return found[0];
    if (found.length > 1) throw new ShellError(`${spec}: more than one job matches`);
    throw new ShellError(spec === "%+" ? "no current job" : `${spec}: no such job`, failureStatus);
  }

  /** Gives a line for each job, and forgets those that have ended. */
  describe(entries: readonly Listed[], withPid = false, forgets = true): string[] {
    const [current, previous] = this.ranked();
    return entries.map((entry) => {
      const { number, job, text } = entry;
      entry.told = stateOf(entry);
      if (job.ended && forgets) this.remove(entry);
      const mark = entry === current ? "+" : entry === previous ? "-" : " ";
      const pid = withPid ? `${job.stages[0].child.pid} ` : " ";
      return `[${number}]${mark} ${pid}${entry.told.padEnd(23)} ${text}${entry.told === "Running" ? " &" : ""}`;
    });
  }

  /** The jobs that have ended or stopped since they were last heard of. */
  changed(): Listed[] {
    return this.all().filter((entry) => stateOf(entry) !== entry.told);
  }

  /** The most current first. A stopped job ranks above any that runs. */
  private ranked(): Listed[] {
    const recent = [...this.listed].reverse();
    const stopped = new Set(recent.filter(isStopped));
    return [...stopped, ...recent.filter((entry) => !stopped.has(entry))];
  }

  private remember(entry: Listed): void {
    this.remembered.set(entry.job.last.pid, entry);
    if (this.remembered.size > MOST_REMEMBERED) this.remembered.delete(this.remembered.keys().next().value!);
  }
}

export function isStopped({ job }: Listed): boolean {
  return job.stoppedBy() !== undefined;
}

/** A wait status as `$?` gives it. A child that has none yet has been stopped. */
export function codeOf(waitStatus: number | undefined): number {
  return waitStatus === undefined
    ? 128 + SIGTSTP
    : (exitCode(waitStatus) ?? 128 + terminatingSignal(waitStatus)!);
}

/** The wait status that speaks for a job that has ended: its last stage's, or with `pipefail` its last failure. */
export function waitStatusOf({ stages, last }: Job, pipefail: boolean): number {
  const failed = pipefail ? stages.findLast(({ child }) => child.status !== 0) : undefined;
  return (failed?.child ?? last).status!;
}

/** As `$?` gives it, for a job that has ended or stopped. */
export function statusOf(job: Job, pipefail: boolean): number {
  return job.ended ? codeOf(waitStatusOf(job, pipefail)) : 128 + (job.stoppedBy() ?? SIGTSTP);
}

function stateOf({ job, pipefail }: Listed): string {
  const stop = job.stoppedBy();
  if (!job.ended) return stop === undefined ? "Running" : strsignal(stop);
  const status = waitStatusOf(job, pipefail);
  const signal = terminatingSignal(status);
  if (signal !== undefined) return strsignal(signal);
  return status === 0 ? "Done" : `Exit ${codeOf(status)}`;
}
