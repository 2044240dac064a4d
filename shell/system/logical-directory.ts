/** The current directory by the name that led to it, symlinks and all, which `PWD` keeps. */
import { getenv } from "../../posix/environment.ts";
import { tryRealpath, tryStat } from "../../posix/files.ts";

/** `PWD` is passed over if something else has changed the directory, unless there is no better name. */
export function logicalDirectory(): string {
  const named = getenv("PWD");
  return named !== undefined && namesHere(named) ? named : (tryRealpath(".") ?? named ?? ".");
}

function namesHere(path: string): boolean {
  if (!path.startsWith("/") || /\/\.\.?(?:\/|$)/.test(path)) return false;
  const [there, here] = [tryStat(path), tryStat(".")];
  return there !== undefined && there.ino === here?.ino && there.dev === here.dev;
}
