/** Making and removing trees, and the attributes of a copy. */
import { EINVAL, EIO, EPERM, Errno, isErrno } from "../../posix/errno.ts";
import * as files from "../../posix/files.ts";
import { encodeText } from "../../posix/text.ts";
import { Library } from "../../shell/runtime/library.ts";
import { int, optional, text } from "../../shell/runtime/types.ts";
import { removableName, removeTree } from "./internal/tree-removal.ts";

export const library = new Library();

/** The one call of fs-extra's that keeps a name as bytes all the way to the system. */
interface FsExtra {
  ensureDirSync(path: Buffer, mode: number): void;
}

function ensureDirectory(path: string, mode = 0o777): void {
  if (((files.tryStat(path)?.mode ?? 0) & files.S_IFMT) === files.S_IFDIR) return;
  if (path.includes("\0")) throw new Errno(EINVAL, path);
  const fsExtra = require("fs-extra") as FsExtra;
  try {
    fsExtra.ensureDirSync(encodeText(path), mode);
  } catch (thrown) {
    throw new Errno(Math.abs((thrown as NodeJS.ErrnoException).errno ?? EIO), path);
  }
}

function copyAttributes(source: string, target: string): void {
  const status = files.lstat(source);
  let mode = status.mode & 0o7777;
  try {
    files.chown(target, status.uid, status.gid, files.AT_SYMLINK_NOFOLLOW);
  } catch (thrown) {
    if (!isErrno(thrown, EPERM) && !isErrno(thrown, EINVAL)) throw thrown;
    // The set-id bits would now give away the wrong owner's rights.
    mode &= 0o1777;
  }
  if ((status.mode & files.S_IFMT) !== files.S_IFLNK) files.chmod(target, mode);
  const { atime, atimeNsec, mtime, mtimeNsec } = status;
  files.utimens(target, [atime, atimeNsec], [mtime, mtimeNsec], files.AT_SYMLINK_NOFOLLOW);
}

library.define(
  "ensure-directory path mode",
  [text, optional(int)],
  "Make the directory PATH, and those above it, where they are missing.",
  ensureDirectory,
);

library.define(
  "remove-file-tree path",
  [text],
  'Remove PATH, if it exists, and all that it holds. No link is followed; "", "/", "." and ".." are refused.',
  (path) => removeTree(path),
);

library.define(
  "empty-directory path",
  [text],
  "Make PATH an empty directory, removing all that it holds.",
  (path) => {
    ensureDirectory(removableName(path));
    removeTree(path, { keepTop: true });
  },
);

library.define(
  "%move-file-tree path",
  [text],
  "Return PATH less its final slashes, if it may be removed.",
  removableName,
);
library.define(
  "%copy-file-tree source target",
  [text, text],
  "Give TARGET the owner, mode and times of SOURCE.",
  copyAttributes,
);
