/** Finding programs by name, as `execvp` does. */
import { fileType, isAccessible, S_IFREG, tryStat, X_OK } from "../../../posix/files.ts";

/** The folders that `path`, the value of PATH, lists. An empty one is the working folder. */
export function pathFolders(path = "/bin:/usr/bin"): string[] {
  return path.split(":");
}

/** The files that `name` could be, in the order that they are tried. */
export function candidatesFor(name: string, folders: readonly string[]): string[] {
  return name.includes("/") ? [name] : folders.map((folder) => `${folder || "."}/${name}`);
}

export function isProgram(path: string): boolean {
  return fileType(tryStat(path)) === S_IFREG && isAccessible(path, X_OK);
}
