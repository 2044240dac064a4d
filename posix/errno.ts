import { nativeCalls } from "./addon.ts";

const c = nativeCalls<{ strerror(errno: number): string }>();

/** A failed system call. It is not an `Error`: failures are routine, and a JavaScript stack is dear and of no use. */
export class Errno {
  constructor(
    readonly errno: number,
    readonly path?: string,
  ) {}
}

export function strerror(errno: number): string {
  return c.strerror(errno);
}

/** What a native call gives: its value, or minus the errno. */
export type Result<Value> = Value | number;

let callsChecked = 0;

/** While this stays the same, the process has made no call that could change a file. */
export function callCount(): number {
  return callsChecked;
}

/** The value of a native call that succeeded. Throws `Errno` for one that failed. */
export function checked<Value = number>(result: Result<Value>, path?: string): Value {
  callsChecked++;
  if (typeof result === "number" && result < 0) throw new Errno(-result, path);
  return result as Value;
}

export function isErrno(thrown: unknown, errno: number): thrown is Errno {
  return thrown instanceof Errno && thrown.errno === errno;
}

/** The value of `call`, or `undefined` if a system call in it fails. */
export function unlessFailing<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch (thrown) {
    if (thrown instanceof Errno) return undefined;
    throw thrown;
  }
}

// Linux's numbers, the same on x64 and arm64. `constant` in constants.ts knows the others.
export const EPERM = 1;
export const ENOENT = 2;
export const ESRCH = 3;
export const EINTR = 4;
export const EIO = 5;
export const ENXIO = 6;
export const ENOEXEC = 8;
export const EBADF = 9;
export const ECHILD = 10;
export const EAGAIN = 11;
export const EACCES = 13;
export const EEXIST = 17;
export const ENOTDIR = 20;
export const EISDIR = 21;
export const EINVAL = 22;
export const ENFILE = 23;
export const EMFILE = 24;
export const ENOSPC = 28;
export const EPIPE = 32;
export const ENAMETOOLONG = 36;
export const EOVERFLOW = 75;
export const EILSEQ = 84;
export const EAFNOSUPPORT = 97;
export const EINPROGRESS = 115;
export const ESTALE = 116;
