/** Setting and running traps, and ending the shell. A signal is only noted when it comes: its trap runs between commands. */
import { Errno } from "../../../posix/errno.ts";
import { getpid } from "../../../posix/processes.ts";
import { NSIG, type PendingSignal, SIGKILL, SIGSTOP, SIGSYS } from "../../../posix/signals.ts";
import { variadic, withSignature } from "../../runtime/values/procedures.ts";
import { UNSPECIFIED } from "../../runtime/values/values.ts";
import { SubshellExit } from "../errors.ts";
import { DEBUG_TRAP, ERR_TRAP, EXIT_TRAP, NO_JUMP, type Shell } from "../shell.ts";
import { leaveFrame } from "../state/frames.ts";
import { atExit, isFinishing, terminate, terminateWithoutUnwinding } from "../../system/exit.ts";
import {
  listenFor,
  setSignalAction,
  type SignalAction,
  signalAction,
  stopListening,
} from "../../system/signals.ts";

/** What each signal did before it was first trapped, and the listener that its trap has. */
const untrapped = new Map<number, { action: SignalAction; listener: (note: PendingSignal) => void }>();
/** The process whose end is to run the EXIT trap. */
let hookedProcess: number | undefined;

/** An empty `action` ignores the signal, and undefined takes the trap away. */
export function setTrap(shell: Shell, condition: number, action: string | undefined): void {
  shell.parentTraps = undefined;
  if (condition > 0 && condition < NSIG && !handleSignal(shell, condition, action)) return;
  if (action === undefined) shell.traps.delete(condition);
  else shell.traps.set(condition, action);
  if (condition === DEBUG_TRAP) shell.watched = true;
  if (condition !== EXIT_TRAP || hookedProcess === getpid()) return;
  hookedProcess = getpid();
  atExit(() => {
    while (shell.journal.active) shell.subshells.at(-1)!.undo();
    runExitTrap(shell, shell.status);
  });
}

/** Those that the shell was started with ignored, which `trap` lists as it does its own. */
export function ignoredSignals(shell: Shell): number[] {
  if (shell.interactive) return [];
  return Array.from({ length: SIGSYS }, (_, i) => i + 1).filter(
    (signal) => !untrapped.has(signal) && signalAction(signal).handler === "ignore",
  );
}

/** Gives false for a signal that was ignored when a script started, which POSIX says is to stay so. */
function handleSignal(shell: Shell, signal: number, action: string | undefined): boolean {
  if (signal === SIGKILL || signal === SIGSTOP) return true;
  let before = untrapped.get(signal);
  if (before === undefined) {
    if (signalAction(signal).handler === "ignore" && !shell.interactive && shell.subshellDepth === 0)
      return false;
    const listener = ({ fromTerminal }: PendingSignal) => void shell.caught.set(signal, fromTerminal);
    untrapped.set(signal, (before = { action: signalAction(signal), listener }));
  }
  try {
    // The handler does nothing. It is there to keep the signal from its default action, and to cut a wait short.
    const handler = action === "" ? "ignore" : withSignature(() => UNSPECIFIED, variadic());
    setSignalAction(signal, action === undefined ? before.action : { handler, flags: 0 });
    (action ? listenFor : stopListening)(signal, before.listener);
  } catch (thrown) {
    if (!(thrown instanceof Errno)) throw thrown;
  }
  return true;
}

/** For a subshell's own process, which keeps only the signals that are ignored. */
export function forgetParentsTraps(shell: Shell): void {
  const { traps } = shell;
  shell.parentTraps ??= new Map(traps);
  shell.caught.clear();
  shell.runningTraps.delete(EXIT_TRAP);
  for (const [condition, action] of traps) if (condition < NSIG && action !== "") traps.delete(condition);
  for (const [signal, before] of untrapped) {
    stopListening(signal, before.listener);
    if (typeof before.action.handler === "function") before.action = { handler: "default", flags: 0 };
  }
}

/** Gives the status of the trap's commands, and leaves `$?` as it was. A trap does not set itself off. */
export function runTrap(shell: Shell, condition: number, action = shell.traps.get(condition)): number {
  if (!action || shell.runningTraps.has(condition)) return 0;
  const { status, pipeStatus, command, line, tested, jump, beforeTrap, lastArgument, finalCommand } = shell;
  shell.beforeTrap = { status, command: beforeTrap?.command ?? command };
  shell.runningTraps.add(condition);
  shell.jump = NO_JUMP;
  shell.tested = 0;
  try {
    return shell.evaluator.runText(action, condition < NSIG ? 1 : line);
  } finally {
    shell.runningTraps.delete(condition);
    Object.assign(shell, { pipeStatus, command, line, tested, beforeTrap, lastArgument, finalCommand });
    if (shell.jump === NO_JUMP) Object.assign(shell, { status, jump });
  }
}

export function runCaughtTraps(shell: Shell): void {
  for (const signal of [...shell.caught.keys()].sort((a, b) => a - b))
    if (!shell.runningTraps.has(signal) && shell.caught.delete(signal)) runTrap(shell, signal);
}

/** For a command that has failed where nothing tests it. */
export function actOnFailure(shell: Shell, status: number, trapped = true): void {
  if (shell.jump !== NO_JUMP) return;
  if (trapped) runTrap(shell, ERR_TRAP);
  if (shell.options.errexit) abortShell(shell, status);
}

/** Ends it for a failure. As in bash, the EXIT trap then runs outside any function, where after `exit` it runs inside. */
export function abortShell(shell: Shell, status: number): never {
  if (shell.subshellDepth === 0 && shell.variables.functionScope() !== undefined) {
    while (shell.frames.length > 0) leaveFrame(shell);
    shell.variables.popScopes(0);
    shell.descriptors.restore(0);
  }
  return exitShell(shell, status);
}

/** Ends the innermost subshell, or else the shell. */
export function exitShell(shell: Shell, status: number): never {
  if (shell.journal.active) throw new SubshellExit(status);
  runExitTrap(shell, status);
  if (shell.subshellDepth > 0 || isFinishing()) return terminateWithoutUnwinding({ code: status });
  shell.host.beforeExit?.();
  return terminate({ code: status });
}

function runExitTrap(shell: Shell, status: number): void {
  const action = shell.traps.get(EXIT_TRAP);
  if (action === undefined) return;
  shell.traps.delete(EXIT_TRAP);
  shell.status = status;
  runTrap(shell, EXIT_TRAP, action);
}
