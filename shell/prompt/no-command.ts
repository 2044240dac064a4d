/** What a person may have meant by a first word that is no command. */
import { fileType, isAccessible, S_IFREG, tryStat, X_OK } from "../../posix/files.ts";
import { nearest } from "../diagnostics/spelling.ts";
import { programs } from "./editing/files.ts";
import { isFolder } from "./editor/names.ts";
import { runHook } from "./hooks.ts";
import { notify } from "./messages.ts";
import { codeOfInteger } from "./scheme-in-commands.ts";
import { valueNamed } from "./scheme.ts";
import { promptState } from "./state.ts";
import { Macro } from "../runtime/syntax/macro.ts";
import { stringList } from "../runtime/values/lists.ts";
import { ShellError } from "../sh/errors.ts";
import { callBuiltin, NOT_EXECUTABLE, NOT_FOUND } from "../sh/execution/calls.ts";
import { Shell } from "../sh/shell.ts";
import type { Stage } from "../system/processes/job.ts";
import { quoteWord } from "../system/processes/quoting.ts";

/** A folder's name alone goes there. Anything else gets its message, with a hint. */
export function actOnUnknownCommand(shell: Shell, [name, ...rest]: readonly string[]): number | undefined {
  const isTyped = promptState.isTyped && shell.frames.length === 0 && shell.subshellDepth === 0;
  if (name.startsWith("%")) return callBuiltin(shell, shell.builtins.get("fg")!, [name]);
  if (isTyped && rest.length === 0 && /^[^-]/.test(name) && isFolder(name))
    return callBuiltin(shell, shell.builtins.get("cd")!, ["--", name]);
  if (name.includes("/")) return undefined;
  const handled = askHook(shell, [name, ...rest]);
  if (handled !== undefined) return handled;
  const status = shell.report(new ShellError(`${name}: command not found`, NOT_FOUND));
  const hint = isTyped ? hintFor(shell, name) : undefined;
  if (hint !== undefined) shell.printError(`  hint: ${hint}\n`);
  return status;
}

let isAskingHook = false;

/** A procedure deals with the command by returning a status or #t. One that itself runs an unknown command is not asked about that. */
function askHook(shell: Shell, words: readonly string[]): number | undefined {
  if (isAskingHook || !promptState.isTyped) return undefined;
  isAskingHook = true;
  try {
    const value = runHook(
      shell,
      "command-not-found-hook",
      [stringList(words)],
      (one) => one === true || typeof one === "number",
    );
    return value === undefined ? undefined : value === true ? 0 : codeOfInteger(value as number);
  } finally {
    isAskingHook = false;
  }
}

/** For after a program that a person named has failed to start. */
export function hintAtMode({ argv: [name], failure }: Stage): void {
  if (failure?.code === NOT_EXECUTABLE && fileType(tryStat(name)) === S_IFREG && !isAccessible(name, X_OK))
    notify(`  hint: if it is a script, make it executable: chmod +x ${quoteWord(name)}`);
}

function hintFor(shell: Shell, name: string): string | undefined {
  if (fileType(tryStat(name)) === S_IFREG)
    return `the current folder is not searched; write ./${quoteWord(name)}`;
  const value = valueNamed(name);
  if (typeof value === "function" || value instanceof Macro) return `${name} is Scheme; write (${name} ...)`;
  const near = nearest(name, commandNames(shell, ""));
  return near && `did you mean ${near}?`;
}

/** The names of the commands that start with `typed`. */
export function commandNames(shell: Shell, typed: string): string[] {
  const tables = [
    shell.builtins,
    shell.aliases,
    shell.functions,
    promptState.commands,
    promptState.abbreviations,
  ];
  return tables
    .flatMap((table) => [...table.keys()].filter((name) => name.startsWith(typed)))
    .concat(programs(typed));
}
