/** `jobs`, `fg`, `bg`, `wait`, `kill` and `disown`. */
import { Errno } from "../../../posix/errno.ts";
import { atMostOne, count, forEach, withOptions } from "./arguments.ts";
import { shell } from "../commands/state.ts";
import { resumeInBackground, resumeInForeground } from "../jobs/running.ts";
import {
  allJobs,
  describeJobs,
  findJob,
  isStopped,
  type Listed,
  removeJob,
  statusOf,
} from "../jobs/table.ts";
import { CommandError, notify, printLine, reportingFailure } from "../messages.ts";
import { blockUntil } from "../../system/blocking.ts";
import { flushOutput } from "../../system/files/standard-ports.ts";
import * as signals from "../../../posix/signals.ts";

const { SIGCONT, SIGHUP, SIGTERM } = signals;

export function jobs(args: readonly string[]): void {
  const [options, specs] = withOptions(args, "lp");
  const entries = specs.length > 0 ? specs.map((spec) => findJob(spec)) : allJobs();
  const lines = options.includes("p")
    ? entries.map(({ job }) => String(job.stages[0].child.pid))
    : describeJobs(entries, options.includes("l"));
  for (const line of lines) printLine(line);
}

export function fg(args: readonly string[]): number {
  const entry = findJob(atMostOne(args));
  if (shell.interactive) printLine(entry.text);
  flushOutput();
  return resumeInForeground(entry);
}

export function bg(args: readonly string[]): number {
  return forEach("bg", args.length > 0 ? args : ["%+"], (spec) => {
    const entry = findJob(spec);
    resumeInBackground(entry);
    printLine(`[${entry.number}]+ ${entry.text} &`);
  });
}

export function disown(args: readonly string[]): number {
  const [options, specs] = withOptions(args, "a");
  const all = options === "" ? ["%+"] : allJobs().map(({ number }) => `%${number}`);
  return forEach("disown", specs.length > 0 ? specs : all, (spec) => {
    const entry = withPid(spec) ?? findJob(spec);
    // Nothing could continue it later.
    if (isStopped(entry)) entry.job.signal(SIGCONT);
    removeJob(entry);
  });
}

export function wait(args: readonly string[]): number {
  let status = 0;
  if (args.length === 0) for (const entry of allJobs()) waitFor(entry);
  for (const spec of args) {
    status = reportingFailure("wait", () => {
      const entry = spec[0] === "%" ? findJob(spec) : withPid(spec);
      if (entry === undefined || entry.job.inherited)
        throw new CommandError(`${spec}: not a job of this shell`, 127);
      waitFor(entry);
      return statusOf(entry.job);
    });
  }
  return status;
}

function waitFor(entry: Listed): void {
  if (entry.job.inherited) return;
  blockUntil(() => (shell.interactive && isStopped(entry)) || entry.job.done);
  const [line] = describeJobs([entry]);
  if (shell.interactive) notify(line);
}

function withPid(pid: string): Listed | undefined {
  return allJobs().findLast(({ job }) => job.stages.some(({ child }) => String(child.pid) === pid));
}

export function kill(args: readonly string[]): number {
  const [first = ""] = args;
  if (first === "-l") return listSignals(args.slice(1));
  const taken = first === "-s" || first === "-n" ? 2 : Number(/^-[^-]/.test(first));
  const targets = args.slice(args[taken] === "--" ? taken + 1 : taken);
  if (targets.length === 0) throw new CommandError("usage: kill [-SIGNAL] PID|%JOB..., or kill -l", 2);
  const signal = taken === 0 ? SIGTERM : signalNumber(taken === 2 ? args[1] : first.slice(1));
  return forEach("kill", targets, (target) =>
    (target[0] === "%" ? signalJob : signalProcess)(target, signal),
  );
}

function signalJob(spec: string, signal: number): void {
  const entry = findJob(spec);
  const stopped = isStopped(entry);
  if (entry.job.ended) throw new CommandError(`${spec}: the job has ended`);
  entry.job.signal(signal);
  if (!stopped || (signal !== SIGTERM && signal !== SIGHUP)) return;
  entry.job.signal(SIGCONT);
  entry.told = "Running";
}

function signalProcess(pid: string, signal: number): void {
  if (!/^-?\d{1,9}$/.test(pid)) throw new CommandError(`${pid}: not a process id or a job`);
  try {
    signals.kill(Number(pid), signal);
  } catch (thrown) {
    throw thrown instanceof Errno ? new Errno(thrown.errno, pid) : thrown;
  }
}

function signalNames(): [name: string, number: number][] {
  return Object.entries(signals)
    .flatMap(([name, value]): [string, number][] =>
      /^SIG[^_]/.test(name) ? [[name.slice(3), Number(value)]] : [],
    )
    .sort(([, a], [, b]) => a - b);
}

function signalNumber(text: string): number {
  const name = text.toUpperCase().replace(/^SIG/, "");
  const number = /^\d+$/.test(text) ? Number(text) : signalNames().find(([known]) => known === name)?.[1];
  if (number === undefined || number >= signals.NSIG) throw new CommandError(`${text}: no such signal`);
  return number;
}

/** A number may be the status of a command that the signal ended. */
function listSignals(args: readonly string[]): number {
  if (args.length === 0)
    printLine(
      signalNames()
        .map(([name]) => name)
        .join(" "),
    );
  return forEach("kill", args, (arg) => {
    if (!/^\d/.test(arg)) return printLine(String(signalNumber(arg)));
    const name = signalNames().find(([, number]) => number === count(arg) % 128)?.[0];
    if (name === undefined) throw new CommandError(`${arg}: no such signal`);
    printLine(name);
  });
}
