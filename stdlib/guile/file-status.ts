/** Asking about files. */
import { Errno, unlessFailing } from "../../posix/errno.ts";
import * as files from "../../posix/files.ts";
import { descriptor } from "../../shell/api/ports.ts";
import { any, int, Library, optional, systemError, text, truth } from "../../shell/api/primitives.ts";
import { Str, type Value } from "../../shell/api/values.ts";
import { statusVector } from "./internal/file-status.ts";
import { defineAccessors } from "./internal/system-data.ts";

export const library = new Library();

function statusOf(file: Value): files.FileStatus {
  try {
    return file instanceof Str ? files.stat(file.text) : files.fstat(descriptor(file, 1));
  } catch (thrown) {
    throw thrown instanceof Errno ? systemError(thrown.errno, file, "stat") : thrown;
  }
}

function tryStatusOf(file: Value): files.FileStatus | undefined {
  if (file instanceof Str) return files.tryStat(file.text);
  return unlessFailing(() => files.fstat(descriptor(file, 1)));
}

library.define(
  "stat file exception-on-error",
  [any, optional(truth, true)],
  "Return the status of FILE, a name, port or descriptor. On failure return #f if EXCEPTION-ON-ERROR is #f.",
  (file, raises) => {
    const status = raises ? statusOf(file) : tryStatusOf(file);
    return status !== undefined && statusVector(status);
  },
);

library.define(
  "lstat name",
  [text],
  "Return the status of the file NAME, not following a last symlink.",
  (name) => statusVector(files.lstat(name)),
);

library.reading.define(
  "file-exists? name",
  [any],
  "Return #t if there is a file NAME. A symlink counts only if its target exists.",
  (file) => tryStatusOf(file) !== undefined,
);

library.define(
  "file-is-directory? name",
  [any],
  "Return #t if the file NAME, which must exist, is a directory.",
  (file) => files.fileType(statusOf(file)) === files.S_IFDIR,
);

library.define(
  "access? name how",
  [text, int],
  "Return #t if the real user may use the file NAME as HOW says: F_OK, or any of R_OK, W_OK and X_OK.",
  files.isAccessible,
);

library.constant("F_OK", files.F_OK);
library.constant("R_OK", files.R_OK);
library.constant("W_OK", files.W_OK);
library.constant("X_OK", files.X_OK);

defineAccessors(library, "stat", {
  dev: "the device that holds the file",
  ino: "the file's inode number",
  mode: "the file's type and permission bits",
  nlink: "the number of hard links to the file",
  uid: "the id of the file's owner",
  gid: "the id of the file's group",
  rdev: "the device that a special file stands for",
  size: "the file's size in bytes",
  atime: "when the file was last read, in seconds since 1970",
  mtime: "when the file was last written, in seconds since 1970",
  ctime: "when the file's status last changed, in seconds since 1970",
  blksize: "the best size for reading and writing the file",
  blocks: "the disk space that the file takes, in units of 512 bytes",
  type: "regular, directory, symlink, block-special, char-special, fifo, socket or unknown",
  perms: "the file's permission bits",
  atimensec: "the nanoseconds that go with stat:atime",
  mtimensec: "the nanoseconds that go with stat:mtime",
  ctimensec: "the nanoseconds that go with stat:ctime",
});
