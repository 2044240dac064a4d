/** Finding programs by PATH, and remembering where they were. */
import { fileType, S_IFDIR, tryStat } from "../../../posix/files.ts";
import { candidatesFor, isProgram, pathFolders } from "../../system/processes/search-path.ts";
import type { Shell } from "../shell.ts";
import { getVariable } from "../state/access.ts";

/** What `command -p` searches. */
export const STANDARD_PATH = "/bin:/usr/bin";

export function candidates(shell: Shell, name: string, path = getVariable(shell, "PATH")): string[] {
  return candidatesFor(name, pathFolders(path ?? "")).map((file) =>
    name.includes("/") ? file : file.replace(/\/\/([^/]*)$/, "/$1"),
  );
}

/** Failing a program, gives a file that cannot be run, so that the error can say why. */
export function searchPath(shell: Shell, name: string, path?: string): string | undefined {
  const files = candidates(shell, name, path);
  return files.find(isProgram) ?? files.find((file) => (fileType(tryStat(file)) ?? S_IFDIR) !== S_IFDIR);
}

/** The table of `hash`, emptied first if PATH has changed. */
export function hashTable(shell: Shell): Shell["hashed"] {
  const [before, path] = [shell.hashedPath, getVariable(shell, "PATH")];
  if (path !== before) {
    shell.hashed.clear();
    shell.journal.record(() => (shell.hashedPath = before));
    shell.hashedPath = path;
  }
  return shell.hashed;
}

export function findProgram(shell: Shell, name: string): string | undefined {
  if (name.includes("/")) return name;
  const table = hashTable(shell);
  const known = table.get(name);
  if (known !== undefined && (!shell.options.checkhash || isProgram(known.path))) {
    if (!shell.journal.active) known.hits++;
    return known.path;
  }
  const path = name === "" ? undefined : searchPath(shell, name);
  if (path !== undefined && shell.options.hashall && isProgram(path)) table.set(name, { path, hits: 1 });
  return path;
}
