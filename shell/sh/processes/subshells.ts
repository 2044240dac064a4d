/**
 * Subshells without a fork. One runs in the shell's own process, and what it changes is undone at its end (see
 * state/journal.ts). If it comes to something that cannot be undone, such as `trap`, `ulimit` or `&`, it calls
 * `needOwnProcess`. The process forks there: the child finishes the subshell, and the parent takes the child's status.
 */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import { Errno } from "../../../posix/errno.ts";
import { interruptWord, NSIG, SIGCHLD, SIGWINCH } from "../../../posix/signals.ts";
import { runAsyncs } from "../../runtime/control/machine.ts";
import { ShellError, SubshellExit } from "../errors.ts";
import { codeOf } from "../jobs/table.ts";
import { exitShell, forgetParentsTraps, runCaughtTraps } from "./traps.ts";
import { NO_JUMP, type Run, type Shell, type Subshell } from "../shell.ts";
import { checkpoint, hideTraps } from "../state/frames.ts";
import { disownWinds, runAsProcess } from "../../system/exit.ts";
import { flushAllPorts } from "../../system/files/standard-ports.ts";
import { Child } from "../../system/processes/children.ts";
import { programCommand } from "../../system/processes/command.ts";
import { forkFlushed } from "../../system/processes/fork.ts";
import { Job } from "../../system/processes/job.ts";
import { forgetSignalHandlers } from "../../system/signals.ts";

/** Gives the status. A `break` can end a substitution that is in a loop, and no other subshell. */
export function inSubshell(shell: Shell, run: Run, isSubstitution = false): number {
  const subshell = begin(shell);
  if (!isSubstitution) shell.loops = 0;
  try {
    const status = statusOfSubshell(shell, run);
    return subshell.forked ? exitShell(shell, status) : status;
  } catch (thrown) {
    // What lies outside belongs to the parent, so an error of Scheme's must not be let out.
    if (!subshell.forked) throw thrown;
    return runAsProcess(() => {
      throw thrown;
    });
  } finally {
    subshell.undo();
  }
}

/** Runs the body of a subshell, and gives its status however it ends. */
export function statusOfSubshell(shell: Shell, run: Run): number {
  try {
    const status = run();
    return shell.jump === NO_JUMP ? status : shell.status;
  } catch (thrown) {
    if (thrown instanceof SubshellExit) return thrown.status;
    if (!(thrown instanceof ShellError || thrown instanceof Errno)) throw thrown;
    return statusOfSubshell(shell, () => shell.report(thrown));
  }
}

function begin(shell: Shell): Subshell {
  const {
    descriptors,
    args,
    status,
    pipeStatus,
    lastArgument,
    line,
    command,
    jump,
    arrayArguments,
    beforeTrap,
  } = shell;
  const { floor } = descriptors;
  const rewind = checkpoint(shell);
  const undoChanges = shell.journal.begin();
  descriptors.floor = descriptors.changes.length;
  shell.subshellDepth++;
  shell.jump = NO_JUMP;
  shell.beforeTrap &&= { ...shell.beforeTrap, status: undefined };
  hideTraps(shell);
  const undo = () => {
    if (shell.subshells.at(-1) !== subshell) return;
    rewind();
    undoChanges();
    shell.subshells.pop();
    shell.subshellDepth--;
    descriptors.floor = floor;
    shell.args = args;
    shell.status = status;
    shell.pipeStatus = pipeStatus;
    shell.lastArgument = lastArgument;
    shell.line = line;
    shell.command = command;
    shell.jump = jump;
    shell.arrayArguments = arrayArguments;
    shell.beforeTrap = beforeTrap;
  };
  const subshell: Subshell = { forked: false, undo };
  shell.subshells.push(subshell);
  return subshell;
}

/** Returns only in a process that is the running subshell's own, or at once if no subshell is running. */
export function needOwnProcess(shell: Shell): void {
  if (!shell.journal.active) return;
  for (const capture of shell.captures) capture.descriptor();
  flushAllPorts();
  const pid = forkFlushed();
  if (pid === 0) {
    shell.subshells.at(-1)!.forked = true;
    for (const capture of shell.captures) capture.leaveToParent();
    disownWinds();
    forgetSignalHandlers();
    return becomeOwnProcess(shell);
  }
  const job = new Job(programCommand([]));
  job.add({ argv: [], ok: undefined, child: new Child(pid, false) });
  job.begin();
  job.wait();
  throw new SubshellExit(codeOf(job.last.status));
}

/** What every forked copy of the shell must do first. */
export function becomeOwnProcess(shell: Shell): void {
  shell.journal.active = false;
  shell.captures.length = 0;
  shell.finalCommand = undefined;
  forgetParentsTraps(shell);
}

/** How long a subshell may go without a process while the shell has a trap on a signal. */
const LONGEST_DOUBT_MS = 20;

/**
 * A trapped signal that is sent to the whole group, as `timeout` sends it, must end a subshell, and one that is sent to the
 * shell alone must not. Only a subshell that has a process is sure to get that right, so one that loops or waits for long
 * is given one. Call it at such places. It gives the milliseconds after which to call it again.
 */
export function forkIfLasting(shell: Shell): number {
  if (!shell.journal.active || shell.traps.size === 0) return Infinity;
  if (![...shell.traps].some(([signal, action]) => signal > 0 && signal < NSIG && action !== ""))
    return Infinity;
  const now = monotonicMilliseconds();
  const left = (shell.subshells.at(-1)!.busySince ??= now) + LONGEST_DOUBT_MS - now;
  if (left > 0) return left;
  needOwnProcess(shell);
  return Infinity;
}

/** Acts on signals. Every command and every turn of a loop calls it. */
export function pollSignals(shell: Shell): void {
  if (interruptWord[0] !== 0) runAsyncs();
  if (shell.caught.size > 0) actOnCaught(shell);
}

/**
 * A subshell has no traps, so a signal that reached its process would end it, and the shell's trap runs afterwards.
 * Without a process, that must be guessed: the signal was for it too if it came from the terminal or ended the last
 * program. Otherwise it gets a process, so that there is no doubt about the next signal.
 */
function actOnCaught(shell: Shell): void {
  if (!shell.journal.active) return runCaughtTraps(shell);
  for (const [signal, fromTerminal] of shell.caught) {
    if (signal === SIGCHLD || signal === SIGWINCH) continue;
    if (fromTerminal || shell.status === 128 + signal) throw new SubshellExit(128 + signal);
    return needOwnProcess(shell);
  }
}
