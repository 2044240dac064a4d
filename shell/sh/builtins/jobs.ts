/** `jobs`, `fg`, `bg`, `wait` and `disown`. */
import { SIGCHLD, SIGCONT, SIGTERM } from "../../../posix/signals.ts";
import { atMostOne, forEach, parseOptions, printLines } from "./arguments.ts";
import { ShellError } from "../errors.ts";
import { NOT_FOUND } from "../execution/calls.ts";
import { isStopped, type Listed, statusOf } from "../jobs/table.ts";
import { tellOfSignal } from "../processes/starting.ts";
import { needOwnProcess } from "../processes/subshells.ts";
import type { Builtin, Shell } from "../shell.ts";
import { assignByName } from "../state/access.ts";
import { blockUntil } from "../../system/blocking.ts";

function jobs(shell: Shell, args: readonly string[]): void {
  const [options, specs] = parseOptions(args, "lnprs");
  const listed =
    specs.length > 0
      ? specs.map((spec) => shell.jobs.find(spec))
      : options.has("n")
        ? shell.jobs.changed()
        : shell.jobs.all();
  const entries = listed.filter((entry) =>
    options.has("s") ? isStopped(entry) : !options.has("r") || !(entry.job.ended || isStopped(entry)),
  );
  if (options.has("p"))
    printLines(
      shell,
      entries.map(({ job }) => `${job.stages[0].child.pid}`),
    );
  else printLines(shell, shell.jobs.describe(entries, options.has("l"), shell.subshellDepth === 0));
}

function requireControl(shell: Shell): void {
  if (shell.jobControl === undefined && !(shell.options.monitor && shell.subshellDepth === 0))
    throw new ShellError("no job control");
}

function fg(shell: Shell, args: readonly string[]): number {
  const entry = shell.jobs.find(atMostOne(args));
  requireControl(shell);
  shell.print(`${entry.text}\n`);
  try {
    if (shell.jobControl !== undefined) {
      shell.jobControl.resumeInForeground(entry);
    } else {
      entry.job.signal(SIGCONT);
      entry.job.wait();
    }
    return statusOf(entry.job, entry.pipefail);
  } finally {
    if (entry.job.ended) shell.jobs.remove(entry);
  }
}

function bg(shell: Shell, args: readonly string[]): number {
  return forEach(shell, "bg", args.length > 0 ? args : ["%+"], (spec) => {
    const entry = shell.jobs.find(spec);
    requireControl(shell);
    entry.job.signal(SIGCONT);
    entry.told = "Running";
    shell.jobs.makeCurrent(entry);
    shell.print(`[${entry.number}]+ ${entry.text} &\n`);
  });
}

function disown(shell: Shell, args: readonly string[]): number {
  const [options, specs] = parseOptions(args, "ahr");
  needOwnProcess(shell);
  const all = shell.jobs.all().filter((entry) => !options.has("r") || !isStopped(entry));
  const implied = options.has("a") || options.has("r") ? all.map(({ number }) => `%${number}`) : ["%+"];
  return forEach(shell, "disown", specs.length > 0 ? specs : implied, (spec) => {
    const entry = shell.jobs.withPid(Number(spec)) ?? shell.jobs.find(spec);
    if (options.has("h")) return void (entry.sparedHangUp = true);
    // Nothing could continue it later.
    if (isStopped(entry)) entry.job.signal(SIGCONT);
    shell.jobs.remove(entry);
  });
}

function wait(shell: Shell, args: readonly string[]): number {
  const [options, specs] = parseOptions(args, "fnp:");
  // A subshell without a process may have started a `<(...)`, and nothing else.
  const { journal } = shell;
  const isOurs = ({ job, epoch }: Listed) => !job.inherited && (!journal.active || epoch === journal.epoch);
  const isOver = (entry: Listed) =>
    entry.job.done || (shell.jobControl !== undefined && !options.has("f") && isStopped(entry));
  const trapped = () =>
    [...shell.caught.keys()].find((signal) => signal !== SIGCHLD && !shell.runningTraps.has(signal));
  /** Waits for the first of them to end, or for a signal that has a trap. */
  const waitForOne = (entries: readonly Listed[]) => {
    blockUntil(() => entries.some(isOver) || trapped() !== undefined);
    const entry = entries.find(isOver);
    if (entry === undefined) return 128 + trapped()!;
    const [line] = shell.jobs.describe([entry]);
    if (shell.jobControl !== undefined && entry.number > 0) shell.printError(`${line}\n`);
    else if (entry.job.ended) tellOfSignal(shell, entry.job, SIGTERM);
    if (options.has("p")) assignByName(shell, options.get("p")!, entry.job.last.pid);
    return statusOf(entry.job, entry.pipefail);
  };
  const named = (spec: string) => {
    if (!/^(?:%|\d+$)/.test(spec)) throw new ShellError(`\`${spec}': not a pid or valid job spec`);
    const entry = spec[0] === "%" ? shell.jobs.find(spec, NOT_FOUND) : shell.jobs.withPid(Number(spec));
    if (entry === undefined || !isOurs(entry))
      throw new ShellError(`pid ${spec} is not a child of this shell`, NOT_FOUND);
    return entry;
  };
  let status = 0;
  if (options.has("n")) {
    const entries = specs.length === 0 ? shell.jobs.all().filter(isOurs) : [];
    forEach(shell, "wait", specs, (spec) => entries.push(named(spec)));
    return entries.length === 0 ? NOT_FOUND : waitForOne(entries);
  }
  for (const spec of specs) {
    const failure = forEach(shell, "wait", [spec], () => (status = waitForOne([named(spec)])));
    status = failure || status;
    if (trapped() !== undefined) break;
  }
  if (specs.length > 0) return status;
  const last = shell.jobs.withPid(shell.lastBackground ?? 0);
  for (const entry of [...shell.jobs.all(), ...(last?.number === 0 ? [last] : [])].filter(isOurs)) {
    status = waitForOne([entry]);
    if (!isOver(entry)) return status;
  }
  return 0;
}

export const JOB_BUILTINS: readonly Builtin[] = [
  {
    name: "jobs",
    usage: "[-lnprs] [%job ...]",
    help: "Lists jobs: -l with pids, -p only pids, -r those that run, -s those that are stopped. A job is %N, %+, %-, %start or %?part.",
    run: jobs,
  },
  { name: "fg", usage: "[%job]", help: "Brings a job to the foreground.", run: fg },
  { name: "bg", usage: "[%job ...]", help: "Lets stopped jobs go on in the background.", run: bg },
  {
    name: "disown",
    usage: "[-ahr] [%job|pid ...]",
    help: "Forgets jobs, so that they get no SIGHUP from the shell. -h keeps them listed.",
    run: disown,
  },
  {
    name: "wait",
    usage: "[-fn] [-p variable] [%job|pid ...]",
    help: "Waits for jobs, by default all, and gives the status of the last. -n waits for whichever ends first, and -p stores its pid.",
    run: wait,
  },
];
