/** A file's status as Scheme sees it, and the names of the kinds of file. */
import * as files from "../../../posix/files.ts";
import { fromBigInt } from "../../../shell/api/numbers.ts";
import { intern, type Sym, type Value } from "../../../shell/api/values.ts";

export const FILE_TYPES: Readonly<Record<string, number>> = {
  regular: files.S_IFREG,
  directory: files.S_IFDIR,
  symlink: files.S_IFLNK,
  "block-special": files.S_IFBLK,
  "char-special": files.S_IFCHR,
  fifo: files.S_IFIFO,
  socket: files.S_IFSOCK,
};

const typeSymbols: Sym[] = [];

function typeOf(mode: number): Sym {
  const type = mode & files.S_IFMT;
  return (typeSymbols[type >> 12] ??= intern(
    Object.keys(FILE_TYPES).find((name) => FILE_TYPES[name] === type) ?? "unknown",
  ));
}

/** In the order of the accessors in ../file-status.ts. */
export function statusVector(s: files.FileStatus): Value[] {
  // prettier-ignore
  return [
    s.dev, typeof s.ino === "number" ? s.ino : fromBigInt(s.ino), s.mode, s.nlink, s.uid, s.gid, s.rdev, s.size,
    s.atime, s.mtime, s.ctime, s.blksize, s.blocks, typeOf(s.mode), s.mode & 0o7777,
    s.atimeNsec, s.mtimeNsec, s.ctimeNsec,
  ];
}
