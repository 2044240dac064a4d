/** Choosing what a name runs: `command`, `builtin`, `exec` and `enable`. */
import { isAccessible } from "../../../posix/files.ts";
import { isProgram } from "../../system/processes/search-path.ts";
import { execCommand } from "../../system/processes/start.ts";
import { ShellError } from "../errors.ts";
import { callBuiltin, callHost, NOT_EXECUTABLE, NOT_FOUND, runProgram } from "../execution/calls.ts";
import { findProgram, STANDARD_PATH } from "../processes/programs.ts";
import { engineCommand, programStage } from "../processes/starting.ts";
import { needOwnProcess } from "../processes/subshells.ts";
import { exitShell } from "../processes/traps.ts";
import type { Builtin, Shell } from "../shell.ts";
import { publishEnvironment } from "../state/environment.ts";
import { forEach, lastOf, parseOptions, printLines } from "./arguments.ts";
import { meaningsOf } from "./meanings.ts";

function exec(shell: Shell, args: readonly string[]): number | void {
  const [options, [name, ...rest]] = parseOptions(args, "cla:");
  if (name === undefined) return void (shell.keepsRedirections = true);
  const file = findProgram(shell, name);
  if (file === undefined || !isProgram(file)) {
    const exists = file !== undefined && isAccessible(file);
    const status = shell.report(
      new ShellError(
        `${name}: ${exists ? "cannot execute" : "not found"}`,
        exists ? NOT_EXECUTABLE : NOT_FOUND,
      ),
      "exec",
    );
    return shell.subshellDepth === 0 && (shell.interactive || shell.options.execfail)
      ? status
      : exitShell(shell, status);
  }
  needOwnProcess(shell);
  publishEnvironment(shell);
  const argv = [(options.has("l") ? "-" : "") + (options.get("a") ?? name), ...rest];
  const environment = options.has("c")
    ? new Map(Array.from(shell.published.keys(), (key) => [key, undefined]))
    : undefined;
  const retake = shell.jobControl?.leaveTerminal();
  try {
    execCommand(engineCommand(shell, programStage(shell, file, argv, environment)), retake === undefined);
  } finally {
    retake?.();
  }
}

export const COMMAND_BUILTINS: readonly Builtin[] = [
  {
    name: "command",
    usage: "[-pVv] command [argument ...]",
    help: "Runs the command, passing over any function of that name. With -v or -V, says what it is. -p searches a standard PATH.",
    run(shell, args) {
      const [options, operands] = parseOptions(args, "pvV");
      const [name, ...rest] = operands;
      const path = options.has("p") ? STANDARD_PATH : undefined;
      const style = lastOf(options, "vV");
      if (name === undefined) return 0;
      if (style !== undefined) {
        const found = operands.filter((one) => {
          const [meaning] = meaningsOf(shell, one, false, path);
          if (meaning !== undefined) shell.print(`${style === "v" ? meaning.brief : meaning.sentence}\n`);
          else if (style === "V") shell.warn(`command: ${one}: not found`);
          return meaning !== undefined;
        });
        return Number(found.length === 0);
      }
      const [hosted, builtin] = [shell.host.findCommand?.(name), shell.builtins.get(name)];
      if (hosted !== undefined) return callHost(shell, hosted, rest);
      return builtin === undefined
        ? runProgram(shell, name, rest, undefined, path)
        : callBuiltin(shell, builtin, rest);
    },
  },
  {
    name: "builtin",
    usage: "[name [argument ...]]",
    help: "Runs the builtin, passing over any function of that name.",
    run(shell, args) {
      const [name, ...rest] = parseOptions(args, "")[1];
      if (name === undefined) return 0;
      const builtin = shell.builtins.get(name);
      if (builtin === undefined) throw new ShellError(`${name}: not a shell builtin`);
      return callBuiltin(shell, builtin, rest);
    },
  },
  {
    name: "exec",
    usage: "[-cl] [-a name] [command [argument ...]]",
    help: "Replaces the shell with the command. Without one, makes its redirections last. -c empties the environment.",
    special: true,
    run: exec,
  },
  {
    name: "enable",
    usage: "[-anps] [name ...]",
    help: "Turns builtins on, or with -n off, so that a program of the same name runs. Without names, lists them.",
    run(shell, args) {
      const [options, names] = parseOptions(args, "anpsdf:");
      if (options.has("f") || options.has("d"))
        throw new ShellError("loadable builtins are not supported", 2);
      const [on, off] = [shell.builtins, shell.disabledBuiltins];
      const [from, to] = options.has("n") ? [on, off] : [off, on];
      if (names.length === 0) {
        const shown = [...(options.has("a") ? [...on.values(), ...off.values()] : to.values())];
        const sorted = shown
          .filter(({ special }) => special || !options.has("s"))
          .map(({ name }) => name)
          .sort();
        return printLines(
          shell,
          sorted.map((name) => `enable ${off.has(name) ? "-n " : ""}${name}`),
        );
      }
      return forEach(shell, "enable", names, (name) => {
        const builtin = from.get(name) ?? to.get(name);
        if (builtin === undefined) throw new ShellError(`${name}: not a shell builtin`);
        from.delete(name);
        to.set(name, builtin);
      });
    },
  },
];
