// The members of a process group, which only Linux's /proc can list.
import { readFile } from "./descriptors.ts";
import { Errno, ESRCH, isErrno, unlessFailing } from "./errno.ts";
import { readDirectory } from "./files.ts";
import { kill } from "./signals.ts";

/** Zombies do not count: where process 1 reaps no orphans, as in many containers, they stay for ever. */
export function hasLiveMember(group: number): boolean {
  try {
    kill(-group, 0);
    // Through "self", so that it fails, rather than find nothing, where /proc is not mounted.
    return readDirectory("/proc/self/..").some((name) => /^\d+$/.test(name) && isLiveMember(name, group));
  } catch (error) {
    if (error instanceof Errno) return !isErrno(error, ESRCH);
    throw error;
  }
}

function isLiveMember(pid: string, group: number): boolean {
  const line = unlessFailing(() => readFile(`/proc/${pid}/stat`))?.toString("latin1");
  if (line === undefined) return false;
  const [state, , itsGroup] = line.slice(line.lastIndexOf(")") + 2).split(" ", 3);
  return state !== "Z" && Number(itsGroup) === group;
}
