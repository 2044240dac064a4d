/** `exit`, `exec`, `eval` and `source`. */
import { tryStat } from "../../../posix/files.ts";
import { programCommand } from "../../system/processes/command.ts";
import { execCommand } from "../../system/processes/start.ts";
import { promptState } from "../state.ts";
import { errorsAreFatal, shell, variable } from "../commands/state.ts";
import { leave, mayLeave } from "../ending.ts";
import { runCommandText } from "../evaluation.ts";
import { controllingTerminal } from "../jobs/terminal.ts";
import { CommandError, warn } from "../messages.ts";
import { reportingErrors } from "../scheme.ts";
import { sourceFile } from "../whole-texts.ts";
import { withOptions } from "./arguments.ts";

export function exit(args: readonly string[]): number {
  const given = args[0] ?? String(promptState.status);
  const valid = args.length <= 1 && /^-?\d{1,15}$/.test(given);
  if (!valid) warn(`exit: ${args.join(" ")}: not a number`);
  if (!valid && shell.interactive) return 2;
  return mayLeave() ? leave(valid ? Number(given) & 0xff : 2) : 1;
}

/** A person whose program cannot start keeps the shell. */
export function exec(args: readonly string[]): number {
  const [, argv] = withOptions(args, "");
  if (argv.length === 0) return 0;
  const terminal = controllingTerminal();
  terminal?.giveUp();
  reportingErrors(() => execCommand(programCommand(argv)));
  terminal?.claim();
  return errorsAreFatal() ? leave(promptState.status) : promptState.status;
}

export function evalText(args: readonly string[]): number {
  return runCommandText(args.join(" "));
}

export function source(args: readonly string[]): number {
  const name = args.at(0);
  if (name === undefined) throw new CommandError("a file's name is needed", 2);
  const folders = name.includes("/") || tryStat(name) ? [] : (variable("PATH") ?? "").split(":");
  const path = folders.map((folder) => `${folder}/${name}`).find(tryStat) ?? name;
  if (args.length === 1) return sourceFile(path);
  const outer = shell.args;
  shell.args = args.slice(1);
  try {
    return sourceFile(path);
  } finally {
    shell.args = outer;
  }
}
