/** Job control at a terminal: lending it to the job in the foreground, and telling of the others. */
import { terminatingSignal } from "../../../posix/processes.ts";
import { SIGCONT, SIGHUP, SIGINT, SIGPIPE, strsignal } from "../../../posix/signals.ts";
import type { TerminalModes } from "../../../posix/terminals.ts";
import { interrupt } from "../interruption.ts";
import { controllingTerminal, type Terminal } from "./terminal.ts";
import { notify } from "../messages.ts";
import { hintAtMode } from "../no-command.ts";
import type { JobControl } from "../../sh/host.ts";
import { isStopped, type Listed, waitStatusOf } from "../../sh/jobs/table.ts";
import { BREAK, Shell } from "../../sh/shell.ts";
import { fatalSignal, isFork } from "../../system/ending.ts";
import { Job } from "../../system/processes/job.ts";
import { dependents } from "../../system/signals.ts";

/** `undefined` without a terminal. */
export function jobControlFor(shell: Shell): JobControl | undefined {
  const terminal = controllingTerminal();
  if (terminal === undefined) return undefined;
  return {
    runInForeground: (start, list) => attend(shell, terminal, () => start(terminal.fd), list),
    resumeInForeground(entry) {
      const { job } = entry;
      const resume = () => {
        if (job.group !== undefined) terminal.giveTo(job.group, entry.modes);
        job.signal(SIGCONT);
        return job;
      };
      try {
        attend(shell, terminal, resume, () => entry);
      } finally {
        if (job.ended) shell.jobs.remove(entry);
      }
    },
    leaveTerminal() {
      terminal.giveUp();
      return () => terminal.claim();
    },
  };
}

export function announceChanges({ jobs }: Shell): void {
  for (const line of jobs.describe(jobs.changed())) notify(line);
}

/** Stopped jobs would never run again. The others are hung up on only if the shell was. */
export function abandonJobs({ jobs }: Shell): void {
  const hungUp = fatalSignal() === SIGHUP || (controllingTerminal() && !controllingTerminal()!.modes());
  for (const entry of jobs.all()) {
    if (!isStopped(entry) && (!hungUp || entry.sparedHangUp)) continue;
    entry.job.signal(SIGHUP);
    entry.job.signal(SIGCONT);
  }
}

/**
 * Scheme code cannot be suspended, so neither can a program that it waits for. Such a one ignores Ctrl-Z unless, like
 * `less`, it stops itself, which would leave nobody reading the terminal.
 */
export function continueSchemesPrograms(): void {
  for (const job of isFork() ? [] : dependents)
    if (job instanceof Job && job.group === undefined && job.stoppedBy() !== undefined) job.signal(SIGCONT);
}

/** Waits for the job that `start` puts in the foreground. `list` gives its place in the table, should it stop. */
function attend(shell: Shell, terminal: Terminal, start: () => Job, list: (job: Job) => Listed): Job {
  const ownModes = terminal.modes();
  let job: Job | undefined;
  let modesLeft: TerminalModes | undefined;
  try {
    dependents.add((job = start()));
    job.waitForEndOrStop();
  } finally {
    if (job !== undefined) dependents.delete(job);
    modesLeft = terminal.modes();
    // What a program leaves on purpose stays, or `stty` would do nothing.
    terminal.takeBack(job?.ended && signalsOf(job).length === 0 ? undefined : ownModes);
  }
  if (!job.ended) {
    const entry = list(job);
    entry.modes = modesLeft;
    // As in bash, the loops that the job was in end, or the next turn would start at once.
    if (shell.loops > 0) Object.assign(shell, { jump: BREAK, jumpLoops: shell.loops });
    shell.jobs.makeCurrent(entry);
    notify(`\n${shell.jobs.describe([entry])[0]}`);
  } else {
    const signal = terminatingSignal(waitStatusOf(job, false));
    if (signal === SIGINT) interrupt();
    else if (signal !== undefined && signal !== SIGPIPE) notify(strsignal(signal));
  }
  if (job.stages.length === 1 && shell.frames.length === 0) hintAtMode(job.stages[0]);
  return job;
}

function signalsOf({ stages }: Job): number[] {
  return stages.flatMap(({ child }) => terminatingSignal(child.status!) ?? []);
}
