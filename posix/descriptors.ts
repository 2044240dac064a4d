// File descriptors. No call here retries after EINTR, and none sets close-on-exec unless it says so.
import { changeHooks } from "./changes.ts";
import { nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";
import { fstat } from "./files.ts";

const c = nativeCalls<{
  open(path: string, flags: number, mode: number): number;
  close(fd: number): number;
  read(fd: number, bytes: Uint8Array, start: number, end: number): number;
  write(fd: number, bytes: Uint8Array, start: number, end: number): number;
  pipe(flags: number): Result<[number, number]>;
  dup2(from: number, to: number): number;
  fcntl(fd: number, command: number, argument: number): number;
  lseek(fd: number, offset: number | bigint, whence: number): number;
  ftruncate(fd: number, size: number | bigint): number;
  fsync(fd: number): number;
  flock(fd: number, operation: number): number;
  recordLock(fd: number, set: boolean, ...region: Region): Result<[...Region, pid: number]>;
  isatty(fd: number): boolean;
  descriptorLimit(): number;
  memfdCreate(name: string): number;
  bytesAvailable(fd: number): number;
  sendfile(to: number, from: number, count: number, offset: number | undefined): number;
}>();

// The same on x64 and arm64. O_DIRECTORY, O_NOFOLLOW and O_TMPFILE are not: ask `constant` for those.
export const O_RDONLY = 0;
export const O_WRONLY = 1;
export const O_RDWR = 2;
export const O_ACCMODE = 3;
export const O_CREAT = 0o100;
export const O_NOCTTY = 0o400;
export const O_TRUNC = 0o1000;
export const O_APPEND = 0o2000;
export const O_NONBLOCK = 0o4000;
export const O_CLOEXEC = 0o2000000;
const F_DUPFD = 0;
export const F_GETFD = 1;
export const F_SETFD = 2;
export const F_GETFL = 3;
export const F_SETFL = 4;
const F_DUPFD_CLOEXEC = 1030;
export const FD_CLOEXEC = 1;
export const SEEK_SET = 0;
export const SEEK_CUR = 1;
export const SEEK_END = 2;
export const LOCK_SH = 1;
export const LOCK_EX = 2;
export const LOCK_NB = 4;
export const LOCK_UN = 8;
export const F_RDLCK = 0;
export const F_WRLCK = 1;
export const F_UNLCK = 2;

/** Whether to open a file with `flags` may change it, then or later. */
export function mayChange(flags: number): boolean {
  return (flags & (O_ACCMODE | O_CREAT | O_TRUNC)) !== 0;
}

export function open(path: string, flags: number, mode = 0o666): number {
  if (mayChange(flags)) changeHooks.guard?.("open", path);
  return checked(c.open(path, flags, mode), path);
}

export function close(fd: number): void {
  checked(c.close(fd));
}

/** Reads into `bytes` from `start` up to `end`. Gives the count, which is 0 at end of file. */
export function read(fd: number, bytes: Uint8Array, start = 0, end = bytes.length): number {
  return checked(c.read(fd, bytes, start, end));
}

/** Writes `bytes` from `start` up to `end`. Gives the count, which may fall short. */
export function write(fd: number, bytes: Uint8Array, start = 0, end = bytes.length): number {
  return checked(c.write(fd, bytes, start, end));
}

/** Goes on after a short write. For files, where a write does not wait. */
export function writeFully(fd: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += write(fd, bytes, done);
}

/** A new pipe, close-on-exec unless other flags are given. */
export function pipe(flags = O_CLOEXEC): [readEnd: number, writeEnd: number] {
  return checked(c.pipe(flags));
}

/** A copy of `fd` at the lowest free number from `lowest` up. */
export function dup(fd: number, lowest = 0, closeOnExec = false): number {
  return fcntl(fd, closeOnExec ? F_DUPFD_CLOEXEC : F_DUPFD, lowest);
}

export function dup2(from: number, to: number): number {
  return checked(c.dup2(from, to));
}

/** Only for the commands that take an integer or nothing. */
export function fcntl(fd: number, command: number, argument = 0): number {
  return checked(c.fcntl(fd, command, argument));
}

export function isOpen(fd: number): boolean {
  return c.fcntl(fd, F_GETFD, 0) >= 0;
}

export function lseek(fd: number, offset: number | bigint, whence: number): number {
  return checked(c.lseek(fd, offset, whence));
}

export function ftruncate(fd: number, size: number | bigint): void {
  changeHooks.guard?.("ftruncate", fd);
  checked(c.ftruncate(fd, size));
}

export function fsync(fd: number): void {
  checked(c.fsync(fd));
}

export function flock(fd: number, operation: number): void {
  checked(c.flock(fd, operation));
}

type Region = [kind: number, whence: number, start: number, length: number];

/** Takes or gives up a record lock, without waiting. */
export function setLock(fd: number, ...region: Region): void {
  checked(c.recordLock(fd, true, ...region));
}

/** A record lock that is in the way of `region`. Its kind is F_UNLCK if there is none. */
export function getLock(fd: number, ...region: Region): [...Region, pid: number] {
  return checked(c.recordLock(fd, false, ...region));
}

/** One more than the highest descriptor that can be opened. */
export function descriptorLimit(): number {
  return checked(c.descriptorLimit());
}

export function isatty(fd: number): boolean {
  return c.isatty(fd);
}

/** A nameless file in memory, close-on-exec. `label` shows in /proc only. */
export function memfdCreate(label: string): number {
  return checked(c.memfdCreate(label));
}

/** How many bytes a read would find (FIONREAD). */
export function bytesAvailable(fd: number): number {
  return checked(c.bytesAvailable(fd));
}

/** With an `offset`, reads from there and leaves the position of `from` alone. */
export function sendfile(to: number, from: number, count: number, offset?: number): number {
  return checked(c.sendfile(to, from, count, offset));
}

/** Reads to the end of `fd` with `readInto`, which fills the buffer from an index on and gives the count. */
export function readAll(fd: number, readInto: (bytes: Buffer, start: number) => number): Buffer {
  // The size is only a hint: pipes and the files of /proc report none.
  let bytes = Buffer.allocUnsafeSlow((fstat(fd).size || 4095) + 1);
  for (let size = 0; ;) {
    const count = readInto(bytes, size);
    if (count === 0) return bytes.subarray(0, size);
    size += count;
    if (size === bytes.length) bytes = Buffer.concat([bytes], 2 * size);
  }
}

/** For a file that cannot keep the reader waiting. */
export function readFile(path: string): Buffer {
  const fd = open(path, O_RDONLY | O_CLOEXEC);
  try {
    return readAll(fd, (bytes, start) => checked(c.read(fd, bytes, start, bytes.length), path));
  } finally {
    c.close(fd);
  }
}
