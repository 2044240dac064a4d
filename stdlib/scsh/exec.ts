/** Replacing this process with a program. */
import { getenv } from "../../posix/environment.ts";
import { ENOENT } from "../../posix/errno.ts";
import { execve, execvp } from "../../posix/processes.ts";
import { Fluid } from "../../shell/api/control.ts";
import { Library, listOf, rest, systemError, type Type } from "../../shell/api/primitives.ts";
import {
  candidatesFor,
  isProgram,
  pathFolders,
  prepareForExec,
  programCommand,
  rehearseExec,
} from "../../shell/api/system.ts";
import { listFrom } from "../guile/internal/system-data.ts";
import { variables, word } from "../limpet/process/command-values.ts";

export const library = new Library();

/** An association list, or `#t` for this process's own. */
const environment: Type<string[] | undefined> = (value) =>
  value === true
    ? undefined
    : [...variables(value)].flatMap(([name, text]) => (text === undefined ? [] : `${name}=${text}`));

function search(name: string, folders: readonly string[]): string | undefined {
  return candidatesFor(name, folders).find(isProgram);
}

function exec(file: string, env: string[] | undefined, args: string[]): never {
  rehearseExec(programCommand([file, ...args]));
  prepareForExec();
  return execve(file, [file, ...args], env);
}

let pathList: Fluid | undefined;

/** The folders of PATH, unless the script has put others in `exec-path-list`. */
function searchPath(): string[] {
  if (pathList !== undefined && pathList.value !== pathList.initial) return listOf(word)(pathList.get(), 0);
  return pathFolders(getenv("PATH"));
}

library.lazyConstant("exec-path-list", () => (pathList = new Fluid(listFrom(searchPath()))));

/** It is this process's PATH that counts, not that of `env`. */
function execPath(name: string, env: string[] | undefined, args: string[]): never {
  rehearseExec(programCommand([name, ...args]));
  const file = name.includes("/") ? name : search(name, searchPath());
  if (file === undefined) throw systemError(ENOENT, name);
  prepareForExec();
  return execvp(file, [name, ...args], env);
}

library.define(
  "exec file args",
  [word, rest(word)],
  "Replace this process with the program in FILE, given ARGS.",
  (file, args) => exec(file, undefined, args),
);
library.define(
  "exec/env file env args",
  [word, environment, rest(word)],
  "As exec, with the association list ENV as the whole environment.",
  exec,
);
library.define(
  "exec-path program args",
  [word, rest(word)],
  "As exec, but look for PROGRAM in PATH.",
  (name, args) => execPath(name, undefined, args),
);
library.define(
  "exec-path/env program env args",
  [word, environment, rest(word)],
  "As exec/env, but look for PROGRAM in PATH.",
  execPath,
);

library.define(
  "%exec file argv env",
  [word, listOf(word), environment],
  "Replace this process with the program in FILE, flushing nothing.  ARGV begins with its name; ENV is as for exec/env.",
  (file, argv, env) => {
    rehearseExec(programCommand([file, ...argv.slice(1)]));
    execve(file, argv, env);
  },
);
library.export("%exec");

library.define(
  "exec-path-search program folders",
  [word, listOf(word)],
  "Return the first executable file named PROGRAM in FOLDERS, or #f.  A name with a slash is not looked for.",
  (name, folders) => search(name, folders) ?? false,
);
