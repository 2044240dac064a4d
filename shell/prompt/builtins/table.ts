/** The commands that the shell runs itself. */
import { printHelp } from "../comma-commands.ts";
import { cd, dirs, popd, pushd, pwd } from "./directories.ts";
import { evalText, exec, exit, source } from "./flow.ts";
import { history } from "./history.ts";
import { bg, disown, fg, jobs, kill, wait } from "./jobs.ts";
import { ulimit, umask } from "./limits.ts";
import { alias, type, unalias } from "./names.ts";
import { exportVariables, set, shift, unsetVariables } from "./variables.ts";

/** Gives the status, or nothing for 0. It may throw a `CommandError` or an `Errno`. */
export type Builtin = (args: readonly string[]) => number | void;

let table: ReadonlyMap<string, Builtin> | undefined;

export function builtins(): ReadonlyMap<string, Builtin> {
  return (table ??= new Map(
    Object.entries<Builtin>({
      ".": source,
      ":": () => 0,
      alias,
      bg,
      cd,
      dirs,
      disown,
      eval: evalText,
      exec,
      exit,
      export: exportVariables,
      fg,
      help: printHelp,
      history,
      jobs,
      kill,
      logout: exit,
      popd,
      pushd,
      pwd,
      set,
      shift,
      source,
      type,
      ulimit,
      umask,
      unalias,
      unset: unsetVariables,
      wait,
    }),
  ));
}

export function findBuiltin(name: string): Builtin | undefined {
  return builtins().get(name);
}
