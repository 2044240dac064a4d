/** The jobs that are stopped or in the background, and what is said of them. */
import { exitCode, terminatingSignal } from "../../../posix/processes.ts";
import { SIGCONT, SIGHUP, SIGTSTP, strsignal } from "../../../posix/signals.ts";
import type { TerminalModes } from "../../../posix/terminals.ts";
import type { Job } from "../../system/processes/job.ts";
import { shell } from "../commands/state.ts";
import { CommandError, notify } from "../messages.ts";

export interface Listed {
  readonly number: number;
  readonly job: Job;
  readonly text: string;
  /** The terminal's modes when it stopped. */
  modes?: TerminalModes;
  /** The state that it was last said to be in. */
  told: string;
}

/** The current job, `%+`, comes last, and `%-` before it. */
const listed = new Set<Listed>();

export function allJobs(): Listed[] {
  return [...listed].sort((a, b) => a.number - b.number);
}

export function addJob(job: Job, text: string): Listed {
  let number = 1;
  for (const other of listed) number = Math.max(number, other.number + 1);
  const entry = { number, job, text: text.replace(/\s*\n\s*/g, " "), told: "Running" };
  listed.add(entry);
  return entry;
}

export function makeCurrent(entry: Listed): void {
  listed.delete(entry);
  listed.add(entry);
}

export function removeJob(entry: Listed): void {
  listed.delete(entry);
}

export function isStopped({ job }: Listed): boolean {
  return job.stoppedBy() !== undefined;
}

/** The most current first. A stopped job ranks above any that runs. */
function ranked(): Listed[] {
  const recent = [...listed].reverse();
  const stopped = new Set(recent.filter(isStopped));
  return [...stopped, ...recent.filter((entry) => !stopped.has(entry))];
}

/** `spec` is `%n`, `%+`, `%-`, `%start` or `%?part`. The `%` may be left out. */
export function findJob(spec = "%+"): Listed {
  const key = spec.replace(/^%/, "");
  let found = ranked();
  if (/^[%+-]?$/.test(key)) found = key === "-" && found.length > 1 ? [found[1]] : found.slice(0, 1);
  else if (/^\d+$/.test(key)) found = found.filter(({ number }) => number === Number(key));
  else
    found = found.filter(({ text }) => (key[0] === "?" ? text.includes(key.slice(1)) : text.startsWith(key)));
  if (found.length === 1) return found[0];
  if (found.length > 1) throw new CommandError(`${spec}: more than one job matches`);
  throw new CommandError(spec === "%+" ? "no current job" : `${spec}: no such job`);
}

/** The wait status that speaks for a job that has ended: its last stage's, as in sh, unless `pipefail` is set. */
export function waitStatusOf({ stages, last }: Job): number {
  const failed = shell.options.pipefail ? stages.findLast(({ child }) => child.status !== 0) : undefined;
  return (failed?.child ?? last).status!;
}

/** As `$?` gives it, for a job that has ended or stopped. */
export function statusOf(job: Job): number {
  if (!job.ended) return 128 + (job.stoppedBy() ?? SIGTSTP);
  const status = waitStatusOf(job);
  return exitCode(status) ?? 128 + terminatingSignal(status)!;
}

function stateOf(job: Job): string {
  const stop = job.stoppedBy();
  if (!job.ended) return stop === undefined ? "Running" : strsignal(stop);
  const signal = terminatingSignal(waitStatusOf(job));
  if (signal !== undefined) return strsignal(signal);
  return statusOf(job) === 0 ? "Done" : `Exit ${statusOf(job)}`;
}

/** Gives a line for each job, and forgets those that have ended. */
export function describeJobs(entries: readonly Listed[], withPid = false): string[] {
  const [current, previous] = ranked();
  return entries.map((entry) => {
    const { number, job, text } = entry;
    entry.told = stateOf(job);
    if (job.ended) removeJob(entry);
    const mark = entry === current ? "+" : entry === previous ? "-" : " ";
    const pid = withPid ? `${job.stages[0].child.pid} ` : " ";
    return `[${number}]${mark} ${pid}${entry.told.padEnd(23)} ${text}${entry.told === "Running" ? " &" : ""}`;
  });
}

/** The jobs that have ended or stopped since they were last heard of. */
export function changedJobs(): Listed[] {
  return allJobs().filter(({ job, told }) => stateOf(job) !== told);
}

export function announceChanges(): void {
  for (const line of describeJobs(changedJobs())) notify(line);
}

export function hangUp(job: Job): void {
  job.signal(SIGHUP);
  job.signal(SIGCONT);
}
