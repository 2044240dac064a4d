/**
 * Removes a tree. It works through directory descriptors, with one open at a time. So a directory that is swapped
 * for a symbolic link meanwhile cannot redirect it, and there is no limit on depth.
 */
import { close } from "../../../posix/descriptors.ts";
import { EACCES, EISDIR, ENOENT, Errno, ESTALE, isErrno } from "../../../posix/errno.ts";
import { pollInterrupts } from "../../../shell/api/control.ts";
import { withSpareDescriptor } from "../../../shell/api/ports.ts";
import { miscError } from "../../../shell/api/primitives.ts";
import { isSameFile } from "./paths.ts";
import * as files from "../../../posix/files.ts";

interface Level {
  readonly name: string;
  readonly status: files.FileStatus;
  readonly left: string[];
}

/** `path` less its final slashes, which would follow a link. Throws for a name that is surely a mistake. */
export function removableName(path: string): string {
  const name = path.replace(/(?<!\/)\/+$/, "");
  if (name === "" || /(^|\/)\.\.?$/.test(name) || isRoot(name))
    throw miscError("Refusing to remove ~S", [path]);
  return name;
}

function isRoot(name: string): boolean {
  return files.tryStat(name) !== undefined && isSameFile(files.lstat(name), files.stat("/"));
}

/** Removes the file `name`. If it is a directory, leaves it and returns false. */
function unlinkFile(fd: number, name: string): boolean {
  try {
    files.unlinkat(fd, name);
  } catch (thrown) {
    if (isErrno(thrown, EISDIR)) return false;
    if (!isErrno(thrown, ENOENT)) throw thrown;
  }
  return true;
}

/** With `force`, read-only directories are made writable. With `keepTop`, the directory is only emptied. */
export function removeTree(path: string, { force = false, keepTop = false } = {}): void {
  const levels: Level[] = [];
  let fd = files.AT_FDCWD;
  let name = removableName(path);

  const moveTo = (directory: string) => {
    const next = withSpareDescriptor(() => files.openDirectoryAt(fd, directory));
    if (fd !== files.AT_FDCWD) close(fd);
    fd = next;
    return files.fstat(fd);
  };
  const enter = () => {
    try {
      return moveTo(name);
    } catch (thrown) {
      if (!force || !isErrno(thrown, EACCES)) throw thrown;
      files.chmod(pathOfName(), 0o700);
      return moveTo(name);
    }
  };
  const descend = () => {
    const status = enter();
    if (force && (status.mode & 0o700) !== 0o700) files.fchmod(fd, 0o700);
    const names = withSpareDescriptor(() => files.readDirectoryAt(fd));
    levels.push({ name, status, left: names.filter((entry) => entry !== "." && entry !== "..") });
  };
  const pathOfName = () => [...levels.map((level) => level.name), name].join("/");

  try {
    if (!keepTop && unlinkFile(fd, name)) return;
    descend();
    while (levels.length > 1 || levels[0].left.length > 0) {
      pollInterrupts();
      const { left } = levels.at(-1)!;
      if (left.length === 0) {
        name = levels.pop()!.name;
        if (!isSameFile(moveTo(".."), levels.at(-1)!.status)) throw new Errno(ESTALE);
        files.unlinkat(fd, name, files.AT_REMOVEDIR);
      } else if (!unlinkFile(fd, (name = left.pop()!))) descend();
    }
    name = levels.pop()!.name;
    if (!keepTop) files.rmdir(name);
  } catch (thrown) {
    throw thrown instanceof Errno ? new Errno(thrown.errno, pathOfName()) : thrown;
  } finally {
    if (fd !== files.AT_FDCWD) close(fd);
  }
}
