/**
 * Guile's errors for `mkdir`, `delete-file` and their kin do not say which file failed, and scripts match on what
 * they do say. So the name travels beside the error, where the report of an uncaught one can find it.
 */
import { Errno } from "../../../posix/errno.ts";
import { systemError } from "./errors.ts";
import { Pair, type Value } from "../values/values.ts";

const subjects = new WeakMap<Pair, string>();

/** Runs `call`, whose failure becomes a `system-error` with no file name in its message. */
export function onFile<T>(call: () => T): T {
  try {
    return call();
  } catch (thrown) {
    if (!(thrown instanceof Errno) || thrown.path === undefined) throw thrown;
    const error = systemError(thrown.errno);
    subjects.set(error.args[3] as Pair, thrown.path);
    throw error;
  }
}

/** The file behind a `system-error`, given the last of its four arguments. */
export function subjectOf(data: Value): string | undefined {
  return data instanceof Pair ? subjects.get(data) : undefined;
}
