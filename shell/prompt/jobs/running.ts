/** Starting jobs, and moving them between the foreground and the background. */
import { terminatingSignal } from "../../../posix/processes.ts";
import { SIGCONT, SIGHUP, SIGINT, SIGPIPE, strsignal } from "../../../posix/signals.ts";
import type { TerminalModes } from "../../../posix/terminals.ts";
import { shell } from "../commands/state.ts";
import { interrupt } from "../interruption.ts";
import { controllingTerminal, type Terminal } from "./terminal.ts";
import { CommandError, notify } from "../messages.ts";
import { fatalSignal } from "../../system/ending.ts";
import { type Form, redirected } from "../../system/processes/command.ts";
import { Job } from "../../system/processes/job.ts";
import { runJob, startJob } from "../../system/processes/start.ts";
import { dependents } from "../../system/signals.ts";
import * as table from "./table.ts";

export function runInForeground(form: Form, text: string): number {
  const terminal = controllingTerminal();
  if (terminal === undefined) return table.statusOf(runJob({ form }, { lenient: true }));
  const start = () => startJob({ form }, { lenient: true, jobControl: { terminal: terminal.fd } });
  return attend(terminal, start, (job) => table.addJob(job, text));
}

export function runInBackground(form: Form, text: string): number {
  const controlled = controllingTerminal() !== undefined;
  const job = controlled
    ? startJob({ form }, { lenient: true, background: true, jobControl: {} })
    : startJob(redirected({ form }, [{ kind: "file", fd: 0, mode: "<", path: "/dev/null" }]), {
        lenient: true,
        background: true,
      });
  const { number } = table.addJob(job, text);
  shell.lastBackground = job.last.pid;
  if (controlled) notify(`[${number}] ${job.last.pid}`);
  return 0;
}

export function resumeInForeground(entry: table.Listed): number {
  const terminal = requireTerminal();
  const { job } = entry;
  const resume = () => {
    if (job.group !== undefined) terminal.giveTo(job.group, entry.modes);
    job.signal(SIGCONT);
    return job;
  };
  try {
    return attend(terminal, resume, () => entry);
  } finally {
    if (job.ended) table.removeJob(entry);
  }
}

export function resumeInBackground(entry: table.Listed): void {
  requireTerminal();
  entry.job.signal(SIGCONT);
  entry.told = "Running";
  table.makeCurrent(entry);
}

/** Stopped jobs would never run again. The others are hung up on only if the shell was. */
export function abandonJobs(): void {
  const hungUp = fatalSignal() === SIGHUP || (controllingTerminal() && !controllingTerminal()!.modes());
  for (const entry of table.allJobs()) if (hungUp || table.isStopped(entry)) table.hangUp(entry.job);
}

/**
 * Scheme code cannot be suspended, so neither can a program that it waits for. Such a one ignores Ctrl-Z unless, like
 * `less`, it stops itself, which would leave nobody reading the terminal.
 */
export function continueSchemesPrograms(): void {
  for (const job of shell.forked ? [] : dependents)
    if (job instanceof Job && job.group === undefined && job.stoppedBy() !== undefined) job.signal(SIGCONT);
}

function requireTerminal(): Terminal {
  const terminal = controllingTerminal();
  if (terminal === undefined) throw new CommandError("no job control");
  return terminal;
}

/** Waits for the job that `start` puts in the foreground. `list` gives its place in the table, should it stop. */
function attend(terminal: Terminal, start: () => Job, list: (job: Job) => table.Listed): number {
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
    table.makeCurrent(entry);
    notify(`\n${table.describeJobs([entry])[0]}`);
  } else {
    const signal = terminatingSignal(table.waitStatusOf(job));
    if (signal === SIGINT) interrupt();
    else if (signal !== undefined && signal !== SIGPIPE) notify(strsignal(signal));
  }
  return table.statusOf(job);
}

function signalsOf({ stages }: Job): number[] {
  return stages.flatMap(({ child }) => terminatingSignal(child.status!) ?? []);
}
