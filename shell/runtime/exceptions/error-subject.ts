/**
 * Guile's errors for `mkdir`, `delete-file` and the like do not name the file, and scripts match on their
 * messages. So the file's name is stored apart from the error, where the report of an uncaught error can find it.
 */
import { Errno } from "../../../posix/errno.ts";
import { SchemeError, systemError } from "./errors.ts";
import { Pair, type Value } from "../values/values.ts";

const subjects = new WeakMap<Pair, string>();

/** Runs `call`, whose failure becomes a `system-error` with no file name in its message. */
export function onFile<T>(call: () => T): T {
  try {
    return call();
  } catch (thrown) {
    if (!(thrown instanceof Errno) || thrown.path === undefined) throw thrown;
    throw errorAbout(thrown.errno, thrown.path);
  }
}

export function errorAbout(errno: number, file: string): SchemeError {
  const error = systemError(errno);
  nameSubject(error, file);
  return error;
}

/** Records that `thrown` is about `file`, if it is a `system-error` and no file has been recorded yet. */
export function nameSubject(thrown: unknown, file: string): void {
  const data = thrown instanceof SchemeError && thrown.key === "system-error" && thrown.args[3];
  if (data instanceof Pair && !subjects.has(data)) subjects.set(data, file);
}

/** The file behind a `system-error`, given the last of its four arguments. */
export function subjectOf(data: Value): string | undefined {
  return data instanceof Pair ? subjects.get(data) : undefined;
}
