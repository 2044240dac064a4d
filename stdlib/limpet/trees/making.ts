/** Making a directory or a file, with the directories above it. */
import { dirname } from "node:path";
import * as io from "../../../posix/descriptors.ts";
import { EISDIR, ENOENT, Errno, isErrno } from "../../../posix/errno.ts";
import { fileType, isAccessible, mkdir, S_IFREG, tryStat } from "../../../posix/files.ts";
import { withSpareDescriptor } from "../../../shell/api/ports.ts";
import { isDirectory } from "./paths.ts";

/** `mode` is for `path` alone. */
export function ensureDirectory(path: string, mode = 0o777): void {
  try {
    mkdir(path, mode);
  } catch (thrown) {
    if (isDirectory(tryStat(path))) return;
    if (!isErrno(thrown, ENOENT) || isAccessible(dirname(path)) || dirname(path) === path) throw thrown;
    ensureDirectory(dirname(path));
    ensureDirectory(path, mode);
  }
}

/** Creates the file if it is missing. It is never truncated, in case another process has just made it. */
export function ensureFile(path: string): void {
  const status = tryStat(path);
  if (fileType(status) === S_IFREG) return;
  if (isDirectory(status)) throw new Errno(EISDIR, path);
  if (!isAccessible(dirname(path))) ensureDirectory(dirname(path));
  const flags = io.O_WRONLY | io.O_CREAT | io.O_CLOEXEC | io.O_NONBLOCK | io.O_NOCTTY;
  io.close(withSpareDescriptor(() => io.open(path, flags, 0o666)));
}
