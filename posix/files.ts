// The file system, by name.
import { changeHooks, temporaries } from "./changes.ts";
import { nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";

const c = nativeCalls<{
  stat(path: string, out: Float64Array): number;
  lstat(path: string, out: Float64Array): number;
  fstat(fd: number, out: Float64Array): number;
  statEach(directory: string, names: string, flags: number, out: Float64Array): number;
  access(path: string, mode: number): number;
  realpath(path: string): Result<string>;
  getcwd(): Result<string>;
  chdir(path: string): number;
  fchdir(fd: number): number;
  chroot(path: string): number;
  mkdir(path: string, mode: number): number;
  rmdir(path: string): number;
  unlink(path: string): number;
  rename(from: string, to: string): number;
  link(target: string, path: string): number;
  symlink(target: string, path: string): number;
  readlink(path: string): Result<string>;
  mknod(path: string, mode: number, device: number): number;
  truncate(path: string, size: number | bigint): number;
  chmod(path: string, mode: number): number;
  fchmod(fd: number, mode: number): number;
  chown(path: string, uid: number, gid: number, flags: number): number;
  fchown(fd: number, uid: number, gid: number): number;
  umask(mask: number): number;
  sync(): void;
  utimens(path: string, ...timesThenFlags: number[]): number;
  mkstemp(template: string, flags: number): Result<[number, string]>;
  mkdtemp(template: string): Result<string>;
  readDirectory(path: string): Result<string>;
  readDirectoryAt(fd: number): Result<string>;
  openDirectoryAt(fd: number, name: string): number;
  unlinkat(fd: number, name: string, flags: number): number;
}>();

export const F_OK = 0;
export const X_OK = 1;
export const W_OK = 2;
export const R_OK = 4;
export const S_IFMT = 0o170000;
export const S_IFIFO = 0o010000;
export const S_IFCHR = 0o020000;
export const S_IFDIR = 0o040000;
export const S_IFBLK = 0o060000;
export const S_IFREG = 0o100000;
export const S_IFLNK = 0o120000;
export const S_IFSOCK = 0o140000;
export const AT_SYMLINK_NOFOLLOW = 0x100;
export const AT_REMOVEDIR = 0x200;
export const AT_FDCWD = -100;
/** In place of a count of nanoseconds, for `utimens`. */
export const UTIME_NOW = 2 ** 30 - 1;

export interface FileStatus {
  dev: number;
  /** A BigInt only when it is too large for a number. */
  ino: number | bigint;
  mode: number;
  nlink: number;
  uid: number;
  gid: number;
  rdev: number;
  size: number;
  blksize: number;
  blocks: number;
  atime: number;
  atimeNsec: number;
  mtime: number;
  mtimeNsec: number;
  ctime: number;
  ctimeNsec: number;
}

const STATUS_FIELDS = 17;
const fields = new Float64Array(STATUS_FIELDS);

function readStatus(from: Float64Array = fields, at = 0): FileStatus {
  return {
    dev: from[at],
    mode: from[at + 1],
    nlink: from[at + 2],
    uid: from[at + 3],
    gid: from[at + 4],
    rdev: from[at + 5],
    size: from[at + 6],
    blksize: from[at + 7],
    blocks: from[at + 8],
    atime: from[at + 9],
    atimeNsec: from[at + 10],
    mtime: from[at + 11],
    mtimeNsec: from[at + 12],
    ctime: from[at + 13],
    ctimeNsec: from[at + 14],
    ino: Number.isSafeInteger(from[at + 15]) ? from[at + 15] : new BigUint64Array(from.buffer)[at + 16],
  };
}

export function stat(path: string): FileStatus {
  checked(c.stat(path, fields), path);
  return readStatus();
}

/** As `stat`, but undefined where that would fail. */
export function tryStat(path: string): FileStatus | undefined {
  return c.stat(path, fields) < 0 ? undefined : readStatus();
}

/** One of the `S_IF` kinds, or undefined for no file: `fileType(tryStat(path)) === S_IFDIR`. */
export function fileType(status: FileStatus): number;
export function fileType(status: FileStatus | undefined): number | undefined;
export function fileType(status: FileStatus | undefined): number | undefined {
  return status && status.mode & S_IFMT;
}

export function lstat(path: string): FileStatus {
  checked(c.lstat(path, fields), path);
  return readStatus();
}

export function fstat(fd: number): FileStatus {
  checked(c.fstat(fd, fields));
  return readStatus();
}

export const MOST_AT_ONCE = 128;
let manyFields: Float64Array | undefined;

/** The statuses of `names` in `directory`, as far as the first that fails. It is faster than a call for each. */
export function statEach(directory: string, names: readonly string[], follow: boolean): FileStatus[] {
  manyFields ??= new Float64Array(STATUS_FIELDS * MOST_AT_ONCE);
  const count = c.statEach(directory, names.join("/"), follow ? 0 : AT_SYMLINK_NOFOLLOW, manyFields);
  const statuses: FileStatus[] = [];
  for (let i = 0; i < count; i++) statuses.push(readStatus(manyFields, STATUS_FIELDS * i));
  return statuses;
}

/** Whether access(2) allows `mode`. */
export function isAccessible(path: string, mode = F_OK): boolean {
  return c.access(path, mode) === 0;
}

export function realpath(path: string): string {
  return checked(c.realpath(path), path);
}

/** As `realpath`, but undefined where that would fail. */
export function tryRealpath(path: string): string | undefined {
  const resolved = c.realpath(path);
  return typeof resolved === "string" ? resolved : undefined;
}

export function getcwd(): string {
  return checked(c.getcwd());
}

/** As `getcwd`, but undefined in a folder that has been deleted. */
export function tryGetcwd(): string | undefined {
  const path = c.getcwd();
  return typeof path === "string" ? path : undefined;
}

export function chdir(path: string): void {
  checked(c.chdir(path), path);
}

export function fchdir(fd: number): void {
  checked(c.fchdir(fd));
}

export function chroot(path: string): void {
  checked(c.chroot(path), path);
}

export function mkdir(path: string, mode = 0o777): void {
  changeHooks.guard?.("mkdir", path);
  checked(c.mkdir(path, mode), path);
}

export function rmdir(path: string): void {
  changeHooks.guard?.("rmdir", path);
  checked(c.rmdir(path), path);
  temporaries.delete(path);
}

/** Every name in a directory, "." and ".." too, in the order that the system gives them. */
export function readDirectory(path: string): string[] {
  const names = checked(c.readDirectory(path), path).split("/");
  names.pop();
  return names;
}

/** Without . and .., which `readDirectory` gives. */
export function entriesOf(path: string): string[] {
  return readDirectory(path).filter((name) => name !== "." && name !== "..");
}

/** As `readDirectory`, for the directory that is open as `fd`. */
export function readDirectoryAt(fd: number): string[] {
  return checked(c.readDirectoryAt(fd)).split("/").slice(0, -1);
}

/** Opens the directory `name` in the directory `fd`, close-on-exec. It fails on a symbolic link. */
export function openDirectoryAt(fd: number, name: string): number {
  return checked(c.openDirectoryAt(fd, name), name);
}

export function unlinkat(fd: number, name: string, flags = 0): void {
  changeHooks.guard?.("unlinkat", fd === AT_FDCWD ? name : fd);
  checked(c.unlinkat(fd, name, flags), name);
  temporaries.delete(name);
}

export function unlink(path: string): void {
  changeHooks.guard?.("unlink", path);
  checked(c.unlink(path), path);
  temporaries.delete(path);
}

export function rename(from: string, to: string): void {
  changeHooks.guard?.("rename", from);
  changeHooks.guard?.("rename", to);
  checked(c.rename(from, to), from);
  temporaries.delete(from);
}

export function link(target: string, path: string): void {
  changeHooks.guard?.("link", target);
  changeHooks.guard?.("link", path);
  checked(c.link(target, path), path);
}

export function symlink(target: string, path: string): void {
  changeHooks.guard?.("symlink", path);
  checked(c.symlink(target, path), path);
}

export function readlink(path: string): string {
  return checked(c.readlink(path), path);
}

export function mknod(path: string, mode: number, device: number): void {
  changeHooks.guard?.("mknod", path);
  checked(c.mknod(path, mode, device), path);
}

export function truncate(path: string, size: number | bigint): void {
  changeHooks.guard?.("truncate", path);
  checked(c.truncate(path, size), path);
}

export function chmod(path: string, mode: number): void {
  changeHooks.guard?.("chmod", path);
  checked(c.chmod(path, mode), path);
}

export function fchmod(fd: number, mode: number): void {
  changeHooks.guard?.("fchmod", fd);
  checked(c.fchmod(fd, mode));
}

/** An id of -1 is left as it is. */
export function chown(path: string, uid: number, gid: number, flags = 0): void {
  changeHooks.guard?.("chown", path);
  checked(c.chown(path, uid, gid, flags), path);
}

export function fchown(fd: number, uid: number, gid: number): void {
  changeHooks.guard?.("fchown", fd);
  checked(c.fchown(fd, uid, gid));
}

/** Sets the mask if one is given. Gives the mask that held before. */
export function umask(mask?: number): number {
  const previous = c.umask(mask ?? 0o077);
  if (mask === undefined) c.umask(previous);
  return previous;
}

export function sync(): void {
  c.sync();
}

type Timestamp = readonly [seconds: number, nanoseconds: number];

export function utimens(path: string, accessed: Timestamp, modified: Timestamp, flags = 0): void {
  changeHooks.guard?.("utimens", path);
  checked(c.utimens(path, ...accessed, ...modified, flags), path);
}

/** Creates a file named as `template`, which ends in XXXXXX. `flags` may hold O_APPEND and O_CLOEXEC. */
export function mkstemp(template: string, flags = 0): [fd: number, path: string] {
  const made = checked(c.mkstemp(template, flags), template);
  temporaries.set(made[1], tryRealpath(made[1]) ?? made[1]);
  return made;
}

export function mkdtemp(template: string): string {
  const path = checked(c.mkdtemp(template), template);
  temporaries.set(path, tryRealpath(path) ?? path);
  return path;
}
