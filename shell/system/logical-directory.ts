/** The current directory by the name that led to it, symlinks and all, which `PWD` keeps. */
import { getenv } from "../../posix/environment.ts";
import { tryRealpath, tryStat } from "../../posix/files.ts";

/**
 * Returns `PWD` if it still names the current directory. Otherwise returns the real path, with `PWD` as a last
 * resort.
 */
export function logicalDirectory(): string {
  const named = getenv("PWD");
  return named !== undefined && namesHere(named) ? named : (tryRealpath(".") ?? named ?? ".");
}

function namesHere(path: string): boolean {
  if (!path.startsWith("/") || /\/\.\.?(?:\/|$)/.test(path)) return false;
  const [there, here] = [tryStat(path), tryStat(".")];
  return there !== undefined && there.ino === here?.ino && there.dev === here.dev;
}
