/** `trap`, `kill` and `suspend`. */
import { Errno } from "../../../posix/errno.ts";
import { getpid } from "../../../posix/processes.ts";
import { kill as send, NSIG, SIGCONT, SIGHUP, SIGSTOP, SIGTERM } from "../../../posix/signals.ts";
import { forEach, parseOptions, withoutDashes } from "./arguments.ts";
import { ShellError, UsageError } from "../errors.ts";
import { isStopped } from "../jobs/table.ts";
import { conditionName, conditionNumber, signalNames, signalTable } from "../processes/signal-names.ts";
import { needOwnProcess } from "../processes/subshells.ts";
import { ignoredSignals, setTrap } from "../processes/traps.ts";
import type { Builtin, Shell } from "../shell.ts";
import { singleQuoted } from "../words/quoting.ts";

function requireCondition(text: string, below = Infinity): number {
  const condition = conditionNumber(text);
  if (condition === undefined || condition >= below)
    throw new ShellError(`${text}: invalid signal specification`);
  return condition;
}

function trap(shell: Shell, args: readonly string[]): number | void {
  const [options, operands] = parseOptions(args, "lp");
  if (options.has("l")) return shell.print(signalTable());
  if (options.has("p") || operands.length === 0) {
    const traps = new Map([
      ...ignoredSignals(shell).map((signal) => [signal, ""] as const),
      ...(shell.parentTraps ?? shell.traps),
    ]);
    const show = (condition: number) => {
      const action = traps.get(condition);
      if (action !== undefined) shell.print(`trap -- ${singleQuoted(action)} ${conditionName(condition)}\n`);
    };
    if (operands.length === 0) [...traps.keys()].sort((a, b) => a - b).forEach(show);
    return forEach(shell, "trap", operands, (text) => show(requireCondition(text)));
  }
  const [first, ...rest] = operands;
  const onlyResets = conditionNumber(first) !== undefined && (rest.length === 0 || /^\d+$/.test(first));
  if (rest.length === 0 && !onlyResets) throw new UsageError("");
  needOwnProcess(shell);
  const action = onlyResets || first === "-" ? undefined : first;
  return forEach(shell, "trap", onlyResets ? operands : rest, (text) =>
    setTrap(shell, requireCondition(text), action),
  );
}

function kill(shell: Shell, args: readonly string[]): number | void {
  const [first = ""] = args;
  if (first === "-l" || first === "-L") return listSignals(shell, withoutDashes(args.slice(1)));
  const taken = first === "-s" || first === "-n" ? 2 : Number(/^-[^-]/.test(first));
  const targets = withoutDashes(args.slice(taken));
  const written = taken === 2 ? args[1] : first.replace(/^-(?:s(?=[A-Z])|n(?=\d))?/, "");
  const signal = taken === 0 || written === undefined ? SIGTERM : requireCondition(written, NSIG);
  if (targets.length === 0) throw new UsageError("");
  // The subshell would be among the targets, or must outlive the shell.
  if (signal !== 0 && targets.some((target) => Number(target) <= 0 || Number(target) === getpid()))
    needOwnProcess(shell);
  return forEach(shell, "kill", targets, (target) =>
    target[0] === "%" ? signalJob(shell, target, signal) : signalProcess(target, signal),
  );
}

function signalJob({ jobs }: Shell, spec: string, signal: number): void {
  const entry = jobs.find(spec);
  const stopped = isStopped(entry);
  if (entry.job.ended) throw new ShellError(`${spec}: the job has ended`);
  if (entry.job.inherited) for (const { child } of entry.job.stages) signalProcess(`${child.pid}`, signal);
  else entry.job.signal(signal);
  if (!stopped || (signal !== SIGTERM && signal !== SIGHUP)) return;
  entry.job.signal(SIGCONT);
  entry.told = "Running";
}

function signalProcess(pid: string, signal: number): void {
  if (!/^-?\d{1,9}$/.test(pid)) throw new ShellError(`${pid}: arguments must be process or job IDs`);
  try {
    send(Number(pid), signal);
  } catch (thrown) {
    throw thrown instanceof Errno ? new Errno(thrown.errno, pid) : thrown;
  }
}

/** A number may be the status of a command that the signal ended. */
function listSignals(shell: Shell, args: readonly string[]): number {
  if (args.length === 0) shell.print(signalTable());
  return forEach(shell, "kill", args, (arg) => {
    if (!/^\d+$/.test(arg)) return shell.print(`${requireCondition(arg, NSIG)}\n`);
    const name =
      Number(arg) === 0 ? "EXIT" : signalNames().get(Number(arg) > 128 ? Number(arg) - 128 : Number(arg));
    if (name === undefined) throw new ShellError(`${arg}: invalid signal specification`);
    shell.print(`${name}\n`);
  });
}

export const SIGNAL_BUILTINS: readonly Builtin[] = [
  {
    name: "trap",
    usage: "[-lp] [[commands] condition ...]",
    help: "Runs the commands on a signal, or on EXIT, ERR, DEBUG or RETURN. '' ignores the signal, and - takes the trap away.",
    special: true,
    run: trap,
  },
  {
    name: "kill",
    usage: "[-s signal | -signal] pid|%job ..., or kill -l [signal]",
    help: "Sends a signal, by default TERM. -l lists the signals, or turns a number into a name.",
    run: kill,
  },
  {
    name: "suspend",
    usage: "[-f]",
    help: "Stops this shell until it gets SIGCONT. A login shell needs -f.",
    run(shell, args) {
      const forced = parseOptions(args, "f")[0].has("f");
      if (shell.jobControl === undefined) throw new ShellError("cannot suspend: no job control");
      if (shell.options.login_shell && !forced) throw new ShellError("cannot suspend a login shell");
      const retake = shell.jobControl.leaveTerminal();
      send(getpid(), SIGSTOP);
      retake();
    },
  },
];
