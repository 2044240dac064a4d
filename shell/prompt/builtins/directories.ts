/** `cd`, `pwd` and the stack of folders. */
import { posix } from "node:path";
import { Errno } from "../../../posix/errno.ts";
import { chdir, fileType, getcwd, S_IFDIR, stat, tryStat } from "../../../posix/files.ts";
import { logicalDirectory } from "../../system/logical-directory.ts";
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

/** The folders that `pushd` has left, the latest first. */
const stack: string[] = [];

/** With no folder, swaps the current one with the top of the stack. */
export function pushd(args: readonly string[]): void {
  const given = atMostOne(withOptions(args, "")[1]);
  const old = logicalDirectory();
  cd(["--", given ?? topOfStack()]);
  stack.splice(0, given === undefined ? 1 : 0, old);
  dirs([]);
}

export function popd(args: readonly string[]): void {
  if (args.length > 0) throw new CommandError("too many arguments", 2);
  const folder = topOfStack();
  // Even if it has gone, or it would block the way to the others.
  stack.shift();
  cd([folder]);
  dirs([]);
}

export function dirs(args: readonly string[]): void {
  const home = homeOf("");
  const short = (path: string) =>
    home && `${path}/`.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path;
  if (withOptions(args, "c")[0] !== "") stack.length = 0;
  else printLine([logicalDirectory(), ...stack].map(short).join(" "));
}

function topOfStack(): string {
  if (stack.length === 0) throw new CommandError("the stack of folders is empty");
  return stack[0];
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
    .find((path) => fileType(tryStat(path)) === S_IFDIR);
}
