/** The files that a dry run may change: temporary ones, nameless ones, and devices that store nothing. */
import { temporaries } from "../../../posix/changes.ts";
import { unlessFailing } from "../../../posix/errno.ts";
import { fstat, isAccessible, lstat, readlink, tryRealpath } from "../../../posix/files.ts";

const STREAM = /^\/dev\/(null|zero|full|tty|console|ptmx|pts\/\d+|std(in|out|err)|fd\/\d+)$/;

/** Whether `path` names a device such as /dev/null or /dev/tty, where a write changes no stored data. */
export function isStream(path: string): boolean {
  return STREAM.test(path);
}

export function isScratch(file: string | number): boolean {
  if (typeof file === "number")
    return unlessFailing(() => fstat(file).nlink) === 0 || isScratch(nameOfFile(file));
  // A link in a temporary directory may lead out of it, even to a file that is yet to be made.
  const target = unlessFailing(() => readlink(file));
  if (target !== undefined && !isInTemporary(tryRealpath(file))) return false;
  return isInTemporary(entryOf(file));
}

/** The name of a file that is given by name or by descriptor. */
export function nameOfFile(file: string | number): string {
  if (typeof file === "string") return file;
  return unlessFailing(() => readlink(`/proc/self/fd/${file}`)) ?? `/dev/fd/${file}`;
}

function isInTemporary(path: string | undefined): boolean {
  for (const name of temporaries.values()) if (path === name || path?.startsWith(`${name}/`)) return true;
  return false;
}

/** The real name of the directory entry `path`, some of whose directories may be missing. */
function entryOf(path: string): string | undefined {
  const [, directory, name] = /^(.*?)([^/]*)\/*$/s.exec(path)!;
  if (name === "" || name === "." || name === ".." || path.endsWith("/")) {
    const real = tryRealpath(path);
    if (real !== undefined || /^\.{0,2}$/.test(name)) return real;
  }
  const parent = tryRealpath(directory || ".") ?? (directory === "" ? undefined : entryOf(directory));
  return parent && `${parent.replace(/\/$/, "")}/${name}`;
}

/**
 * Registers `path` as temporary, just before it is created. A name that exists is someone else's file, and is
 * skipped.
 */
export function expectTemporary(path: string): void {
  const entry = unlessFailing(() => lstat(path)) === undefined ? entryOf(path) : undefined;
  if (entry !== undefined) temporaries.set(path, entry);
}

/** Undoes `expectTemporary` if the file was not created after all. */
export function settleTemporary(path: string): void {
  if (!isAccessible(path)) temporaries.delete(path);
}
