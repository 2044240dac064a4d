/** `cd` and `pwd`. */
import { posix } from "node:path";
import { Errno } from "../../../posix/errno.ts";
import { chdir, getcwd, S_IFDIR, S_IFMT, stat, tryStat } from "../../../posix/files.ts";
import { logicalDirectory } from "../../runtime/logical-directory.ts";
import { homeOf } from "../commands/expansion.ts";
import { exportVariable, variable } from "../commands/state.ts";
import { CommandError, printLine } from "../messages.ts";
import { atMostOne, withOptions } from "./arguments.ts";

export function cd(args: readonly string[]): void {
  const [options, rest] = withOptions(args, "LP");
  const given = atMostOne(rest);
  const wanted = given === undefined ? homeOf("") : given === "-" ? variable("OLDPWD") : given;
  if (wanted === undefined) throw new CommandError(`${given === "-" ? "OLDPWD" : "HOME"} is not set`);
  const target = inSearchPath(wanted) ?? (wanted || ".");
  const old = logicalDirectory();
  // With "absent/.." the name would be tidied into one that exists.
  if (target.includes("/..")) stat(target);
  const logical = options.endsWith("P") || !old.startsWith("/") ? undefined : posix.resolve(old, target);
  const arrived = logical !== undefined && tryToEnter(logical);
  if (!arrived) chdir(target);
  exportVariable("OLDPWD", old);
  exportVariable("PWD", arrived ? logical : getcwd());
  if (given === "-" || (wanted !== "" && target !== wanted)) printLine(logicalDirectory());
}

export function pwd(args: readonly string[]): void {
  printLine(withOptions(args, "LP")[0].endsWith("P") ? getcwd() : logicalDirectory());
}

function tryToEnter(path: string): boolean {
  try {
    chdir(path);
    return true;
  } catch (thrown) {
    if (thrown instanceof Errno) return false;
    throw thrown;
  }
}

function inSearchPath(name: string): string | undefined {
  if (/^\.{0,2}(?:\/|$)/.test(name)) return undefined;
  return variable("CDPATH")
    ?.split(":")
    .map((folder) => (folder === "" || folder === "." ? name : `${folder}/${name}`))
    .find((path) => ((tryStat(path)?.mode ?? 0) & S_IFMT) === S_IFDIR);
}
