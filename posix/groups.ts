import { readFile } from "./descriptors.ts";
import { Errno, ESRCH, isErrno, unlessFailing } from "./errno.ts";
import { readDirectory } from "./files.ts";
import { getsid } from "./processes.ts";
import { kill } from "./signals.ts";
// Process groups as only Linux's /proc can show them: their members, and the groups that those have started.

interface Process {
  readonly pid: number;
  readonly state: string;
  readonly parent: number;
  readonly group: number;
  readonly session: number;
}

/** Zombies do not count: where process 1 reaps no orphans, as in many containers, they stay for ever. */
export function hasLiveMember(group: number): boolean {
  try {
    kill(-group, 0);
    return allProcesses().some((process) => process.group === group && process.state !== "Z");
  } catch (error) {
    if (error instanceof Errno) return !isErrno(error, ESRCH);
    throw error;
  }
}

/**
 * The other groups that were started by the members of `group`, by the processes `children`, or by their
 * descendants. A process that has made a session of its own is a daemon, and is left out. Without /proc there are none.
 */
export function groupsBelow(group: number, children: readonly number[]): number[] {
  const processes = (unlessFailing(allProcesses) ?? []).filter(({ session }) => session === getsid());
  const family = new Set(processes.filter((one) => one.group === group || children.includes(one.pid)));
  // A set's loop visits what is added on the way.
  for (const { pid } of family) for (const other of processes) if (other.parent === pid) family.add(other);
  return [...family].filter((one) => one.pid === one.group && one.group !== group).map((one) => one.group);
}

function allProcesses(): Process[] {
  // Through "self", so that it fails, rather than find nothing, where /proc is not mounted.
  return readDirectory("/proc/self/..").flatMap((name) => (/^\d+$/.test(name) && describe(name)) || []);
}

function describe(pid: string): Process | undefined {
  const line = unlessFailing(() => readFile(`/proc/${pid}/stat`))?.toString("latin1");
  if (line === undefined) return undefined;
  const [state, ...numbers] = line.slice(line.lastIndexOf(")") + 2).split(" ", 4);
  const [parent, group, session] = numbers.map(Number);
  return { pid: Number(pid), state, parent, group, session };
}
