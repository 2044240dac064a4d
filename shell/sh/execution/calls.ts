/** Running a command by its name: a function, a command of the host's, a builtin or a program. */
import { Errno } from "../../../posix/errno.ts";
import { fileType, S_IFDIR, tryStat } from "../../../posix/files.ts";
import { FatalError, LineError, ShellError, UsageError } from "../errors.ts";
import type { Command } from "../grammar/tree.ts";
import type { HostCommand } from "../host.ts";
import { statusOf } from "../jobs/table.ts";
import { findProgram, searchPath } from "../processes/programs.ts";
import { engineCommand, isFinal, programStage, runInForeground } from "../processes/starting.ts";
import { inSubshell, needOwnProcess } from "../processes/subshells.ts";
import { runTrap } from "../processes/traps.ts";
import {
  type Builtin,
  DEBUG_TRAP,
  NO_JUMP,
  RETURN,
  RETURN_TRAP,
  type Shell,
  type ShellFunction,
} from "../shell.ts";
import { textIn } from "../state/access.ts";
import { sharingEnvironment } from "../state/environment.ts";
import { DEEPEST_CALLS, descend, enterFrame, hideTraps, leaveFrame } from "../state/frames.ts";
import { TRACED } from "../state/variables.ts";
import { commandHooks } from "../../system/processes/hooks.ts";
import { isProgram } from "../../system/processes/search-path.ts";
import { execCommand } from "../../system/processes/start.ts";

export const NOT_EXECUTABLE = 126;
export const NOT_FOUND = 127;

/** `node` is the simple command that this is, if there is one. */
export function runCommand(shell: Shell, name: string, args: readonly string[], node?: Command): number {
  const defined = shell.functions.get(name);
  if (defined !== undefined && !(shell.options.posix && shell.builtins.get(name)?.special))
    return callFunction(shell, defined, args);
  const builtin = shell.builtins.get(name);
  const hosted = shell.host.findCommand?.(name);
  // limpet's own -x hears of a program from the process engine.
  if (commandHooks.announce !== undefined && (hosted ?? builtin) !== undefined)
    commandHooks.announce(programStage(shell, name, [name, ...args]));
  if (hosted !== undefined) return callHost(shell, hosted, args);
  return builtin === undefined
    ? runProgram(shell, name, args, node)
    : callBuiltin(shell, builtin, args, true);
}

/** Whether the name means something other than a program. */
export function isInternal(shell: Shell, name: string): boolean {
  return (
    shell.functions.has(name) || shell.builtins.has(name) || shell.host.findCommand?.(name) !== undefined
  );
}

export function callFunction(shell: Shell, defined: ShellFunction, args: readonly string[]): number {
  const { variables, traps } = shell;
  const limit = Number(textIn(shell, shell.nestingLimit) ?? 0);
  descend(shell, defined.name, limit > 0 && limit < DEEPEST_CALLS ? limit : DEEPEST_CALLS);
  enterFrame(shell, defined.name, true, defined.file, args, hideTraps(shell, (defined.flags & TRACED) !== 0));
  const scope = variables.pushScope("function");
  if (shell.watched) {
    shell.line = defined.body.line;
    runTrap(shell, DEBUG_TRAP);
  }
  let status = defined.run();
  if (shell.jump === RETURN) {
    shell.jump = NO_JUMP;
    status = shell.status;
  }
  if (traps.size > 0) {
    runTrap(shell, RETURN_TRAP);
    shell.jump = NO_JUMP;
  }
  variables.popScopes(scope.depth);
  leaveFrame(shell);
  shell.depth--;
  return status;
}

/** Only a builtin that is `calledDirectly`, and not through `command`, counts as special. */
export function callBuiltin(
  shell: Shell,
  builtin: Builtin,
  args: readonly string[],
  calledDirectly = false,
): number {
  try {
    return builtin.run(shell, args) ?? 0;
  } catch (thrown) {
    if (thrown instanceof LineError || !(thrown instanceof ShellError || thrown instanceof Errno))
      throw thrown;
    const status = shell.report(thrown, builtin.name);
    if (thrown instanceof UsageError)
      shell.printError(`${builtin.name}: usage: ${builtin.name} ${builtin.usage}\n`);
    if (builtin.special && calledDirectly && shell.options.posix) throw new FatalError("", status);
    return status;
  }
}

export function callHost(shell: Shell, command: HostCommand, args: readonly string[]): number {
  needOwnProcess(shell);
  return shell.descriptors.whileInstalled(() => sharingEnvironment(shell, () => command.run(args)));
}

/** `path` is searched in place of PATH. */
export function runProgram(
  shell: Shell,
  name: string,
  args: readonly string[],
  node?: Command,
  path?: string,
): number {
  const argv = [name].concat(args);
  const file =
    path === undefined || name.includes("/") ? findProgram(shell, name) : searchPath(shell, name, path);
  if (file === undefined) return notFound(shell, argv);
  const refusal = name.includes("/") ? whyNotRunnable(file) : undefined;
  if (refusal !== undefined) return shell.host.commandNotFound?.(argv) ?? shell.report(refusal);
  const stage = programStage(shell, file, argv, environmentFor(file));
  if (isFinal(shell, node) && isProgram(file)) return execCommand(engineCommand(shell, stage), true);
  return statusOf(runInForeground(shell, stage, shell.command), false);
}

/** As in bash, a program is told its own path. */
export function environmentFor(file: string): Map<string, string | undefined> {
  return new Map([["_", file]]);
}

export function whyNotRunnable(file: string): ShellError | undefined {
  const type = fileType(tryStat(file));
  return type === S_IFDIR ? new ShellError(`${file}: Is a directory`, NOT_EXECUTABLE) : undefined;
}

function notFound(shell: Shell, argv: readonly string[]): number {
  const handler = shell.functions.get("command_not_found_handle");
  if (handler !== undefined) return inSubshell(shell, () => callFunction(shell, handler, argv));
  return (
    shell.host.commandNotFound?.(argv) ??
    shell.report(new ShellError(`${argv[0]}: command not found`, NOT_FOUND))
  );
}
