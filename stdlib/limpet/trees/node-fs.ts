/**
 * What fs-extra gets in place of Node's `fs` (see tools/packages.ts). Node's calls would spoil a name that is not
 * UTF-8, and would not let a signal handler run during a long copy.
 */
import * as io from "../../../posix/descriptors.ts";
import { ENOENT, Errno, isErrno } from "../../../posix/errno.ts";
import * as files from "../../../posix/files.ts";
import { withSpareDescriptor } from "../../../shell/system/files/descriptor-table.ts";

export { readlink as readlinkSync, symlink as symlinkSync } from "../../../posix/files.ts";
export { copyFile as copyFileSync } from "../../../shell/system/files/file-copying.ts";

/** fs-extra warns as it loads unless this is here. */
export const realpath = { native: files.realpath };

function stats(look: (path: string) => files.FileStatus, path: string) {
  try {
    const { dev, ino, mode } = look(path);
    const is = (type: number) => () => (mode & files.S_IFMT) === type;
    return {
      dev,
      ino,
      mode,
      isDirectory: is(files.S_IFDIR),
      isFile: is(files.S_IFREG),
      isSymbolicLink: is(files.S_IFLNK),
      isCharacterDevice: is(files.S_IFCHR),
      isBlockDevice: is(files.S_IFBLK),
    };
  } catch (thrown) {
    throw isErrno(thrown, ENOENT) ? Object.assign(new Errno(ENOENT, path), { code: "ENOENT" }) : thrown;
  }
}

export function statSync(path: string) {
  return stats(files.stat, path);
}

export function lstatSync(path: string) {
  return stats(files.lstat, path);
}

export function existsSync(path: string): boolean {
  return files.isAccessible(path);
}

export function readdirSync(path: string): string[] {
  return withSpareDescriptor(() => files.readDirectory(path)).filter((name) => name !== "." && name !== "..");
}

export function opendirSync(path: string) {
  const entries = readdirSync(path).map((name) => ({ name }));
  return { readSync: () => entries.pop() ?? null, closeSync: () => void (entries.length = 0) };
}

/** With no options it is a directory of a copy, which stays private until it is given its mode. */
export function mkdirSync(path: string, { recursive = false, mode = 0o700 } = {}): void {
  try {
    files.mkdir(path, mode);
  } catch (thrown) {
    if (!recursive) throw thrown;
    if (files.tryStat(path) !== undefined && statSync(path).isDirectory()) return;
    const parent = path.replace(/\/*[^/]+\/*$/, "");
    if (!isErrno(thrown, ENOENT) || parent === "" || existsSync(parent)) throw thrown;
    mkdirSync(parent, { recursive, mode: 0o777 });
    mkdirSync(path, { recursive, mode });
  }
}

/** The set-id bits are left off: a copy may have them only once it has its owner. */
export function chmodSync(path: string, mode: number): void {
  files.chmod(path, mode & 0o777);
}

/** Only ever asked for a new, empty file. Should another process have just made it, its contents stay. */
export function writeFileSync(path: string): void {
  const flags = io.O_WRONLY | io.O_CREAT | io.O_CLOEXEC | io.O_NONBLOCK | io.O_NOCTTY;
  io.close(withSpareDescriptor(() => io.open(path, flags, 0o666)));
}
