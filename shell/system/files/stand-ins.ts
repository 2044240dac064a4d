/** Opening a file for output in a dry run. */
import {
  F_SETFD,
  F_SETFL,
  fcntl,
  lseek,
  mayChange,
  memfdCreate,
  O_ACCMODE,
  O_APPEND,
  O_CLOEXEC,
  O_TRUNC,
  O_WRONLY,
  readFile,
  SEEK_SET,
  writeFully,
} from "../../../posix/descriptors.ts";
import { fileType, S_IFREG, tryStat } from "../../../posix/files.ts";
import { isDryRun, rehearsed } from "../dry-run.ts";
import { isStream } from "./scratch.ts";

/**
 * In a dry run, if opening `path` would change it, prints the change and returns a descriptor to use in its place.
 */
export function standInFor(path: string, flags: number): number | undefined {
  const isShown =
    isDryRun() && mayChange(flags) && !isStream(path) && rehearsed([verbFor(flags), path], [path]);
  return isShown ? openStandIn(path, flags) : undefined;
}

function verbFor(flags: number): string {
  return flags & O_APPEND ? "append" : "write";
}

/**
 * Opens an anonymous file that receives the writes. If `flags` allow reading, it starts as a copy of the real
 * file.
 */
function openStandIn(path: string, flags: number): number {
  const isCopy =
    (flags & O_ACCMODE) !== O_WRONLY && !(flags & O_TRUNC) && fileType(tryStat(path)) === S_IFREG;
  const contents = isCopy ? readFile(path) : Buffer.alloc(0);
  const fd = memfdCreate("dry-run");
  writeFully(fd, contents);
  lseek(fd, 0, SEEK_SET);
  fcntl(fd, F_SETFL, flags & O_APPEND);
  if (!(flags & O_CLOEXEC)) fcntl(fd, F_SETFD, 0);
  return fd;
}
